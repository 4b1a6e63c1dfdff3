//! What stands outside all functions: the package clause and the declarations.

use super::Checker;
use super::checked::Function;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::ast::{Decl, File, Name};

impl Checker {
    pub(super) fn package(&mut self, file: &File) {
        for (index, Decl::Func(func)) in file.decls.iter().enumerate() {
            if index > 0 {
                self.error(func.name.span, "`main` redeclared in this block");
            }
            self.function(func);
        }
        self.start_main(&file.package);
    }

    /// Has the program call `main`. `package` is the name in the package clause.
    pub(super) fn start_main(&mut self, package: &Name) {
        if package.text != "main" {
            self.error(
                package.span,
                format!("a program is `package main`, not `package {}`", package.text),
            );
        } else if self.program.functions.is_empty() {
            let error =
                Diagnostic::at(package.span, "function `main` is undeclared in the main package");
            self.report(error.help("a program starts at `func main() { … }`"));
        }
        let is_main = |function: &Function| function.name == "main";
        self.program.start.extend(self.program.functions.iter().position(is_main));
    }
}
