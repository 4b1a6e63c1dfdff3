//! Direct output. If all that a call prints is numbers, bools and strings, under a constant
//! format, it is laid out here, and the program is left only its values to write. Any other
//! call goes to the library's `fmt`.

mod printf;

use super::Checker;
use super::checked::{Callee, Class, Expr, Piece, StmtKind, Type, Values};
use super::constant::Constant;
use super::expr::Operand;
use super::list::Operands;
use crate::support::format::Format;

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

/// The methods by which a value tells `fmt` how to print it.
const OWN_WAYS: [&str; 4] = ["String", "Error", "Format", "GoString"];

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
    /// Whether a call of one of `fmt`'s functions needs nothing of the library's `fmt`.
    pub(super) fn prints_directly(&mut self, printer: Printer, args: &[Operand]) -> bool {
        let is_plain = |arg: &Operand| {
            let class = self.class(arg.ty);
            let prints_itself = self
                .methods
                .get(&arg.ty)
                .is_some_and(|methods| OWN_WAYS.iter().any(|&name| methods.contains_key(name)));
            (class.is_number() || matches!(class, Class::Bool | Class::String | Class::Nil))
                && !prints_itself
        };
        args.iter().all(is_plain) && (printer != Printer::FmtPrintf || self.format_suits(args))
    }

    pub(super) fn printer_in_library(&mut self, printer: Printer) -> Callee {
        Callee::Declared(self.library_function(
            "fmt",
            match printer {
                Printer::FmtPrint => "Print",
                Printer::FmtPrintf => "Printf",
                _ => "Println",
            },
        ))
    }

    /// A call that prints directly. A line of ints and bools stays a `Println`.
    pub(super) fn print(&mut self, printer: Printer, args: Operands) -> Option<StmtKind> {
        let is_line = matches!(printer, Printer::Println | Printer::FmtPrintln);
        let is_simple = |arg: &Operand| fits_builtin(self.class(arg.ty));
        Some(if is_line && args.iter().all(is_simple) {
            let exprs = self.each(args.list, Self::printable)?;
            StmtKind::Println(Values { call: args.call, exprs })
        } else {
            let layout = match printer {
                Printer::FmtPrintf => self.formatted(args.list)?,
                _ => self.side_by_side(printer, args.list)?,
            };
            StmtKind::Print(Values { call: args.call, exprs: layout.values }, layout.pieces)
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

    /// Adds a value as `%v` would show it.
    fn like_fmt(&mut self, layout: &mut Layout, arg: Operand) -> Option<()> {
        if arg.ty == Type::Nil {
            layout.text(b"<nil>");
            return Some(());
        }
        self.plain(layout, arg)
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
            Class::Interface => {
                Piece::Library(self.library_function("runtime", "PrintInterface"), Vec::new())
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

    fn formatter(&mut self, name: &str, args: Vec<i32>) -> Piece {
        Piece::Library(self.library_function("format", name), args)
    }
}

/// The builtins print bools, and integers that an int can hold. The library prints the rest.
fn fits_builtin(class: Class) -> bool {
    matches!(
        class,
        Class::Bool | Class::Integer { bits: ..32, .. } | Class::Integer { bits: 32, signed: true }
    )
}
