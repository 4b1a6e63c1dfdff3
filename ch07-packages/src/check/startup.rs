//! The order in which packages are initialised.

use super::Checker;
use crate::check::checked::{Expr, Stmt, StmtKind};
use crate::support::graph::Graph;
use crate::syntax::packages::Packages;

impl Checker {
    /// Puts `inits`, one function for each package, in the order to call them.
    ///
    /// Go starts the first package, by path, whose imports have all started. One
    /// with nothing to do at run time holds up no other, so those go first.
    pub(super) fn start_order(&self, packages: &Packages, inits: &[usize]) -> Vec<usize> {
        // The graph takes the lowest ready node, so number the packages by who
        // should go first. Go's linker sorts symbols, in which a dot ends the path.
        let mut ranked: Vec<usize> = (0..inits.len()).collect();
        ranked.sort_by_cached_key(|&package| {
            (self.has_work(inits[package]), format!("{}.", packages.list[package].path))
        });
        let mut rank_of = vec![0; ranked.len()];
        for (rank, &package) in ranked.iter().enumerate() {
            rank_of[package] = rank;
        }
        let needs = |&package: &usize| {
            packages.list[package].imports.iter().map(|&import| rank_of[import]).collect()
        };
        let graph = Graph::new(ranked.iter().map(needs).collect());
        graph.order().into_iter().map(|rank| inits[ranked[rank]]).collect()
    }

    /// Whether a function does more than store constants.
    fn has_work(&self, function: usize) -> bool {
        self.program.functions[function].body.iter().any(|Stmt { kind, .. }| match kind {
            StmtKind::Assign(_, values) => !values.iter().all(is_constant),
            StmtKind::Eval(Expr::Call(init, _)) => !self.program.functions[*init].body.is_empty(),
            _ => true,
        })
    }
}

fn is_constant(expr: &Expr) -> bool {
    match expr {
        Expr::Int(_) | Expr::Bool(_) => true,
        Expr::Unary(_, inner) => is_constant(inner),
        Expr::Binary(_, left, right) => is_constant(left) && is_constant(right),
        _ => false,
    }
}
