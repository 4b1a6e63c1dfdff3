//! The functions that print. Strings and formats are constants, so all that can
//! be laid out is laid out here, and the program is left only its values to write.

mod printf;

use super::Checker;
use super::call::Called;
use super::checked::{Piece, StmtKind, Type};
use super::constant::Constant;
use super::expr::Operand;
use super::list::Operands;
use crate::support::span::Span;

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
    /// A call of any function that prints. A line of plain values stays a `Println`.
    pub(super) fn print(&mut self, printer: Printer, args: Operands, span: Span) -> Option<Called> {
        let is_line = matches!(printer, Printer::Println | Printer::FmtPrintln);
        let stmt = if is_line && args.iter().all(|arg| arg.ty != Type::String) {
            StmtKind::Println(self.code_all(args)?)
        } else {
            let layout = if printer == Printer::FmtPrintf {
                self.formatted(args.list, span)?
            } else {
                side_by_side(printer, args.list)
            };
            let values = self.code_all(Operands { call: args.call, list: layout.values })?;
            StmtKind::Print(values, layout.pieces)
        };
        Some(match printer {
            Printer::Print | Printer::Println => Called::Effect(stmt),
            _ => Called::Fallible(stmt),
        })
    }
}

/// The layout for all but `Printf`: the arguments in order, with spaces where Go puts them.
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
