//! What stands outside all functions: the package clause and the declarations.

use super::Checker;
use crate::syntax::ast::{Decl, File};

impl Checker {
    pub(super) fn package(&mut self, file: &File) {
        if file.package.text != "main" {
            self.error(
                file.package.span,
                format!("a program is `package main`, not `package {}`", file.package.text),
            );
        } else if file.decls.is_empty() {
            self.error(file.package.span, "function `main` is undeclared in the main package");
        }
        for (index, Decl::Func(func)) in file.decls.iter().enumerate() {
            if index > 0 {
                self.error(func.name.span, "`main` redeclared in this block");
            }
            self.function(func);
            self.program.start.push(index);
        }
    }
}
