//! Variadic functions. The last parameter is a slice, which the call makes of its last
//! arguments, unless it hands over one of its own with `...`.

use std::iter;

use super::Checker;
use super::checked::{Class, Expr, Type, Values};
use super::list::Operands;
use crate::support::span::Span;
use crate::syntax::ast::{self, ExprKind};

/// Where the `s...` of a call stands, if it has one.
pub fn spread(args: &[ast::Expr]) -> Option<Span> {
    args.last().filter(|last| matches!(last.kind, ExprKind::Spread(_))).map(|last| last.span)
}

impl Checker {
    /// One value for each parameter. With nothing left for the last, that is nil.
    pub(super) fn gathered(
        &mut self,
        args: Operands,
        params: &[Type],
        span: Span,
    ) -> Option<Values> {
        let (&slice, fixed) = params.split_last()?;
        let Class::Slice(element) = self.class(slice) else { unreachable!("`...T` is a slice") };
        if args.len() < fixed.len() {
            let message = format!(
                "not enough arguments: expected at least {}, found {}",
                fixed.len(),
                args.len()
            );
            return self.fail(Span { start: span.end - 1, ..span }, message);
        }
        let wanted = fixed.iter().copied().chain(iter::repeat(element));
        let mut values = self.convert_all(args, wanted.map(Some), "an argument")?;
        let rest: Vec<_> = values.exprs.drain(fixed.len()..).enumerate().collect();
        values.exprs.push(if rest.is_empty() {
            Expr::zero(slice, &self.program.types)
        } else {
            self.slice_of_parts(slice, element, rest, span)?
        });
        Some(values)
    }

    pub(super) fn cannot_spread<T>(&mut self, span: Span) -> Option<T> {
        self.fail(span, "cannot use `...` here, as this is no call of a variadic function")
    }
}
