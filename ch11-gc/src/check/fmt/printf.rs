//! `Printf`: pairs each verb of the format with an argument of a type that it can print.

use super::{Layout, no_printing};
use crate::check::Checker;
use crate::check::checked::{Class, Piece, Type};
use crate::check::constant::Constant;
use crate::check::expr::{Form, Operand};
use crate::support::format::{self, Format, Part};
use crate::support::span::Span;
use crate::support::unsupported::{INTERFACES, later};

impl Checker {
    /// Lays out the format, with one argument for each of its directives.
    pub(super) fn formatted(&mut self, args: Vec<Operand>, span: Span) -> Option<Layout> {
        let args_start_with_string = args.first().is_some_and(|first| first.ty == Type::String);
        let mut args = args.into_iter();
        let Some(Operand {
            form: Form::Constant(Constant::String(text)), span: format_span, ..
        }) = args.next()
        else {
            if args_start_with_string {
                return self.refuse(later("a format that is no constant", INTERFACES, span));
            }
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

    /// Adds one argument under its verb. A constant string becomes text at once, if it can.
    fn directive(&mut self, layout: &mut Layout, format: Format, arg: Operand) -> Option<()> {
        let (class, span) = (self.class(arg.ty), arg.span);
        let verbs = match class {
            Class::Integer { .. } => "dvcqUxXoObT",
            Class::Float { .. } => "veEfFgGxXbT",
            Class::Bool => "tvT",
            Class::String => "svqxXT",
            Class::Nil => "vT",
            Class::Pointer(_) if format.verb == 'p' => "p",
            _ if format.verb != 'T' && self.has_parts(arg.ty) => {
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
        match format.verb {
            verb if verb == 'T' || class == Class::Nil => {
                let mut format = Format { verb: 's', ..format };
                let name = if class == Class::Nil {
                    format.precision = None;
                    "<nil>".into()
                } else {
                    let name = self.program.types.name(arg.ty, "");
                    if arg.constant().is_none() || class != Class::String {
                        layout.value(self.code(arg)?, Piece::Skipped);
                    }
                    name
                };
                let name = Operand::typed(Constant::String(name.into()), Type::String, span);
                self.directive(layout, format, name)?;
            }
            'd' | 't' | 's' | 'v' if format.is_plain() && !class.is_pointer() => {
                self.plain(layout, arg)?
            }
            'v' if format.is_plain() => self.like_fmt(layout, arg)?,
            'v' if class.is_pointer() => {
                return self.refuse(later(
                    "`%v` of a pointer with flags or a width",
                    INTERFACES,
                    span,
                ));
            }
            // `%p` is `%#x`, and there the `#` takes the `0x` away.
            'p' => layout.value(
                self.code(arg)?,
                self.formatter_for(class, Format { verb: 'x', sharp: !format.sharp, ..format }),
            ),
            _ => layout.value(self.code(arg)?, self.formatter_for(class, format)),
        }
        Some(())
    }

    /// The call of the library that formats a value. The plain ones reach less of it.
    pub(super) fn formatter_for(&mut self, class: Class, format: Format) -> Piece {
        let mut args = format.to_ints().to_vec();
        let name = match (class, format.verb) {
            (Class::Float { bits }, _) => {
                args.insert(0, bits as i32);
                "Float"
            }
            (Class::Bool, _) => "Bool",
            (Class::String, verb) if verb == 's' || (verb == 'v' && !format.sharp) => "PlainString",
            (Class::String, _) => "String",
            (_, 'c') => "PlainCharacter",
            (_, 'q' | 'U') => "Character",
            _ if class.is_signed() => "Int",
            _ => "Uint",
        };
        self.formatter(name, args)
    }
}
