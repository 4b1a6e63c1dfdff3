//! Writes a function as the [`Printer`] does, in a fraction of its time. That one's `write!` makes
//! several calls through pointers for each word. Here the commonest lines go straight into a
//! string, and all the others are left to it.

use std::fmt::{Display, Write, from_fn};

use crate::ir::*;

/// Adds the function to the text, as a definition or else as a declaration.
pub fn function(text: &mut String, module: &Module, function: &Function) {
    let printer = Printer { module, function, source: None };
    let mut writer = Writer { text, printer: &printer, function };
    if function.external.is_some() {
        writer.slowly(from_fn(|f| printer.declaration(f)));
    } else {
        writer.slowly(from_fn(|f| printer.opening(f)));
        function.blocks.iter().for_each(|block| writer.block(block));
        writer.put("}\n");
    }
}

struct Writer<'a> {
    text: &'a mut String,
    printer: &'a Printer<'a>,
    function: &'a Function,
}

impl Writer<'_> {
    fn block(&mut self, block: &BasicBlock) {
        let function = self.function;
        self.name(&function.labels[block.label.0]).put(":\n");
        if block.label == Label(0) {
            for Variable { name, ty, .. } in &function.slots {
                self.put("  %").name(name).put(" = alloca ").ty(ty).put("\n");
            }
        }
        for inst in &block.insts {
            match inst.temp {
                Some(temp) => self.put("  %t").number(temp).put(" = "),
                None => self.put("  "),
            };
            self.inst(inst).put("\n");
        }
        self.put("  ").terminator(&block.terminator).put("\n");
    }

    fn inst(&mut self, inst: &Inst) -> &mut Self {
        let (printer, ty) = (self.printer, self.function.result_of(inst));
        match inst.kind {
            InstKind::Load(address) => self.put("load ").ty(ty).put(", ").address(address),
            InstKind::Store(value, address) => {
                self.put("store ").typed(value).put(", ").address(address)
            }
            InstKind::Field { base, index, .. } => self.part(base).put("i32 ").number(index),
            InstKind::Element { base, index, .. } => self.part(base).typed(index),
            InstKind::Binary(op, left, right) => {
                self.put(op.mnemonic()).put(" ").typed(left).put(", ").value(right)
            }
            InstKind::Cast(Cast::Bitcast, value) => {
                self.put("bitcast ").typed(value).put(" to ").ty(ty)
            }
            InstKind::Extract(from, index) => {
                self.put("extractvalue ").typed(from).put(", ").number(index)
            }
            InstKind::Call(Callee::Function(index), ref args)
                if let callee @ Function { external: None, .. } =
                    &printer.module.functions[index] =>
            {
                self.put(if callee.is_guard { "call " } else { "notail call " }).ty(ty);
                self.put(" @").name(&callee.symbol).put("(");
                self.list(args, |writer, &arg| writer.typed(arg)).put(")")
            }
            _ => self.slowly(from_fn(|f| printer.inst(f, inst))),
        }
    }

    /// All of a `getelementptr` but its last index.
    fn part(&mut self, base: Value) -> &mut Self {
        let whole = self.function.type_of(base).pointee();
        self.put("getelementptr inbounds ").ty(whole).put(", ").typed(base).put(", i32 0, ")
    }

    fn terminator(&mut self, terminator: &Terminator) -> &mut Self {
        let printer = self.printer;
        match *terminator {
            Terminator::Jump(to) => self.put("br ").label(to),
            Terminator::Branch(cond, yes, no) => {
                self.put("br ").typed(cond).put(", ").label(yes).put(", ").label(no)
            }
            _ => self.slowly(from_fn(|f| printer.terminator(f, terminator))),
        }
    }

    fn label(&mut self, label: Label) -> &mut Self {
        let name = &self.function.labels[label.0];
        self.put("label %").name(name)
    }

    fn address(&mut self, address: Address) -> &mut Self {
        let (sigil, Variable { name, ty, .. }) = match address {
            Address::Pointer(pointer) => return self.typed(pointer),
            Address::Global(index) => ("* @", &self.printer.module.globals[index]),
            Address::Slot(index) => ("* %", &self.function.slots[index]),
        };
        self.ty(ty).put(sigil).name(name)
    }

    fn typed(&mut self, value: Value) -> &mut Self {
        self.ty(self.function.type_of(value)).put(" ").value(value)
    }

    fn value(&mut self, value: Value) -> &mut Self {
        match value {
            Value::Temp(index) => self.put("%t").number(index),
            Value::I32(n) => self.number(n),
            Value::Fixed(index) if let Some(Address::Slot(slot)) = self.function.fixed[index].0 => {
                let name = &self.function.slots[slot].name;
                self.put("%").name(name)
            }
            _ => self.slowly(self.printer.value(value)),
        }
    }

    fn ty(&mut self, ty: &Type) -> &mut Self {
        match ty {
            Type::I1 => self.put("i1"),
            Type::I32 => self.put("i32"),
            Type::Pointer => self.put("i8*"),
            Type::PointerTo(pointee) => self.ty(pointee).put("*"),
            Type::Named(name) => self.put("%").name(name),
            Type::Array(length, element) => {
                self.put("[").number(*length).put(" x ").ty(element).put("]")
            }
            Type::Struct(fields) if !fields.is_empty() => {
                self.put("{ ").list(fields, Self::ty).put(" }")
            }
            _ => self.slowly(ty),
        }
    }

    fn list<T>(
        &mut self,
        items: &[T],
        write: impl for<'w> Fn(&'w mut Self, &T) -> &'w mut Self,
    ) -> &mut Self {
        for (index, item) in items.iter().enumerate() {
            write(if index > 0 { self.put(", ") } else { self }, item);
        }
        self
    }

    fn name(&mut self, name: &str) -> &mut Self {
        if name.is_ascii() { self.put(name) } else { self.put("\"").put(name).put("\"") }
    }

    fn number(&mut self, n: impl itoa::Integer) -> &mut Self {
        self.put(itoa::Buffer::new().format(n))
    }

    /// Where it is inlined with a constant, this is a store or two.
    #[inline(always)]
    fn put(&mut self, piece: &str) -> &mut Self {
        self.text.push_str(piece);
        self
    }

    fn slowly(&mut self, piece: impl Display) -> &mut Self {
        write!(self.text, "{piece}").expect("a string takes all that it is given");
        self
    }
}
