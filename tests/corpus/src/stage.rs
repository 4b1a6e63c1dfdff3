//! The stages, in order.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

const NAMES: [&str; 13] = [
    "ch01-minimal",
    "ch02-expr",
    "ch03-minimal-program",
    "ch04-scope",
    "ch05-control-flow",
    "ch06-functions",
    "ch07-packages",
    "ch08-types",
    "ch09-structs",
    "ch10-slices",
    "ch11-gc",
    "ch12-closures",
    "ch13-interfaces",
];

/// One of the compilers. Earlier stages compare as smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Stage(usize);

impl Stage {
    /// One integer.
    pub const CH01: Stage = Stage(1);
    /// One expression.
    pub const CH02: Stage = Stage(2);
    /// The first stage whose programs are Go.
    pub const CH03: Stage = Stage(3);
    /// Variables and scopes.
    pub const CH04: Stage = Stage(4);
    /// `bool`, `if` and `for`.
    pub const CH05: Stage = Stage(5);
    /// Functions.
    pub const CH06: Stage = Stage(6);
    /// Packages, and the rest of the language.
    pub const CH07: Stage = Stage(7);
    /// Sized integers, floats and declared types.
    pub const CH08: Stage = Stage(8);
    /// Arrays, structs and pointers.
    pub const CH09: Stage = Stage(9);
    /// Strings, slices and maps.
    pub const CH10: Stage = Stage(10);
    /// The collector.
    pub const CH11: Stage = Stage(11);
    /// Function values and `defer`.
    pub const CH12: Stage = Stage(12);
    /// Interfaces, `recover` and `fmt`.
    pub const CH13: Stage = Stage(13);
    /// The complete compiler.
    pub const LAST: Stage = Stage(NAMES.len());

    /// Every stage, first to last.
    pub fn all() -> impl Iterator<Item = Stage> {
        Stage::CH01.onwards()
    }

    /// This stage and every later one.
    pub fn onwards(self) -> impl Iterator<Item = Stage> {
        (self.0..=NAMES.len()).map(Stage)
    }

    /// The stage after this one.
    pub fn next(self) -> Option<Stage> {
        self.onwards().nth(1)
    }

    /// The stage before this one.
    pub fn previous(self) -> Option<Stage> {
        (self > Stage::CH01).then(|| Stage(self.0 - 1))
    }

    /// The chapter's number, counted from 1.
    pub fn number(self) -> usize {
        self.0
    }

    /// The name of the folder, the package and the binary: `ch05-control-flow`.
    pub fn name(self) -> &'static str {
        NAMES[self.0 - 1]
    }

    /// The name up to its first hyphen: `ch05`.
    pub fn short_name(self) -> &'static str {
        &self.name()[.."chNN".len()]
    }

    /// Where the stage's crate is.
    pub fn folder(self) -> PathBuf {
        crate::repository().join(self.name())
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Stage {
    type Err = String;

    /// Takes the short name or the full one.
    fn from_str(name: &str) -> Result<Stage, String> {
        Stage::all()
            .find(|stage| name == stage.name() || name == stage.short_name())
            .ok_or_else(|| format!("`{name}` is not a stage; they are {}", NAMES.join(", ")))
    }
}
