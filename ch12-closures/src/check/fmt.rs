//! The functions that print. A format is a constant, so all that can
//! be laid out is laid out here, and the program is left only its values to write.

mod printf;

use super::Checker;
use super::call::Called;
use super::checked::{Class, Expr, Piece, StmtKind, Type, Values};
use super::constant::Constant;
use super::expr::Operand;
use super::intrinsic::indented;
use super::list::Operands;
use crate::support::diagnostic::Diagnostic;
use crate::support::format::Format;
use crate::support::span::Span;
use crate::support::unsupported::{INTERFACES, later};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Printer {
    Print,
    Println,
    FmtPrint,
    FmtPrintln,
    FmtPrintf,
}

impl Printer {
    pub fn is_from_fmt(self) -> bool {
        !matches!(self, Printer::Print | Printer::Println)
    }
}

/// Output in the making.
#[derive(Default)]
struct Layout {
    values: Vec<Expr>,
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

    fn value(&mut self, code: Expr, piece: Piece) {
        self.values.push(code);
        self.pieces.push(piece);
    }
}

impl Checker {
    /// A call of any function that prints. A line of ints and bools stays a `Println`.
    pub(super) fn print(&mut self, printer: Printer, args: Operands, span: Span) -> Option<Called> {
        let is_line = matches!(printer, Printer::Println | Printer::FmtPrintln);
        let is_simple = |arg: &Operand| fits_builtin(self.class(arg.ty));
        let stmt = if is_line && args.iter().all(is_simple) {
            let exprs = self.each(args.list, Self::printable)?;
            StmtKind::Println(Values { call: args.call, exprs })
        } else {
            let layout = match printer {
                Printer::FmtPrintf => self.formatted(args.list, span)?,
                _ => self.side_by_side(printer, args.list)?,
            };
            StmtKind::Print(Values { call: args.call, exprs: layout.values }, layout.pieces)
        };
        Some(match printer {
            Printer::Print | Printer::Println => Called::Effect(stmt),
            _ => Called::Fallible(stmt),
        })
    }

    /// The layout for all but `Printf`: the arguments in order, with spaces where Go puts them.
    fn side_by_side(&mut self, printer: Printer, args: Vec<Operand>) -> Option<Layout> {
        let is_line = matches!(printer, Printer::Println | Printer::FmtPrintln);
        let (mut layout, mut previous) = (Layout::default(), None);
        self.each(args, |checker, arg| {
            let class = checker.class(arg.ty);
            // `fmt.Print` puts a space only where two values would run together.
            let runs_together = printer == Printer::FmtPrint
                && previous != Some(Class::String)
                && class != Class::String;
            if previous.is_some() && (is_line || runs_together) {
                layout.text(b" ");
            }
            previous = Some(class);
            match printer {
                Printer::Print | Printer::Println => checker.plain(&mut layout, arg),
                _ => checker.like_fmt(&mut layout, arg),
            }
        })?;
        if is_line {
            layout.text(b"\n");
        }
        Some(layout)
    }

    /// A panic with a value of a declared type shows that type, as in `main.Code(7)`. The
    /// message waits until the deferred calls have run.
    pub(super) fn panic_message(&mut self, value: Operand) -> Option<StmtKind> {
        let (mut layout, ty, span) = (Layout::default(), value.ty, value.span);
        let quote = if self.class(ty) == Class::String { "\"" } else { "" };
        let (before, after) = match ty {
            Type::Named(_) => {
                (format!("{}({quote}", self.program.types.name(ty, "")), format!("{quote})"))
            }
            _ => (String::new(), String::new()),
        };
        layout.text(format!("panic: {before}").as_bytes());
        match value.constant() {
            Some(Constant::String(text)) => layout.text(&indented(text)),
            _ if self.class(ty) == Class::String => {
                let piece =
                    Piece::Library(self.library_function("runtime", "PrintIndented"), Vec::new());
                layout.value(self.code(value)?, piece);
            }
            _ => self.plain(&mut layout, value)?,
        }
        layout.text(format!("{after}\n").as_bytes());
        self.need_runtime("Panic");
        let report = StmtKind::Print(Values::from_iter(layout.values), layout.pieces);
        self.for_later(report, "panic", span).map(StmtKind::Panic)
    }

    /// Adds a value as `%v` would show it.
    fn like_fmt(&mut self, layout: &mut Layout, arg: Operand) -> Option<()> {
        match self.class(arg.ty) {
            Class::Nil => layout.text(b"<nil>"),
            _ if self.has_parts(arg.ty) => {
                return self.refuse(no_printing(arg.span));
            }
            class if class.has_nil() => {
                layout.value(self.code(arg)?, self.formatter("PrintPointer", Vec::new()))
            }
            _ => self.plain(layout, arg)?,
        }
        Some(())
    }

    /// Adds a value as `println` would show it.
    fn plain(&mut self, layout: &mut Layout, arg: Operand) -> Option<()> {
        if let Some(Constant::String(text)) = arg.constant() {
            layout.text(text);
            return Some(());
        }
        let piece = match self.class(arg.ty) {
            class if fits_builtin(class) => Piece::Plain,
            class if class.is_aggregate() => {
                return self.fail(
                    arg.span,
                    format!(
                        "`print` and `println` cannot show a value of type {}",
                        self.show(arg.ty)
                    ),
                );
            }
            Class::String => Piece::Plain,
            Class::Slice(_) => {
                Piece::Library(self.library_function("runtime", "PrintSlice"), Vec::new())
            }
            class if class.has_nil() => {
                self.formatter_for(class, Format { verb: 'x', sharp: true, ..Format::default() })
            }
            Class::Float { bits } => self.formatter("PrintFloat", vec![bits as i32]),
            class if class.is_signed() => self.formatter("PrintInt", Vec::new()),
            _ => self.formatter("PrintUint", Vec::new()),
        };
        let code = match piece {
            Piece::Plain if fits_builtin(self.class(arg.ty)) => self.printable(arg)?,
            _ => self.code(arg)?,
        };
        layout.value(code, piece);
        Some(())
    }

    /// The code for a value that a builtin can print, as the int or the bool that it takes.
    fn printable(&mut self, arg: Operand) -> Option<Expr> {
        let ty = if self.class(arg.ty) == Class::Bool { Type::Bool } else { Type::Int };
        let code = self.code(arg)?;
        Some(if code.ty == ty { code } else { code.converted(ty) })
    }

    /// Whether `fmt` would show a value of this type by going through its parts.
    fn has_parts(&self, ty: Type) -> bool {
        let class = self.class(self.base_type(ty));
        class.is_aggregate() || matches!(class, Class::Slice(_) | Class::Map(..))
    }

    fn formatter(&mut self, name: &str, args: Vec<i32>) -> Piece {
        Piece::Library(self.library_function("format", name), args)
    }
}

fn no_printing(span: Span) -> Diagnostic {
    later("formatting an array, a struct, a slice or a map", INTERFACES, span)
        .help("print each element or field")
}

/// The builtins print bools, and integers that an int can hold. The library prints the rest.
fn fits_builtin(class: Class) -> bool {
    matches!(
        class,
        Class::Bool | Class::Integer { bits: ..32, .. } | Class::Integer { bits: 32, signed: true }
    )
}
