//! `Printf`: pairs each verb of the format with an argument of a type that it can print.

use super::{Layout, fits_builtin, no_printing};
use crate::check::Checker;
use crate::check::checked::{Class, Piece};
use crate::check::constant::Constant;
use crate::check::expr::{Form, Operand};
use crate::support::format::{self, Format, Part};
use crate::support::span::Span;
use crate::support::unsupported::{INTERFACES, later};

impl Checker {
    /// Lays out the format, with one argument for each of its directives.
    pub(super) fn formatted(&mut self, args: Vec<Operand>, span: Span) -> Option<Layout> {
        let mut args = args.into_iter();
        let Some(Operand {
            form: Form::Constant(Constant::String(text)), span: format_span, ..
        }) = args.next()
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
        let class = self.class(arg.ty);
        let verbs = match class {
            Class::Integer { .. } => "dvcqUxXoObT",
            Class::Float { .. } => "veEfFgGxXbT",
            Class::Bool => "tvT",
            Class::String => "svqxXT",
            Class::Nil => "vT",
            _ if !"pT".contains(format.verb)
                && self.class(self.base_type(arg.ty)).is_aggregate() =>
            {
                return self.refuse(no_printing(arg.span));
            }
            Class::Pointer(_) | Class::UnsafePointer => "pvdxXobT",
            _ => "T",
        };
        if !verbs.contains(format.verb) {
            let message =
                format!("`%{}` cannot print a value of type {}", format.verb, self.show(arg.ty));
            return self.fail(arg.span, message);
        }
        if class == Class::String || format.verb == 'T' {
            self.spend(format.width, arg.span)?;
        }
        let is_plain = format.is_simple() && format.width == 0 && !format.plus;
        match (arg.constant(), format.verb) {
            _ if class == Class::Nil => layout.text(&format.pad(b"<nil>")),
            (_, 'T') => {
                let name = self.program.types.name(arg.ty, "");
                layout.text(&format.pad(format.cut(name.as_bytes())));
                if class != Class::String {
                    layout.value(self.code(arg)?, Piece::Skipped);
                }
            }
            (Some(Constant::String(text)), _) => layout.text(&format.string(text)),
            (_, 'd' | 't' | 'v') if is_plain && !class.is_pointer() => self.plain(layout, arg)?,
            (_, 'v') if is_plain => self.like_fmt(layout, arg)?,
            (_, 'v') if class.is_pointer() => {
                return self.refuse(later(
                    "`%v` of a pointer with flags or a width",
                    INTERFACES,
                    arg.span,
                ));
            }
            // `%p` is `%#x`, and there the `#` takes the `0x` away.
            (_, 'p') => layout.value(
                self.code(arg)?,
                self.number(class, Format { verb: 'x', sharp: !format.sharp, ..format }),
            ),
            _ if class == Class::Bool => {
                let format = Format { verb: 't', sharp: false, space: false, ..format };
                layout.value(self.printable(arg)?, Piece::Formatted(format));
            }
            _ if format.is_simple() && fits_builtin(class) => {
                layout.value(self.printable(arg)?, Piece::Formatted(format))
            }
            _ => layout.value(self.code(arg)?, self.number(class, format)),
        }
        Some(())
    }

    /// The call of the library that formats a number.
    pub(super) fn number(&mut self, class: Class, format: Format) -> Piece {
        let mut args = format.to_ints().to_vec();
        args.push(format.precision.map_or(-1, |precision| precision as i32));
        match class {
            Class::Float { bits } => self.formatter("Float", [vec![bits as i32], args].concat()),
            _ if "cqU".contains(format.verb) => self.formatter("Character", args),
            _ if class.is_signed() => self.formatter("Int", args),
            _ => self.formatter("Uint", args),
        }
    }
}
