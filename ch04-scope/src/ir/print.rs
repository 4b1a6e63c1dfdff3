//! Writes the IR as LLVM's text. Pointers are written `i32*` and there is no
//! target triple, so that LLVM 14 and all later versions read it.

use std::fmt::{self, Display, Formatter, from_fn};

use super::spell::{list, paragraph, quoted};
use super::*;
use crate::support::source::Source;

impl Display for Module {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        self.text(None).fmt(f)
    }
}

impl Module {
    /// The text. Given the source, each instruction says which line it comes from.
    pub(crate) fn text(&self, source: Option<&Source>) -> impl Display {
        from_fn(move |f| {
            self.write_header(f)?;
            for (index, function) in self.functions.iter().enumerate() {
                if index > 0 {
                    writeln!(f)?;
                }
                Printer { module: self, function, source }.function(f)?;
            }
            Ok(())
        })
    }

    /// What the functions refer to, each kind in a paragraph.
    fn write_header(&self, f: &mut Formatter) -> fmt::Result {
        paragraph(f, self.builtins(), |f, builtin| {
            let (name, params, result) = builtin.signature();
            writeln!(f, "declare {result} @ugo_builtin_{name}({})", list(params))
        })?;
        paragraph(f, &self.globals, |f, Variable { name, ty }| {
            writeln!(f, "@{} = internal global {ty} 0", quoted(name))
        })
    }
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Type::Void => f.write_str("void"),
            Type::I32 => f.write_str("i32"),
        }
    }
}

impl Op {
    fn mnemonic(self) -> &'static str {
        match self {
            Op::Add => "add",
            Op::Sub => "sub",
            Op::Mul => "mul",
            Op::SDiv => "sdiv",
        }
    }
}

struct Printer<'a> {
    module: &'a Module,
    function: &'a Function,
    source: Option<&'a Source>,
}

impl Printer<'_> {
    fn function(&self, f: &mut Formatter) -> fmt::Result {
        let Function { symbol, params, result, blocks, .. } = self.function;
        // LLVM optimises more boldly when it knows that it sees every caller.
        let linkage = if symbol == "main" { "" } else { "internal " };
        let params = list((0..params.len()).map(|index| self.typed(Value::Param(index))));
        writeln!(f, "define {linkage}{result} @{}({params}) {{", quoted(symbol))?;
        for block in blocks {
            self.block(f, block)?;
        }
        writeln!(f, "}}")
    }

    fn block(&self, f: &mut Formatter, block: &BasicBlock) -> fmt::Result {
        writeln!(f, "{}:", quoted(&self.function.labels[block.label.0]))?;
        if block.label == Label(0) {
            for Variable { name, ty } in &self.function.slots {
                writeln!(f, "  %{} = alloca {ty}", quoted(name))?;
            }
        }
        for inst in &block.insts {
            match inst.temp {
                Some(temp) => write!(f, "  %t{temp} = ")?,
                None => f.write_str("  ")?,
            }
            self.inst(f, inst)?;
            self.end_line(f, inst.origin)?;
        }
        f.write_str("  ")?;
        self.terminator(f, &block.terminator)?;
        self.end_line(f, block.origin)
    }

    fn inst(&self, f: &mut Formatter, inst: &Inst) -> fmt::Result {
        let ty = self.function.result_of(inst);
        match inst.kind {
            InstKind::Binary(op, left, right) => {
                write!(f, "{} {}, {}", op.mnemonic(), self.typed(left), self.value(right))
            }
            InstKind::Call(callee, ref args) => self.call(f, callee, args, ty),
            InstKind::Load(address) => write!(f, "load {ty}, {}", self.address(address)),
            InstKind::Store(value, address) => {
                write!(f, "store {}, {}", self.typed(value), self.address(address))
            }
        }
    }

    fn call(&self, f: &mut Formatter, callee: Callee, args: &[Value], ty: &Type) -> fmt::Result {
        let typed = list(args.iter().map(|&arg| self.typed(arg)));
        match callee {
            Callee::Builtin(builtin) => {
                write!(f, "call {ty} @ugo_builtin_{}({typed})", builtin.signature().0)
            }
            Callee::Function(index) => {
                let function = &self.module.functions[index];
                write!(f, "call {ty} @{}({typed})", function.symbol)
            }
        }
    }

    fn terminator(&self, f: &mut Formatter, terminator: &Terminator) -> fmt::Result {
        match *terminator {
            Terminator::Ret(Value::Void) => f.write_str("ret void"),
            Terminator::Ret(value) => write!(f, "ret {}", self.typed(value)),
            Terminator::Switch(tag, default, ref cases) => {
                writeln!(f, "switch {}, label {} [", self.typed(tag), self.label(default))?;
                for &(value, to) in cases {
                    writeln!(f, "    i32 {value}, label {}", self.label(to))?;
                }
                f.write_str("  ]")
            }
            Terminator::Unreachable => f.write_str("unreachable"),
        }
    }

    fn end_line(&self, f: &mut Formatter, origin: Option<Span>) -> fmt::Result {
        let (Some(source), Some(span)) = (self.source, origin) else {
            return f.write_str("\n");
        };
        writeln!(
            f,
            "  ; {}:{}",
            source.name.replace(char::is_control, "?"),
            source.position(span.start).line
        )
    }

    fn typed(&self, value: Value) -> impl Display {
        from_fn(move |f| write!(f, "{} {}", self.function.type_of(value), self.value(value)))
    }

    fn value(&self, value: Value) -> impl Display {
        from_fn(move |f| match value {
            Value::Void => Ok(()),
            Value::I32(n) => n.fmt(f),
            Value::Temp(index) => write!(f, "%t{index}"),
            Value::Param(index) => write!(f, "%{}", quoted(&self.function.param_names[index])),
        })
    }

    fn address(&self, address: Address) -> impl Display {
        let (sigil, Variable { name, ty }) = match address {
            Address::Global(index) => ('@', &self.module.globals[index]),
            Address::Slot(index) => ('%', &self.function.slots[index]),
        };
        from_fn(move |f| write!(f, "{ty}* {sigil}{}", quoted(name)))
    }

    fn label(&self, label: Label) -> impl Display {
        from_fn(move |f| write!(f, "%{}", quoted(&self.function.labels[label.0])))
    }
}
