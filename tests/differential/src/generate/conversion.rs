//! Conversions, but only those whose result Go defines.

use super::Generator;
use super::expr::Expr;
use super::types::{Form, Type};

impl Generator {
    /// `T(value)`
    pub(super) fn conversion(&mut self, ty: Type, value: Expr) -> Expr {
        let name = self.type_name(ty);
        // `*T(p)` would mean something else.
        let name = if self.types.name(ty).is_some() { name } else { format!("({name})") };
        Expr { constant: value.constant, ..Expr::of_type(ty, format!("{name}({})", value.code)) }
    }

    pub(super) fn converted_number(&mut self, ty: Type) -> Option<Expr> {
        let from = self.number_type();
        let value = self.computed(from);
        Some(self.convert_number(value, from, ty))
    }

    /// There is always a variable of some number type.
    pub(super) fn converted_variable(&mut self, ty: Type) -> Option<Expr> {
        let from = self.type_in_use(|types, ty| types.is_number(ty))?;
        let value = self.variable(from)?;
        Some(self.convert_number(value, from, ty))
    }

    /// A float that `to` cannot hold is made zero first.
    fn convert_number(&mut self, value: Expr, from: Type, to: Type) -> Expr {
        let (bits, bounds) = match (self.types.form(from), self.types.form(to)) {
            (&Form::Float { bits }, Form::Integer(integer)) => {
                (bits, format!("{}, {}", integer.least() - 1, integer.most() + 1))
            }
            (Form::Float { bits: 64 }, Form::Float { bits: 32 }) => (64, "-3e38, 3e38".into()),
            _ => return self.conversion(to, value),
        };
        let arguments = format!("float{bits}({}), {bounds}", value.code);
        let code = self.helper(&format!("between{bits}"), &arguments);
        self.conversion(to, Expr { code, ..value })
    }

    /// With these operators, the low 32 bits of a `uintptr` do not depend on its width.
    pub(super) fn through_uintptr(&mut self, ty: Type) -> Option<Expr> {
        let (left, right) = (self.computed(Type::UINT32), self.computed(Type::UINT32));
        let op = self.pick(&["+", "-", "*", "&", "|", "^", "&^"]);
        let code = format!("uint32(uintptr({}) {op} uintptr({}))", left.code, right.code);
        Some(self.conversion(ty, Expr::int(code)))
    }

    /// A value of a type that has the same form as `ty`, converted.
    pub(super) fn renamed(&mut self, ty: Type) -> Option<Expr> {
        let form = self.types.form(ty).clone();
        let named = self.declared_type(|types, other| other != ty && *types.form(other) == form);
        let from = named.unwrap_or_else(|| self.types.plain(form));
        let value = (from != ty).then(|| self.value(from))?;
        Some(self.conversion(ty, value))
    }
}
