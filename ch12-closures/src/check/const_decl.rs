//! `const` declarations. A named constant leaves no code: each use of it is
//! replaced by its value.

use std::rc::Rc;

use super::Checker;
use super::checked::{StmtKind, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use super::names::Entity;
use crate::support::limits::MAX_STRING_BYTES;
use crate::support::span::Span;
use crate::syntax::ast::{Expr, Name, Spec, TypeExpr};

#[derive(Default)]
pub struct State {
    /// The line of its group, while a constant's value is being checked.
    pub iota: Option<usize>,
    string_bytes_spent: usize,
}

/// One name of a `const` group, with the value that it has or repeats.
pub struct ConstDef<'a> {
    pub name: &'a Name,
    pub ty: Option<&'a TypeExpr>,
    pub value: Option<&'a Expr>,
    iota: usize,
}

impl Checker {
    /// The definitions on each line of a group. A line without values repeats
    /// the last that had them.
    pub(super) fn const_defs<'a>(&mut self, specs: &'a [Spec]) -> Vec<Vec<ConstDef<'a>>> {
        let (mut ty, mut values): (_, &[Expr]) = (None, &[]);
        let mut lines = Vec::new();
        for (iota, spec) in specs.iter().enumerate() {
            if !spec.values.is_empty() {
                (ty, values) = (spec.ty.as_ref(), &spec.values);
            }
            if let Some(name) = spec.names.get(values.len()) {
                self.error(name.span, format!("constant `{}` has no value", name.text));
            } else if values.len() > spec.names.len() {
                let extra = spec
                    .values
                    .get(spec.names.len())
                    .map_or(spec.names[0].span, |value| value.span);
                self.error(extra, "there are more values than constants");
            }
            let define = |(i, name)| ConstDef { name, ty, value: values.get(i), iota };
            lines.push(spec.names.iter().enumerate().map(define).collect());
        }
        lines
    }

    /// The names of a line are declared only after all of its values are known.
    pub(super) fn local_constants(&mut self, specs: &[Spec]) -> StmtKind {
        for line in self.const_defs(specs) {
            let meanings: Vec<_> =
                line.iter().map(|constant| self.named_constant(constant)).collect();
            for (constant, meaning) in line.iter().zip(meanings) {
                self.declare(constant.name, meaning);
            }
        }
        StmtKind::Block(Vec::new())
    }

    /// What a constant's name will mean: its value, or `Invalid` after an error.
    pub(super) fn named_constant(&mut self, constant: &ConstDef) -> Entity {
        let reported = self.diagnostics.len();
        let outer = self.constants.iota.replace(constant.iota);
        let meaning = self.evaluate(constant);
        self.constants.iota = outer;
        // An error in a repeated value belongs to the line that repeats it.
        if constant.value.is_some_and(|value| value.span < constant.name.span) {
            self.diagnostics[reported..]
                .iter_mut()
                .for_each(|error| error.span = Some(constant.name.span));
        }
        meaning.unwrap_or(Entity::Invalid)
    }

    fn evaluate(&mut self, constant: &ConstDef) -> Option<Entity> {
        let (ty, mut operand) =
            (constant.ty.map(|ty| self.any_type(ty)), self.operand(constant.value?)?);
        if let Some(ty) = ty {
            operand = self.assigned(operand, ty?, "a constant")?;
        }
        let Operand { ty, untyped, form: Form::Constant(value), .. } = operand else {
            return self.fail(operand.span, "this value is not constant");
        };
        Some(Entity::Constant { value: Rc::new(value), ty, untyped })
    }

    /// The number of the line in its `const` group. Anywhere else it is an error.
    pub(super) fn iota(&mut self, span: Span) -> Option<Operand> {
        match self.constants.iota {
            Some(line) => Some(Operand::untyped(Constant::Int(line.into()), Type::Int, span)),
            None => self.fail(span, "cannot use `iota` outside a constant declaration"),
        }
    }

    /// Counts the bytes that are about to be copied, if `value` is a string.
    pub(super) fn spend_on(&mut self, value: &Constant, span: Span) -> Option<()> {
        match value {
            Constant::String(bytes) => self.spend(bytes.len(), span),
            _ => Some(()),
        }
    }

    pub(super) fn spend(&mut self, bytes: usize, span: Span) -> Option<()> {
        // Once the limit is passed, every later string would pass it too.
        if self.constants.string_bytes_spent > MAX_STRING_BYTES {
            return None;
        }
        self.constants.string_bytes_spent += bytes;
        if self.constants.string_bytes_spent > MAX_STRING_BYTES {
            let limit = MAX_STRING_BYTES >> 20;
            return self.fail(
                span,
                format!("the program's strings take more than the limit of {limit} MiB"),
            );
        }
        Some(())
    }
}
