//! The predeclared functions that no signature could describe.

use super::Checker;
use super::call::Called;
use super::checked::{Class, Expr, ExprKind, MinMax, StmtKind, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use super::list::Operands;
use crate::support::span::Span;
use crate::support::unsupported::{INTERFACES, later};

#[derive(Clone, Copy, Debug)]
pub enum Intrinsic {
    Len,
    Cap,
    New,
    MinMax(MinMax),
    Panic,
    /// The functions of package `unsafe`.
    Sizeof,
    Alignof,
    Offsetof,
    Add,
}

impl Checker {
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        args: Operands,
        span: Span,
    ) -> Option<Called> {
        Some(match intrinsic {
            Intrinsic::Len => Called::Pure(self.len("len", args, span)?),
            Intrinsic::Cap => Called::Pure(self.len("cap", args, span)?),
            Intrinsic::Sizeof => Called::Pure(self.measure(args, |layout| layout.size, span)?),
            Intrinsic::Alignof => Called::Pure(self.measure(args, |layout| layout.align, span)?),
            Intrinsic::Add => Called::Pure(self.unsafe_add(args, span)?),
            Intrinsic::New | Intrinsic::Offsetof => unreachable!("its argument is no operand"),
            Intrinsic::MinMax(which) => Called::Pure(self.min_max(which, args, span)?),
            Intrinsic::Panic => Called::Effect(self.panic(args, span)?),
        })
    }

    /// The length of a string or an array. It is a constant, of the type int, unless
    /// working out the array calls a function.
    fn len(&mut self, name: &str, args: Operands, span: Span) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let constant =
            |length: usize| Some(Operand::typed(Constant::Int(length.into()), Type::Int, span));
        if let (Some(Constant::String(bytes)), "len") = (operand.constant(), name) {
            return constant(bytes.len());
        }
        let Some((length, _)) = self.array_in(operand.ty) else {
            let takes = if name == "len" { "a string or an array" } else { "an array" };
            return self.fail(
                operand.span,
                format!("`{name}` takes {takes}, not {}", self.show(operand.ty)),
            );
        };
        let (has_call, array) = (self.has_call(operand.span), self.code(operand)?);
        if !has_call {
            return constant(length as usize);
        }
        Some(Operand::computed(Expr::new(ExprKind::Length(array.into(), length), Type::Int), span))
    }

    /// The arguments meet as the sides of `+` do.
    fn min_max(&mut self, which: MinMax, args: Operands, span: Span) -> Option<Operand> {
        let Some(first) = args.first() else {
            return self.fail(span, "not enough arguments: expected at least 1, found 0");
        };
        // Without a common type, the first argument's will show which one is wrong.
        let common = self.common_type(&Vec::from_iter(args.iter()));
        let ty = common.unwrap_or(first.ty);
        if !self.class(ty).is_number() && self.class(ty) != Class::String {
            return self
                .fail(first.span, format!("values of type {} have no order", self.show(ty)));
        }
        let untyped = common.is_some() && args.iter().all(|arg| arg.untyped);
        let list = self.each(args.list, |checker, arg| match common {
            Some(ty) => checker.joined(arg, ty, untyped),
            None => checker.assigned(arg, ty, "an argument"),
        })?;
        if list.iter().all(|arg| arg.constant().is_some()) {
            let values = list.iter().filter_map(Operand::constant);
            let best = match which {
                MinMax::Min => values.min(),
                MinMax::Max => values.max(),
            };
            return Some(Operand { ty, untyped, form: Form::Constant(best?.clone()), span });
        }
        // Unlike a shift, a call does not wait for its type.
        let list = self.each(list, |checker, arg| checker.settle(arg, ty))?;
        let kind = ExprKind::MinMax(which, self.code_all(Operands { call: args.call, list })?);
        Some(Operand::computed(Expr::new(kind, ty), span))
    }

    /// A constant's message is made here and now. Any other value is left to the running program.
    fn panic(&mut self, args: Operands, span: Span) -> Option<StmtKind> {
        let mut operand = self.only(args, span)?;
        // Go indents the later lines of a message.
        if let Form::Constant(Constant::String(text)) = &mut operand.form {
            *text = text.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\n\t"[..]);
        }
        match (operand.constant(), operand.ty) {
            (Some(Constant::String(text)), Type::String) => Some(StmtKind::PanicText(text.clone())),
            (Some(Constant::Bool(value)), Type::Bool) => {
                Some(StmtKind::PanicText(value.to_string().into()))
            }
            (_, Type::Int | Type::LooseRune) => self.code(operand).map(StmtKind::PanicInt),
            (_, ty)
                if self.class(ty).is_number()
                    || matches!(self.class(ty), Class::Bool | Class::String) =>
            {
                self.panic_message(operand)
            }
            _ => self.refuse(later(
                "`panic` of a pointer, an array or a struct",
                INTERFACES,
                operand.span,
            )),
        }
    }

    /// The one argument of a call that takes one.
    pub(super) fn only(&mut self, mut args: Operands, call: Span) -> Option<Operand> {
        self.require_count(&args, 1, call)?;
        args.list.pop()
    }
}
