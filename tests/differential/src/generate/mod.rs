//! Makes a program from a seed: well typed, finite, and with only one meaning in Go.
//!
//! Each construct is a method of `Generator` that returns its text, marked up as a [`Sketch`].
//! Tables of rules say which stage brings each construct, and how often it is chosen.
//!
//! | For | Read |
//! | --- | --- |
//! | What is known so far | `scope`, `types` |
//! | Declarations | `package`, `function`, `method`, `declare`, `type_decl`, `helper` |
//! | Statements | `stmt`, `assign`, `control`, `loops`, `memory_loops`, `output`, `show` |
//! | Expressions of `int` and `bool` | `expr`, `int`, `boolean`, `constant`, `call` |
//! | Other numbers | `number`, `typed_constant`, `conversion` |
//! | Arrays, structs and pointers | `place`, `composite` |
//! | Strings, slices and maps | `text`, `slice`, `slice_stmt`, `map` |
//! | Work for the collector | `garbage` |
//! | Function values | `closure`, `defer` |
//! | Interfaces | `interface`, `assertion`, `recover`, `format` |

mod assertion;
mod assign;
mod boolean;
mod call;
mod closure;
mod composite;
mod constant;
mod control;
mod conversion;
mod declare;
mod defer;
mod expr;
mod format;
mod function;
mod garbage;
mod helper;
mod int;
mod interface;
mod loops;
mod map;
mod memory_loops;
mod method;
mod number;
mod output;
mod package;
mod place;
mod recover;
mod scope;
mod show;
mod slice;
mod slice_stmt;
mod stmt;
mod text;
mod type_decl;
mod typed_constant;
mod types;

use fastrand::Rng;
use ugo_corpus::Stage;

use crate::sketch::Sketch;
use control::Target;
use expr::{Expr, Operands};
use function::Frame;
use scope::Scopes;
use types::{Type, Types};

pub(crate) use expr::PIN;

/// One seed in so many gives a program that may exit or panic. The others run to their end.
const STOPS_ONE_IN: u64 = 32;

/// The program of one seed.
pub fn program(stage: Stage, seed: u64) -> Sketch {
    bundle(stage, &[seed])
}

/// Several programs as one that runs each in turn, so that each compiler starts only once.
/// All of them must [share a process](shares_a_process), unless there is just one.
pub(crate) fn bundle(stage: Stage, seeds: &[u64]) -> Sketch {
    let mut whole = Parts::default();
    for &seed in seeds {
        let parts = Generator::new(stage, seed).program();
        whole.declarations += &parts.declarations;
        whole.main += &parts.main;
        whole.files += &parts.files;
    }
    let Parts { declarations, main, files } = whole;
    Sketch(if stage < Stage::CH03 {
        main
    } else {
        format!("package main\n\n{declarations}func main() {{\n{main}}}\n{files}")
    })
}

/// Whether this program leaves the process alive for another. Before there are statements, a
/// program is nothing but its exit status.
pub(crate) fn shares_a_process(stage: Stage, seed: u64) -> bool {
    stage >= Stage::CH03 && !seed.is_multiple_of(STOPS_ONE_IN)
}

/// What every program finds on its standard input.
pub fn stdin() -> String {
    let mut generator = Generator::new(Stage::LAST, 0);
    (0..2000).map(|_| format!("{}\n", generator.interesting_int())).collect()
}

/// A program in the pieces that a bundle needs. Its package-level names all hold its seed.
#[derive(Default)]
struct Parts {
    declarations: String,
    /// The statements of `main`.
    main: String,
    /// The files other than `main.ugo`.
    files: String,
}

struct Generator {
    rng: Rng,
    stage: Stage,
    seed: u64,
    may_stop: bool,
    /// How many numbered names have been given out.
    names: u32,
    scopes: Scopes,
    types: Types,
    /// Whether this package may import `fmt`, `os` and `runtime`.
    uses_standard_packages: bool,
    frame: Frame,
    /// Where a jump could go from here, outermost first.
    targets: Vec<Target>,
    /// How many more statements may be made before they must stop nesting.
    statements_left: u32,
    /// What the current statement's expressions may hold.
    operands: Operands,
    /// How many more levels the current expression may have.
    depth_left: u32,
    /// Whether the current statement is in the header of an `if`, a `switch` or a `for`.
    in_header: bool,
}

/// The stage that brings a construct, its weight, and the method that makes it. The method
/// gives `None` when the construct is impossible here, as a `break` is outside a loop.
type Rule<T> = (Stage, u32, fn(&mut Generator) -> Option<T>);

/// A rule for an expression of the type that it is given.
type TypedRule = (Stage, u32, fn(&mut Generator, Type) -> Option<Expr>);

impl Generator {
    fn new(stage: Stage, seed: u64) -> Generator {
        Generator {
            rng: Rng::with_seed(seed ^ (stage.number() as u64) << 56),
            stage,
            seed,
            may_stop: !shares_a_process(stage, seed),
            names: 0,
            scopes: Scopes::default(),
            types: Types::new(),
            uses_standard_packages: false,
            frame: Frame::default(),
            targets: Vec::new(),
            statements_left: 0,
            operands: Operands::Constants,
            depth_left: 3,
            in_header: false,
        }
    }

    fn choose<T>(&mut self, rules: &[Rule<T>]) -> T {
        self.try_rules(rules, |g, make| make(g))
    }

    fn choose_for(&mut self, ty: Type, rules: &[TypedRule]) -> Expr {
        self.try_rules(rules, |g, make| make(g, ty))
    }

    /// Tries rules at random until one applies. Every table has a rule that always does.
    fn try_rules<Make: Copy, T>(
        &mut self,
        rules: &[(Stage, u32, Make)],
        apply: impl Fn(&mut Self, Make) -> Option<T>,
    ) -> T {
        let heaviest = rules.iter().map(|rule| rule.1).max().unwrap_or(1);
        loop {
            let (since, weight, make) = self.pick(rules);
            if self.has(since)
                && self.rng.u32(..heaviest) < weight
                && let Some(made) = apply(self, make)
            {
                return made;
            }
        }
    }

    fn has(&self, stage: Stage) -> bool {
        self.stage >= stage
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// A chance that is nil before `stage`.
    fn chance_from(&mut self, stage: Stage, percent: u32) -> bool {
        self.has(stage) && self.chance(percent)
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn pick_if_any<T: Clone>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| self.pick(choices))
    }

    /// Calls `make` from `least` to `most` times.
    fn several<T>(&mut self, least: usize, most: usize, make: impl Fn(&mut Self) -> T) -> Vec<T> {
        let count = self.rng.usize(least..=most);
        (0..count).map(|_| make(self)).collect()
    }
}
