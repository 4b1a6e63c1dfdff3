//! Package `unsafe`: it tells a program the layout of its types, and lets it do
//! arithmetic on addresses.

use super::Checker;
use super::checked::Layout;
use super::checked::{Expr, ExprKind, Type, Values};
use super::constant::Constant;
use super::expr::Operand;
use super::list::Operands;
use super::selector::Found;
use crate::support::span::Span;
use crate::support::unsupported::lacks;
use crate::syntax::ast::{self, BinaryOp};

impl Checker {
    /// `Sizeof` or `Alignof`. Only the argument's type matters, so it is never worked out.
    pub(super) fn measure(
        &mut self,
        args: Operands,
        pick: fn(Layout) -> u64,
        span: Span,
    ) -> Option<Operand> {
        let operand = self.only(args, span)?;
        let ty = self.code(operand)?.ty;
        let layout = self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
        Some(Operand::typed(Constant::Int(pick(layout).into()), Type::Uintptr, span))
    }

    /// `Offsetof(s.f)`: how far `f` lies from the start of `s`.
    pub(super) fn offset_of(&mut self, args: &[ast::Expr], span: Span) -> Option<Operand> {
        let arg = self.only_expr(args, span)?;
        let ast::ExprKind::Selector(base, name) = &arg.bare().kind else {
            return self.fail(arg.span, "`Offsetof` takes a field, such as `s.f`");
        };
        let whole = self.operand(base)?.ty;
        let (path, Found::Field) = self.find_member(whole, name)? else {
            return self.fail(arg.span, "`Offsetof` takes a field, not a method");
        };
        let (mut ty, mut offset) = (self.base_type(whole), 0);
        for index in path {
            if self.class(ty).is_pointer() {
                return self.fail(
                    arg.span,
                    format!("`{}` is reached through a pointer, so it has no offset", name.text),
                );
            }
            self.program.types.try_layout(ty).or_else(|| self.give_up(span))?;
            offset = self.program.types.offset(ty, index).saturating_add(offset);
            ty = self.program.types.fields(ty)[index].ty;
        }
        Some(Operand::typed(Constant::Int(offset.into()), Type::Uintptr, span))
    }

    /// `Add(p, n)` is `Pointer(uintptr(p) + uintptr(n))`.
    pub(super) fn unsafe_add(&mut self, args: Operands, span: Span) -> Option<Operand> {
        self.require_count(&args, 2, span)?;
        if let Some(Constant::Int(n)) = args[1].constant() {
            self.represent(Constant::Int(n.clone()), Type::Int, args[1].span)?;
        }
        let is_integer = !args[1].untyped && self.class(args[1].ty).is_integer();
        let wanted = [Type::UnsafePointer, if is_integer { args[1].ty } else { Type::Int }];
        let Values { call, exprs } =
            self.convert_all(args, wanted.into_iter().map(Some), "an argument")?;
        if call.is_some() {
            return self.refuse(lacks("`unsafe.Add` of a call with several results", span));
        }
        let mut numbers = exprs.into_iter().map(|expr| Box::new(expr.converted(Type::Uintptr)));
        let sum = ExprKind::Binary(BinaryOp::Add, numbers.next()?, numbers.next()?);
        Some(Operand::computed(Expr::new(sum, Type::Uintptr).converted(Type::UnsafePointer), span))
    }
}
