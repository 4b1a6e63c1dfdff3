//! Writes a function as LLVM's text. Pointers are written `i32*`, so that LLVM 14
//! and all later versions read it.

use std::fmt::{self, Display, Formatter, from_fn};

use super::op::Spelling;
use super::spell::{MEMMOVE, MEMSET, float, for_c, list, quoted, zero};
use super::*;
use crate::support::source::Sources;

pub struct Printer<'a> {
    pub module: &'a Module,
    pub function: &'a Function,
    pub source: Option<&'a Sources>,
}

impl Printer<'_> {
    pub fn declaration(&self, f: &mut Formatter) -> fmt::Result {
        let Function { symbol, params, result, .. } = self.function;
        let params = list(
            params.iter().enumerate().map(|(index, ty)| for_c(ty, is_signed(self.function, index))),
        );
        writeln!(f, "declare {result} @{}({params})", quoted(symbol))
    }

    pub fn definition(&self, f: &mut Formatter) -> fmt::Result {
        self.opening(f)?;
        for block in &self.function.blocks {
            self.block(f, block)?;
        }
        writeln!(f, "}}")
    }

    pub fn opening(&self, f: &mut Formatter) -> fmt::Result {
        let Function { symbol, params, result, .. } = self.function;
        // LLVM optimises more boldly when it knows that it sees every caller.
        let linkage = if symbol == "main" { "" } else { "internal " };
        let params = list((0..params.len()).map(|index| self.typed(Value::Param(index))));
        let attributes = self.function.attributes();
        writeln!(f, "define {linkage}{result} @{}({params}) {attributes}{{", quoted(symbol))
    }

    pub fn block(&self, f: &mut Formatter, block: &BasicBlock) -> fmt::Result {
        writeln!(f, "{}:", quoted(&self.function.labels[block.label.0]))?;
        if block.label == Label(0) {
            for Variable { name, ty, .. } in &self.function.slots {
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

    pub fn inst(&self, f: &mut Formatter, inst: &Inst) -> fmt::Result {
        let ty = self.function.result_of(inst);
        match inst.kind {
            InstKind::Binary(op, left, right) => {
                write!(f, "{} {}, {}", op.mnemonic(), self.typed(left), self.value(right))
            }
            InstKind::Float(..) | InstKind::Cast(..) => self.unary(f, inst, ty),
            InstKind::Call(callee, ref args) => self.call(f, callee, args, ty),
            InstKind::Load(address) => write!(f, "load {ty}, {}", self.address(address)),
            InstKind::Store(value, address) => {
                write!(f, "store {}, {}", self.typed(value), self.address(address))
            }
            InstKind::Field { base, index, .. } => self.part(f, base, Value::I32(index as i32)),
            InstKind::Element { base, index, .. } => self.part(f, base, index),
            InstKind::Move { to, from, size } => {
                write!(
                    f,
                    "call {MEMMOVE}({}, {}, {}, i1 false)",
                    self.typed(to),
                    self.typed(from),
                    self.typed(size)
                )
            }
            InstKind::Clear { to, size } => {
                write!(f, "call {MEMSET}({}, i8 0, {}, i1 false)", self.typed(to), self.typed(size))
            }
            InstKind::Offset(base, bytes) => {
                write!(f, "getelementptr i8, {}, {}", self.typed(base), self.typed(bytes))
            }
            InstKind::Phi(ref incoming) => {
                let entry = |&(value, from): &(Value, Label)| {
                    format!("[ {}, {} ]", self.value(value), self.label(from))
                };
                write!(f, "phi {ty} {}", list(incoming.iter().map(entry)))
            }
            InstKind::Extract(from, index) => {
                write!(f, "extractvalue {}, {index}", self.typed(from))
            }
            InstKind::Insert(None, field, index) => {
                write!(f, "insertvalue {ty} poison, {}, {index}", self.typed(field))
            }
            InstKind::Insert(Some(into), field, index) => {
                write!(f, "insertvalue {}, {}, {index}", self.typed(into), self.typed(field))
            }
            InstKind::Select(ref operands) => {
                write!(f, "select {}", list(operands.iter().map(|&value| self.typed(value))))
            }
        }
    }

    /// LLVM takes every pointer for the start of a row of such things. The 0 picks the first.
    fn part(&self, f: &mut Formatter, base: Value, index: Value) -> fmt::Result {
        let whole = self.function.type_of(base).pointee();
        write!(
            f,
            "getelementptr inbounds {whole}, {}, i32 0, {}",
            self.typed(base),
            self.typed(index)
        )
    }

    fn unary(&self, f: &mut Formatter, inst: &Inst, ty: &Type) -> fmt::Result {
        let (spelling, value) = self.function.spelling(inst).expect("it has one operand");
        match (spelling, &inst.kind) {
            (Spelling::Intrinsic(name), _) => write!(f, "call {ty} @{name}({})", self.typed(value)),
            (Spelling::Instruction(name), InstKind::Cast(..)) => {
                write!(f, "{name} {} to {ty}", self.typed(value))
            }
            (Spelling::Instruction(name), _) => write!(f, "{name} {}", self.typed(value)),
        }
    }

    fn call(&self, f: &mut Formatter, callee: Callee, args: &[Value], ty: &Type) -> fmt::Result {
        match callee {
            Callee::Builtin(builtin) => {
                let args = list(args.iter().map(|&arg| self.typed_for_c(arg, false)));
                write!(f, "call {ty} @ugo_builtin_{}({args})", builtin.signature().0)
            }
            Callee::Indirect(code) => write!(
                f,
                "notail call {ty} {}({})",
                self.value(code),
                list(args.iter().map(|&arg| self.typed(arg)))
            ),
            Callee::Function(index) => {
                let function = &self.module.functions[index];
                // Without `notail`, LLVM may turn endless recursion into an
                // endless loop, where Go reports a stack overflow.
                if !function.is_guard {
                    f.write_str("notail ")?;
                }
                write!(f, "call {ty} @{}", quoted(&function.symbol))?;
                if function.external.is_some() {
                    let to_c = |(index, &arg)| self.typed_for_c(arg, is_signed(function, index));
                    return write!(f, "({})", list(args.iter().enumerate().map(to_c)));
                }
                write!(f, "({})", list(args.iter().map(|&arg| self.typed(arg))))
            }
        }
    }

    pub fn terminator(&self, f: &mut Formatter, terminator: &Terminator) -> fmt::Result {
        match *terminator {
            Terminator::Ret(Value::Void) => f.write_str("ret void"),
            Terminator::Ret(value) => write!(f, "ret {}", self.typed(value)),
            Terminator::Jump(to) => write!(f, "br label {}", self.label(to)),
            Terminator::Branch(cond, yes, no) => write!(
                f,
                "br {}, label {}, label {}",
                self.typed(cond),
                self.label(yes),
                self.label(no)
            ),
            Terminator::Switch(tag, default, ref cases) => {
                writeln!(f, "switch {}, label {} [", self.typed(tag), self.label(default))?;
                for &(value, to) in cases {
                    let value = Value::integer(self.function.type_of(tag), value);
                    writeln!(f, "    {}, label {}", self.typed(value), self.label(to))?;
                }
                f.write_str("  ]")
            }
            Terminator::Unreachable => f.write_str("unreachable"),
        }
    }

    fn end_line(&self, f: &mut Formatter, origin: Option<Span>) -> fmt::Result {
        let origin = origin.filter(|_| !self.function.in_library);
        let (Some(source), Some(span)) = (self.source, origin) else {
            return f.write_str("\n");
        };
        let source = &source[span];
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

    fn typed_for_c(&self, value: Value, is_signed: bool) -> impl Display {
        from_fn(move |f| {
            write!(f, "{} {}", for_c(self.function.type_of(value), is_signed), self.value(value))
        })
    }

    pub fn value(&self, value: Value) -> impl Display {
        from_fn(move |f| match value {
            Value::Void => Ok(()),
            Value::I1(b) => b.fmt(f),
            Value::I8(n) => n.fmt(f),
            Value::I16(n) => n.fmt(f),
            Value::I32(n) => n.fmt(f),
            Value::I64(n) => n.fmt(f),
            Value::F32(bits) => float(f32::from_bits(bits).into()).fmt(f),
            Value::F64(bits) => float(f64::from_bits(bits)).fmt(f),
            Value::Temp(index) => write!(f, "%t{index}"),
            Value::Param(index) => write!(f, "%{}", quoted(&self.function.param_names[index])),
            Value::Text(index) => self.module.text_address(index).fmt(f),
            Value::Table(index) => self.module.table_address(index).fmt(f),
            Value::Function(index) => self.module.function_address(index).fmt(f),
            Value::Record(index) => {
                let fields = &self.function.records[index].0;
                write!(
                    f,
                    "{{ {} }}",
                    list(fields.iter().map(|&field| self.typed(field).to_string()))
                )
            }
            Value::Fixed(index) => match self.function.fixed[index].0 {
                Some(address) => self.variable(address).1.fmt(f),
                None => f.write_str(zero(&self.function.fixed[index].1)),
            },
        })
    }

    fn address(&self, address: Address) -> impl Display {
        from_fn(move |f| match address {
            Address::Pointer(pointer) => self.typed(pointer).fmt(f),
            _ => {
                let (ty, name) = self.variable(address);
                write!(f, "{ty}* {name}")
            }
        })
    }

    /// The type and the name of a global or a slot.
    fn variable(&self, address: Address) -> (&Type, impl Display) {
        let (sigil, Variable { name, ty, .. }) = match address {
            Address::Global(index) => ('@', &self.module.globals[index]),
            Address::Slot(index) => ('%', &self.function.slots[index]),
            Address::Pointer(_) => unreachable!("what a pointer points to has no name"),
        };
        (ty, from_fn(move |f| write!(f, "{sigil}{}", quoted(name))))
    }

    fn label(&self, label: Label) -> impl Display {
        from_fn(move |f| write!(f, "%{}", quoted(&self.function.labels[label.0])))
    }
}

fn is_signed(function: &Function, param: usize) -> bool {
    function.signed_params.get(param) == Some(&true)
}
