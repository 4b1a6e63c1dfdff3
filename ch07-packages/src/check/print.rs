//! The functions that print. Strings and formats are constants, so all that can
//! be laid out is laid out here, and the program is left only its values to write.

use super::Checker;
use super::call::Called;
use super::expr::Operand;
use crate::check::checked::{Piece, StmtKind, Type};
use crate::support::format::{self, Format, Part};
use crate::support::source::Span;
use crate::syntax::constant::Constant;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Printer {
    Print,
    Println,
    FmtPrint,
    FmtPrintln,
    FmtPrintf,
}

/// Output in the making.
#[derive(Default)]
struct Layout {
    values: Vec<Operand>,
    pieces: Vec<Piece>,
}

impl Layout {
    fn text(&mut self, bytes: &[u8]) {
        match self.pieces.last_mut() {
            Some(Piece::Text(last)) => last.extend(bytes),
            _ if bytes.is_empty() => {}
            _ => self.pieces.push(Piece::Text(bytes.to_vec())),
        }
    }

    fn value(&mut self, operand: Operand, piece: Piece) {
        self.values.push(operand);
        self.pieces.push(piece);
    }
}

impl Checker {
    pub(super) fn print(
        &mut self,
        printer: Printer,
        args: Vec<Operand>,
        span: Span,
    ) -> Option<Called> {
        let is_line = matches!(printer, Printer::Println | Printer::FmtPrintln);
        let stmt = if is_line && args.iter().all(|arg| arg.ty != Type::String) {
            StmtKind::Println(self.code_all(args)?)
        } else {
            let layout = if printer == Printer::FmtPrintf {
                self.formatted(args, span)?
            } else {
                side_by_side(printer, args)
            };
            StmtKind::Print(self.code_all(layout.values)?, layout.pieces)
        };
        Some(match printer {
            Printer::Print | Printer::Println => Called::Effect(stmt),
            _ => Called::Fallible(stmt),
        })
    }

    fn formatted(&mut self, args: Vec<Operand>, span: Span) -> Option<Layout> {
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

fn side_by_side(printer: Printer, args: Vec<Operand>) -> Layout {
    let is_line = matches!(printer, Printer::Println | Printer::FmtPrintln);
    let (mut layout, mut previous) = (Layout::default(), None);
    for arg in args {
        // `fmt.Print` puts a space only where two values would run together.
        let runs_together = printer == Printer::FmtPrint
            && previous != Some(Type::String)
            && arg.ty != Type::String;
        if previous.is_some() && (is_line || runs_together) {
            layout.text(b" ");
        }
        previous = Some(arg.ty);
        match &arg.constant {
            Some(Constant::String(text)) => layout.text(text),
            _ => layout.value(arg, Piece::Plain),
        }
    }
    if is_line {
        layout.text(b"\n");
    }
    layout
}
