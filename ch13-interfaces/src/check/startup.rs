//! The order in which packages are initialised.
//!
//! Go starts the first package, by path, whose imports have all started. It passes
//! over an idle package: one that has nothing to run, and imports none that has.

use super::Checker;
use super::checked::{Call, Callee, Expr, ExprKind, PlaceKind, Stmt, StmtKind};
use crate::support::graph::Graph;
use crate::syntax::packages::{Package, Packages};

/// In Go these two have work to do, and first wait for other packages of the library.
/// So each starts at the turn of the last of those, whose path stands beside it.
const WAITING: [(&str, &str); 2] = [("os", "time"), ("fmt", "unicode")];

/// A package that waits for its turn.
struct Task {
    is_busy: bool,
    /// Go's linker sorts symbols, in which a dot ends the path.
    symbol: String,
    /// The tasks that it waits for.
    imports: Vec<usize>,
    init: Option<usize>,
}

impl Checker {
    /// Puts `inits`, one function for each package, in the order to call them.
    pub(super) fn start_order(&self, packages: &Packages, inits: &[usize]) -> Vec<usize> {
        let mut tasks = Vec::new();
        for (_, last) in WAITING {
            let symbol = format!("{last}.");
            tasks.push(Task { is_busy: true, symbol, imports: Vec::new(), init: None });
        }
        for (package, &init) in packages.list.iter().zip(inits) {
            let imports = imported_tasks(package);
            let is_busy = self.has_work(init) || imports.iter().any(|&task| tasks[task].is_busy);
            let symbol = format!("{}.", package.path);
            tasks.push(Task { is_busy, symbol, imports, init: Some(init) });
        }
        in_turn(&tasks).into_iter().filter_map(|task| tasks[task].init).collect()
    }

    /// Whether a package's start does more than store constants and call empty functions.
    fn has_work(&self, function: usize) -> bool {
        self.program.functions[function].body.iter().any(|Stmt { kind, .. }| match kind {
            StmtKind::Assign(_, values) => !values.iter().all(is_constant),
            StmtKind::Call(Call { callee: Callee::Declared(init), .. }) => {
                !is_empty(&self.program.functions[*init].body)
            }
            _ => true,
        })
    }
}

/// The standard packages' tasks come first, and then one for each of the program's.
fn imported_tasks(package: &Package) -> Vec<usize> {
    let imports = package.files.iter().flat_map(|file| &file.imports);
    let standard =
        imports.filter_map(|import| WAITING.iter().position(|(path, _)| import.path == *path));
    standard.chain(package.imports.iter().map(|index| WAITING.len() + index)).collect()
}

/// The tasks in order. The idle ones go first, so that they hold up no other.
fn in_turn(tasks: &[Task]) -> Vec<usize> {
    // The graph takes the lowest ready node, so number the tasks by who should go first.
    let mut ranked: Vec<usize> = (0..tasks.len()).collect();
    ranked.sort_by_key(|&task| (tasks[task].is_busy, &tasks[task].symbol));
    let mut rank_of = vec![0; tasks.len()];
    for (rank, &task) in ranked.iter().enumerate() {
        rank_of[task] = rank;
    }
    let needs = |&task: &usize| tasks[task].imports.iter().map(|&import| rank_of[import]).collect();
    let graph = Graph::new(ranked.iter().map(needs).collect());
    graph.order().into_iter().map(|rank| ranked[rank]).collect()
}

/// Whether these statements are nothing but empty blocks.
fn is_empty(stmts: &[Stmt]) -> bool {
    stmts.iter().all(|stmt| matches!(&stmt.kind, StmtKind::Block(inner) if is_empty(inner)))
}

fn is_constant(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Bool(_) | ExprKind::Zero => true,
        ExprKind::String(_) => true,
        ExprKind::Slice(slicing) => {
            matches!(slicing.whole.kind, ExprKind::New(..)) && is_constant(&slicing.whole)
        }
        ExprKind::Composite(parts) => parts.iter().all(|(_, part)| is_constant(part)),
        ExprKind::New(_, inner)
        | ExprKind::Convert(inner)
        | ExprKind::Closure(_, inner)
        | ExprKind::Interface(_, inner) => is_constant(inner),
        ExprKind::Address(place) => matches!(place.kind, PlaceKind::Global(_)),
        _ => false,
    }
}
