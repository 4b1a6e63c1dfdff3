//! Writes a whole module as LLVM's text: first all that its functions refer to, and
//! then the functions. There is no target triple, so that any LLVM reads it.

use std::collections::BTreeSet;
use std::fmt::{self, Display, Formatter, from_fn};

use super::op::Spelling;
use super::print::Printer;
use super::spell::{MEMMOVE, MEMSET, braced, escaped, for_c, list, paragraph, quoted, zero};
use super::{Callee, Function, InstKind, LIBRARY_PREFIX, Module, Text, Variable, builtins};
use crate::support::source::Sources;

impl Display for Module {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let text = self.text(None, false);
        (0..text.pieces()).try_for_each(|index| text.piece(index).fmt(f))
    }
}

/// A module's text, in pieces that can be made in any order: the header, and then each function.
pub(crate) struct Pieces<'a> {
    module: &'a Module,
    shown: Vec<&'a Function>,
    source: Option<&'a Sources>,
    brief: bool,
}

impl Pieces<'_> {
    pub fn pieces(&self) -> usize {
        1 + self.shown.len()
    }

    pub fn piece(&self, index: usize) -> impl Display {
        let Pieces { module, ref shown, source, brief } = *self;
        let has_body = move |function: &&Function| {
            function.external.is_none() && !(brief && function.in_library)
        };
        from_fn(move |f| {
            if index == 0 {
                let defined: Vec<_> = shown.iter().copied().filter(has_body).collect();
                return module.write_header(f, shown, &defined);
            } else if index > 1 {
                writeln!(f)?;
            }
            let printer = Printer { module, function: shown[index - 1], source };
            if has_body(&printer.function) { printer.definition(f) } else { printer.declaration(f) }
        })
    }
}

impl Module {
    /// The text. Given the source, each instruction says which line it comes from.
    /// A `brief` text has nothing of the library but the declarations that the rest needs.
    pub(crate) fn text<'a>(&'a self, source: Option<&'a Sources>, brief: bool) -> Pieces<'a> {
        let is_shown =
            if brief { self.outside_library() } else { vec![true; self.functions.len()] };
        let shown: Vec<_> = self
            .functions
            .iter()
            .zip(is_shown)
            .filter_map(|(function, is_shown)| is_shown.then_some(function))
            .collect();
        Pieces { module: self, shown, source, brief }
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
    fn write_header(
        &self,
        f: &mut Formatter,
        shown: &[&Function],
        defined: &[&Function],
    ) -> fmt::Result {
        // Of the library's globals, only those that something here mentions.
        let mentioned: BTreeSet<_> =
            defined.iter().flat_map(|function| function.globals()).collect();
        let is_needed = |(index, global): &(usize, &Variable)| {
            mentioned.contains(index) || !global.name.starts_with(LIBRARY_PREFIX)
        };
        let globals: Vec<_> =
            self.globals.iter().enumerate().filter(is_needed).map(|(_, global)| global).collect();
        let used = self.used(shown, defined, &globals);
        paragraph(f, used.structs, |f, index| {
            let (name, fields) = &self.structs[index];
            writeln!(f, "%{} = type {}", quoted(name), braced(fields))
        })?;
        paragraph(f, builtins(defined.iter().copied()), |f, builtin| {
            let (name, params, result) = builtin.signature();
            writeln!(
                f,
                "declare {result} @ugo_builtin_{name}({})",
                list(params.iter().map(|ty| for_c(ty, false)))
            )
        })?;
        paragraph(f, intrinsics(defined), |f, line| writeln!(f, "{line}"))?;
        paragraph(f, used.texts, |f, index| {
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
        paragraph(f, used.tables, |f, index| self.write_table(f, index))?;
        paragraph(f, globals, |f, Variable { name, ty, .. }| {
            writeln!(f, "@{} = internal global {ty} {}", quoted(name), zero(ty))
        })
    }
}

/// A declaration for each of LLVM's own functions that an instruction stands for.
fn intrinsics(functions: &[&Function]) -> BTreeSet<String> {
    let (mut lines, mut moves, mut clears) = (BTreeSet::new(), false, false);
    for function in functions {
        for inst in function.blocks.iter().flat_map(|block| &block.insts) {
            if let Some((Spelling::Intrinsic(name), value)) = function.spelling(inst) {
                let (result, param) = (function.result_of(inst), function.type_of(value));
                lines.insert(format!("declare {result} @{name}({param})"));
            }
            moves |= matches!(inst.kind, InstKind::Move { .. });
            clears |= matches!(inst.kind, InstKind::Clear { .. });
        }
    }
    lines.extend(moves.then(|| format!("declare {MEMMOVE}(i8*, i8*, i32, i1)")));
    lines.extend(clears.then(|| format!("declare {MEMSET}(i8*, i8, i32, i1)")));
    lines
}
