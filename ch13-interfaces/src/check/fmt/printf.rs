//! `Printf`: pairs each verb of the format with an argument of a type that it can print.

use super::Layout;
use crate::check::Checker;
use crate::check::checked::{Class, Piece, Type};
use crate::check::constant::Constant;
use crate::check::expr::Operand;
use crate::support::diagnostic::Diagnostic;
use crate::support::format::{self, Format, Part};
use crate::support::span::Span;

impl Checker {
    /// Whether the format is a constant, with a verb that suits each argument. If it has a mistake,
    /// we warn, and the library will print Go's complaint.
    pub(super) fn format_suits(&mut self, args: &[Operand]) -> bool {
        let Some((first @ Operand { ty: Type::String, .. }, rest)) = args.split_first() else {
            return false;
        };
        let Some(Constant::String(text)) = first.constant() else { return false };
        let mistake = match format::parse(text, first.span) {
            Ok(parts) => self.mistake_in(&parts, rest, first.span),
            // A computed width or an argument's number is no mistake, but we cannot follow it.
            Err(_) if text.contains(&b'*') || text.contains(&b'[') => return false,
            Err(mistake) => Some(mistake),
        };
        let Some(mistake) = mistake else { return true };
        self.report(Diagnostic { is_warning: true, ..mistake });
        false
    }

    fn mistake_in(&self, parts: &[Part], args: &[Operand], span: Span) -> Option<Diagnostic> {
        let mut args = args.iter();
        for part in parts {
            let Part::Directive(Format { verb, .. }) = *part else { continue };
            let Some(arg) = args.next() else {
                return Some(Diagnostic::at(
                    span,
                    format!("this format has no argument for its `%{verb}`"),
                ));
            };
            let verbs = match self.class(arg.ty) {
                Class::Integer { .. } => "dvcqUxXoObT",
                Class::Float { .. } => "veEfFgGxXbT",
                Class::Bool => "tvT",
                Class::String => "svqxXT",
                _ => "vT",
            };
            if !verbs.contains(verb) {
                return Some(Diagnostic::at(
                    arg.span,
                    format!("`%{verb}` cannot print a value of type {}", self.show(arg.ty)),
                ));
            }
        }
        args.next()
            .map(|extra| Diagnostic::at(extra.span, "the format has no verb for this argument"))
    }

    /// Lays out a format that suits its arguments.
    pub(super) fn formatted(&mut self, args: Vec<Operand>) -> Option<Layout> {
        let (mut args, mut layout) = (args.into_iter(), Layout::default());
        let first = args.next()?;
        let Constant::String(text) = first.constant()? else { return None };
        for part in format::parse(text, first.span).ok()? {
            match part {
                Part::Text(text) => layout.text(text),
                Part::Directive(format) => self.directive(&mut layout, format, args.next()?)?,
            }
        }
        Some(layout)
    }

    /// Adds one argument under its verb. A constant string becomes text at once, if it can.
    fn directive(&mut self, layout: &mut Layout, format: Format, arg: Operand) -> Option<()> {
        let (class, span) = (self.class(arg.ty), arg.span);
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
            'd' | 't' | 's' | 'v' if format.is_plain() => self.plain(layout, arg)?,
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
