//! Assignability: when a value may stand where some type is wanted. Go converts
//! nothing behind the programmer's back, so the rule is short. A typed value must
//! have that very type, or at least be made of the same if one of the two has no name.
//! An untyped one must be able to take it. Any value suits an interface that it implements.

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
            return self.refuse(self.mismatch(&operand, wanted, context));
        }
        if self.class(wanted) == Class::Interface && operand.ty != Type::Nil && operand.ty != wanted
        {
            return self.as_interface(operand, wanted);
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

    pub(super) fn mismatch(&self, operand: &Operand, wanted: Type, context: &str) -> Diagnostic {
        if let Some(error) = self.not_implemented(operand.ty, wanted, operand.span) {
            return error;
        }
        let (expected, found) = (self.show(wanted), self.show(operand.ty));
        let error = Diagnostic::at(
            operand.span,
            format!("mismatched types in {context}: expected {expected}, found {found}"),
        );
        match self.class(operand.ty) {
            _ if expected == found => error.help("these are two types of one name"),
            Class::Slice(element) if element == wanted && context == "an argument" => {
                error.help("to pass each element to a variadic function, add `...`")
            }
            Class::Interface => {
                error.help(format!("to take the value out, assert its type: `.({expected})`"))
            }
            _ => error,
        }
    }

    /// Whether the operand may stand where `wanted` is, leaving aside whether a constant fits.
    pub(super) fn is_assignable(&self, operand: &Operand, wanted: Type) -> bool {
        if self.implements(operand.ty, wanted) {
            return true;
        }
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
        let highest = operands.iter().max_by_key(|operand| rank(operand))?.ty;
        let interfaces = operands
            .iter()
            .map(|operand| operand.ty)
            .filter(|&ty| self.class(ty) == Class::Interface);
        interfaces
            .chain([highest])
            .find(|&ty| operands.iter().all(|operand| self.is_assignable(operand, ty)))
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
