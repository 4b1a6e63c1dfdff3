//! The predeclared functions that no signature could describe, and conversions.

use super::Checker;
use super::call::Called;
use super::checked::{Expr, ExprKind, MinMax, StmtKind, Type};
use super::constant::Constant;
use super::expr::Operand;
use super::list::Operands;
use crate::support::span::Span;
use crate::support::unsupported::{SLICES, TYPES, later};

#[derive(Clone, Copy, Debug)]
pub enum Intrinsic {
    Len,
    MinMax(MinMax),
    Panic,
}

impl Checker {
    pub(super) fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        args: Operands,
        span: Span,
    ) -> Option<Called> {
        Some(match intrinsic {
            Intrinsic::Len => Called::Pure(self.len(args, span)?),
            Intrinsic::MinMax(which) => Called::Pure(self.min_max(which, args, span)?),
            Intrinsic::Panic => Called::Effect(self.panic(args, span)?),
        })
    }

    /// With so few types, a conversion can only give a constant its type.
    pub(super) fn conversion(&mut self, ty: Type, args: Operands, span: Span) -> Option<Operand> {
        let operand = self.only(args, span)?;
        match (operand.ty, ty) {
            (Type::Int, Type::String) => self.refuse(
                later("conversion from int to string", SLICES, span)
                    .help("to print a character, use `%c`"),
            ),
            (from, to) if from != to => {
                self.fail(operand.span, format!("cannot convert {from} to {to}"))
            }
            _ => self.bounded(Operand { untyped: false, span, ..operand }),
        }
    }

    /// The length in bytes of a string. It is a constant, of the type int.
    fn len(&mut self, args: Operands, span: Span) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let Some(Constant::String(bytes)) = operand.constant else {
            return self.fail(operand.span, format!("`len` takes a string, not {}", operand.ty));
        };
        Some(Operand {
            untyped: false,
            ..Operand::constant(Constant::Int(bytes.len().into()), span)
        })
    }

    /// The arguments must have one type, which has an order. Of constants, the result is a constant.
    fn min_max(&mut self, which: MinMax, args: Operands, span: Span) -> Option<Operand> {
        let Some(ty) = args.first().map(|first| first.ty) else {
            return self.fail(span, "not enough arguments: expected at least 1, found 0");
        };
        if ty == Type::Bool {
            return self.fail(args[0].span, "values of type bool have no order");
        }
        self.each(args.iter(), |checker, arg| checker.require_type(arg, ty, "an argument"))?;
        let untyped = self.match_typedness(&Vec::from_iter(args.iter()))?;
        if args.iter().any(|arg| arg.constant.is_none()) {
            let kind = ExprKind::MinMax(which, self.code_all(args)?);
            return Some(Operand::computed(Expr::new(kind, ty), span));
        }
        let values = args.list.into_iter().filter_map(|arg| arg.constant);
        let value = match which {
            MinMax::Min => values.min(),
            MinMax::Max => values.max(),
        };
        Some(Operand { untyped, ..Operand::constant(value?, span) })
    }

    /// A constant's message is made here and now. Any other value is left to the running program.
    fn panic(&mut self, args: Operands, span: Span) -> Option<StmtKind> {
        let operand = self.only(args, span)?;
        match &operand.constant {
            // Go indents the later lines of a message.
            Some(Constant::String(text)) => Some(StmtKind::PanicText(
                text.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"\n\t"[..]),
            )),
            Some(Constant::Bool(value)) => Some(StmtKind::PanicText(value.to_string().into())),
            None if operand.ty == Type::Bool => self.refuse(
                later("`panic` of a bool variable", TYPES, operand.span)
                    .help("pass a constant or an int"),
            ),
            _ => self.code(operand).map(StmtKind::PanicInt),
        }
    }

    fn only(&mut self, mut args: Operands, call: Span) -> Option<Operand> {
        self.require_count(&args, 1, call)?;
        args.list.pop()
    }
}
