//! The predeclared functions that no signature could describe.

use super::Checker;
use super::call::Called;
use super::checked::{Class, Expr, ExprKind, MinMax, StmtKind, Type};
use super::constant::Constant;
use super::expr::{Form, Operand};
use super::list::Operands;
use crate::support::span::Span;
use crate::support::unsupported::{INTERFACES, later};
use crate::syntax::ast::BinaryOp;

#[derive(Clone, Copy, Debug)]
pub enum Intrinsic {
    Len,
    Cap,
    New,
    MinMax(MinMax),
    Panic,
    Make,
    Append,
    Copy,
    Delete,
    Clear,
    /// The functions of package `unsafe`.
    Sizeof,
    Alignof,
    Offsetof,
    Add,
    Slice,
    String,
    SliceData,
    StringData,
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
            Intrinsic::Slice => Called::Pure(self.unsafe_slice(args, span)?),
            Intrinsic::String => Called::Pure(self.unsafe_string(args, span)?),
            Intrinsic::SliceData => Called::Pure(self.slice_data(args, span)?),
            Intrinsic::StringData => Called::Pure(self.string_data(args, span)?),
            Intrinsic::Append => Called::Pure(self.append(args, span)?),
            Intrinsic::Copy => Called::One(self.copy(args, span)?, Type::Int),
            Intrinsic::Delete => Called::Effect(StmtKind::Call(self.delete(args, span)?)),
            Intrinsic::Clear => Called::Effect(StmtKind::Call(self.clear(args, span)?)),
            Intrinsic::New | Intrinsic::Make | Intrinsic::Offsetof => {
                unreachable!("its argument is no operand")
            }
            Intrinsic::MinMax(which) => Called::Pure(self.min_max(which, args, span)?),
            Intrinsic::Panic => Called::Effect(self.panic(args, span)?),
        })
    }

    /// `len` or `cap`. That of a constant string is a constant, of the type int. So is that
    /// of an array, unless working out the array calls a function.
    fn len(&mut self, name: &str, args: Operands, span: Span) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let constant =
            |length: usize| Some(Operand::typed(Constant::Int(length.into()), Type::Int, span));
        let code = match (name, self.class(operand.ty)) {
            ("len", _) if let Some(Constant::String(bytes)) = operand.constant() => {
                return constant(bytes.len());
            }
            ("len", Class::String | Class::Slice(_)) => self.code(operand)?.length(),
            ("cap", Class::Slice(_)) => {
                Expr::new(ExprKind::Part(self.code(operand)?.into(), 2), Type::Int)
            }
            ("len", Class::Map(..)) => {
                let map = self.code(operand)?;
                self.runtime_value("MapLen", [map], Type::Int)
            }
            _ if let Some((length, _)) = self.array_in(operand.ty) => {
                let (has_call, array) = (self.has_call(operand.span), self.code(operand)?);
                if !has_call {
                    return constant(length as usize);
                }
                Expr::new(ExprKind::Length(array.into(), length), Type::Int)
            }
            _ => {
                let takes = if name == "len" {
                    "a string, an array, a slice or a map"
                } else {
                    "an array or a slice"
                };
                let message = format!("`{name}` takes {takes}, not {}", self.show(operand.ty));
                return self.fail(operand.span, message);
            }
        };
        Some(Operand::computed(code, span))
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
        self.need_operator(BinaryOp::Lt, ty);
        let kind = ExprKind::MinMax(which, self.code_all(Operands { call: args.call, list })?);
        Some(Operand::computed(Expr::new(kind, ty), span))
    }

    /// A constant's message is made here and now. Any other value is left to the running program.
    fn panic(&mut self, args: Operands, span: Span) -> Option<StmtKind> {
        let operand = self.only(args, span)?;
        match (operand.constant(), operand.ty) {
            (Some(Constant::String(text)), Type::String) => {
                Some(StmtKind::PanicText(indented(text)))
            }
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
                "`panic` of anything but a number, a bool or a string",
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

/// Go indents the later lines of a panic's message.
pub fn indented(text: &[u8]) -> Vec<u8> {
    text.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\n\t"[..])
}
