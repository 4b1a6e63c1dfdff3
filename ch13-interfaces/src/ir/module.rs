//! Writes a whole module as LLVM's text: first all that its functions refer to, and
//! then the functions. There is no target triple, so that any LLVM reads it.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter, from_fn};

use super::print::Printer;
use super::spell::{braced, escaped, for_c, list, paragraph, quoted, zero};
use super::{Callee, Function, Module, Text, Used, Variable};
use crate::support::source::Sources;

impl Display for Module {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.text(None, false).fmt(f)
    }
}

impl Module {
    /// The text. Given the source, each instruction says which line it comes from.
    /// A `brief` text has nothing of the library but the declarations that the rest needs.
    pub(crate) fn text(&self, source: Option<&Sources>, brief: bool) -> impl Display {
        let is_shown =
            if brief { self.outside_library() } else { vec![true; self.functions.len()] };
        let shown: Vec<_> = self
            .functions
            .iter()
            .zip(is_shown)
            .filter_map(|(function, is_shown)| is_shown.then_some(function))
            .collect();
        let has_body = move |function: &Function| {
            function.external.is_none() && !(brief && function.in_library)
        };
        from_fn(move |f| {
            let mut used = Used::default();
            for function in &shown {
                used.add_signature(function);
                if has_body(function) {
                    used.add_body(function);
                }
            }
            self.header(used).fmt(f)?;
            for (index, &function) in shown.iter().enumerate() {
                if index > 0 {
                    writeln!(f)?;
                }
                let printer = Printer { module: self, function, source };
                if has_body(function) { printer.definition(f)? } else { printer.declaration(f)? }
            }
            Ok(())
        })
    }

    /// Which functions are the program's own, or are called by those or by their guards.
    fn outside_library(&self) -> Vec<bool> {
        let mut is_shown: Vec<_> = self
            .functions
            .iter()
            .map(|function| !function.in_library && !function.is_guard)
            .collect();
        self.tabled_functions().for_each(|index| is_shown[index] = true);
        // A guard stands after all of its callers, so one pass is enough.
        for (index, function) in self.functions.iter().enumerate() {
            if is_shown[index] && !function.in_library {
                function.addressed_functions().for_each(|index| is_shown[index] = true);
                for callee in function.callees() {
                    if let Callee::Function(callee) = callee {
                        is_shown[callee] = true;
                    }
                }
            }
        }
        is_shown
    }

    /// What the functions refer to, each kind in a paragraph.
    pub(crate) fn header(&self, mut used: Used) -> impl Display {
        used.complete(self);
        from_fn(move |f| self.write_header(f, &used))
    }

    fn write_header(&self, f: &mut Formatter, used: &Used) -> fmt::Result {
        let structs = self.structs.iter().filter(|(name, _)| used.structs.contains(name));
        paragraph(f, structs, |f, (name, fields)| {
            writeln!(f, "%{} = type {}", quoted(name), braced(fields))
        })?;
        paragraph(f, &used.builtins, |f, builtin| {
            let (name, params, result) = builtin.signature();
            writeln!(
                f,
                "declare {result} @ugo_builtin_{name}({})",
                list(params.iter().map(|ty| for_c(ty, false)))
            )
        })?;
        paragraph(f, &used.intrinsics, |f, line| writeln!(f, "{line}"))?;
        paragraph(f, &used.texts, |f, &index| {
            let Text(bytes) = &self.texts[index];
            writeln!(
                f,
                "@text.{index} = private constant [{} x i8] c\"{}\"",
                bytes.len(),
                escaped(bytes)
            )
        })?;
        let kinds: BTreeSet<_> =
            used.tables.iter().map(|&index| self.tables[index].type_definition()).collect();
        paragraph(f, kinds, |f, line| writeln!(f, "{line}"))?;
        paragraph(f, &used.tables, |f, &index| self.write_table(f, index))?;
        paragraph(f, &used.globals, |f, &index| {
            let Variable { name, ty, .. } = &self.globals[index];
            writeln!(f, "@{} = internal global {ty} {}", quoted(name), zero(ty))
        })
    }
}
