//! Assignability: when a value may stand where some type is wanted. Go converts
//! nothing behind the programmer's back, so the rule is short. A typed value must
//! have that very type, or at least be made of the same if one of the two has no name.
//! An untyped one must be able to take it.

use super::Checker;
use super::checked::{Class, Type};
use super::expr::{Form, Operand};
use crate::support::diagnostic::Diagnostic;

impl Checker {
    /// The operand as a value of the type `wanted`.
    pub(super) fn assigned(
        &mut self,
        operand: Operand,
        wanted: Type,
        context: &str,
    ) -> Option<Operand> {
        if !self.is_assignable(&operand, wanted) {
            let is_whole_slice = self.class(operand.ty) == Class::Slice(wanted);
            let (wanted, found) = (self.show(wanted), self.show(operand.ty));
            let message =
                format!("mismatched types in {context}: expected {wanted}, found {found}");
            let error = Diagnostic::at(operand.span, message);
            return self.refuse(if wanted == found {
                error.help("these are two types of one name")
            } else if is_whole_slice && context == "an argument" {
                error.help("to pass each element to a variadic function, add `...`")
            } else {
                error
            });
        }
        if operand.untyped {
            return self.settle(operand, wanted);
        }
        if is_rune_and_int(operand.ty, wanted) {
            self.warn_of_rune(&operand);
        }
        // The two types differ at most in name, so the value needs no change.
        let form = match operand.form {
            Form::Code(code) if code.ty != wanted => Form::Code(code.converted(wanted)),
            form => form,
        };
        Some(Operand { ty: wanted, form, ..operand })
    }

    /// Whether the operand may stand where `wanted` is, leaving aside whether a constant fits.
    pub(super) fn is_assignable(&self, operand: &Operand, wanted: Type) -> bool {
        if operand.untyped {
            return self.same_family(operand.ty, wanted);
        }
        let (ty, types) = (operand.ty, &self.program.types);
        let is_unnamed = matches!(ty, Type::Composite(_)) || matches!(wanted, Type::Composite(_));
        ty.strict() == wanted.strict()
            || (is_unnamed && types.underlying(ty) == types.underlying(wanted))
            || is_rune_and_int(ty, wanted)
    }

    /// Brings operands that meet, as the two sides of `+` do, to one type. If all are
    /// untyped they stay so, in the latest kind of integer, rune and float.
    pub(super) fn common_type(&self, operands: &[&Operand]) -> Option<Type> {
        let rank = |operand: &Operand| match operand.ty {
            Type::Int if operand.untyped => 0,
            Type::LooseRune if operand.untyped => 1,
            _ if operand.untyped => 2,
            Type::LooseRune => 3,
            _ => 4,
        };
        let ty = operands.iter().max_by_key(|operand| rank(operand))?.ty;
        operands.iter().all(|operand| self.is_assignable(operand, ty)).then_some(ty)
    }

    /// An operand as a value of the type that it has in common with others.
    pub(super) fn joined(
        &mut self,
        operand: Operand,
        ty: Type,
        all_untyped: bool,
    ) -> Option<Operand> {
        if !all_untyped {
            return self.assigned(operand, ty, "an operation");
        }
        let form = match operand.form {
            Form::Constant(value) if self.class(ty).is_float() => {
                Form::Constant(value.into_float())
            }
            form => form,
        };
        Some(Operand { ty, form, ..operand })
    }

    /// We convert between a rune and an int here, where Go would refuse.
    fn warn_of_rune(&mut self, operand: &Operand) {
        let (from, to) = if operand.ty == Type::Int { ("int", "rune") } else { ("rune", "int") };
        let message = format!("this {from} is converted, but Go needs `{to}(…)` here");
        let help = "a rune literal such as 'a' makes a rune; `int('a')` makes an int";
        self.report(Diagnostic::warning(operand.span, message).help(help));
    }
}

pub fn is_rune_and_int(a: Type, b: Type) -> bool {
    matches!((a, b), (Type::LooseRune, Type::Int) | (Type::Int, Type::LooseRune))
}
