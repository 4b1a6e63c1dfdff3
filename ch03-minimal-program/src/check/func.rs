//! Functions.

use super::Checker;
use super::checked::Function;
use crate::syntax::ast::Func;

impl Checker {
    pub(super) fn function(&mut self, func: &Func) {
        let body = self.stmts(&func.body.stmts);
        self.program.functions.push(Function { name: func.name.text.clone(), body });
    }
}
