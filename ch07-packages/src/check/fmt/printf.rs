//! `Printf`: pairs each verb of the format with an argument of a type that it can print.

use super::Layout;
use crate::check::Checker;
use crate::check::checked::{Piece, Type};
use crate::check::constant::Constant;
use crate::check::expr::Operand;
use crate::support::format::{self, Format, Part};
use crate::support::span::Span;

impl Checker {
    /// Lays out the format, with one argument for each of its directives.
    pub(super) fn formatted(&mut self, args: Vec<Operand>, span: Span) -> Option<Layout> {
        let mut args = args.into_iter();
        let Some(Operand { constant: Some(Constant::String(text)), span: format_span, .. }) =
            args.next()
        else {
            return self.fail(span, "the first argument of `Printf` must be a constant string");
        };
        let mut layout = Layout::default();
        for part in format::parse(&text, format_span).map_err(|error| self.report(error)).ok()? {
            match part {
                Part::Text(text) => layout.text(text),
                Part::Directive(format) => match args.next() {
                    Some(arg) => self.directive(&mut layout, format, arg)?,
                    None => {
                        return self.fail(
                            format_span,
                            format!("this format has no argument for its `%{}`", format.verb),
                        );
                    }
                },
            }
        }
        match args.next() {
            Some(extra) => self.fail(extra.span, "the format has no verb for this argument"),
            None => Some(layout),
        }
    }

    /// Adds one argument under its verb. A string is a constant, so it becomes text at once.
    fn directive(&mut self, layout: &mut Layout, format: Format, arg: Operand) -> Option<()> {
        let verbs = match arg.ty {
            Type::Int => "dvcqxXobT",
            Type::Bool => "tvT",
            Type::String => "svqxXT",
        };
        if !verbs.contains(format.verb) {
            return self.fail(
                arg.span,
                format!("`%{}` cannot print a value of type {}", format.verb, arg.ty),
            );
        }
        if arg.ty == Type::String || format.verb == 'T' {
            self.spend(format.width, arg.span)?;
        }
        match (&arg.constant, format.verb) {
            (_, 'T') => {
                layout.text(&format.pad(arg.ty.to_string().as_bytes()));
                if arg.ty != Type::String {
                    layout.value(arg, Piece::Skipped);
                }
            }
            (Some(Constant::String(text)), _) => layout.text(&format.string(text)),
            (_, 'd' | 't' | 'v') if format.width == 0 && !format.plus => {
                layout.value(arg, Piece::Plain)
            }
            _ if arg.ty == Type::Bool => {
                layout.value(arg, Piece::Formatted(Format { verb: 't', ..format }))
            }
            _ => layout.value(arg, Piece::Formatted(format)),
        }
        Some(())
    }
}
