//! Builds one function. A [`Block`] is a place where code can still go, and each
//! terminator consumes its block, so Rust itself refuses anything after a `ret`.

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::*;

/// LLVM refuses a very long local name.
const LONGEST_NAME: usize = 100;

/// A basic block that has no terminator yet.
#[derive(Debug)]
#[must_use = "a block must end in a terminator"]
pub struct Block {
    pub(crate) label: Label,
    insts: Vec<Inst>,
}

impl Block {
    /// One of the blocks of a reopened function, as yet empty.
    pub(crate) fn again(label: Label) -> Block {
        Block { label, insts: Vec::new() }
    }

    pub(crate) fn keep(&mut self, inst: Inst) {
        self.insts.push(inst);
    }
}

/// A function under construction.
#[derive(Debug)]
pub struct Builder {
    pub(crate) function: Function,
    /// The statement that new instructions come from.
    pub(crate) origin: Option<Span>,
    /// How often each name has been given to a parameter, a slot or a label.
    names: FxHashMap<SmolStr, usize>,
    /// For each label, whether some terminator goes to it.
    reached: Vec<bool>,
}

impl Builder {
    /// Starts a function, and gives its entry block.
    pub fn new(symbol: String, result: Type) -> (Builder, Block) {
        let function = Function {
            symbol,
            params: Vec::new(),
            param_names: Vec::new(),
            result,
            slots: Vec::new(),
            fixed: Vec::new(),
            records: Vec::new(),
            temps: Vec::new(),
            labels: Vec::new(),
            blocks: Vec::new(),
            landing: None,
            is_guard: false,
            in_library: false,
            external: None,
            signed_params: Vec::new(),
        };
        let mut builder =
            Builder { function, origin: None, names: FxHashMap::default(), reached: Vec::new() };
        let entry = builder.block("entry");
        (builder, entry)
    }

    /// Takes a finished function apart, for a pass to build again with changes.
    pub(crate) fn reopen(mut function: Function) -> (Builder, Vec<BasicBlock>) {
        let (blocks, reached) =
            (std::mem::take(&mut function.blocks), vec![false; function.labels.len()]);
        let names = function.labels.iter().map(|label| (label.clone(), 1)).collect();
        (Builder { function, origin: None, names, reached }, blocks)
    }

    pub(crate) fn finish(self) -> Function {
        self.function
    }

    pub(crate) fn type_of(&self, value: Value) -> &Type {
        self.function.type_of(value)
    }

    pub(crate) fn param(&mut self, name: &str, ty: Type) -> Value {
        let name = self.unique(name);
        self.function.param_names.push(name);
        self.function.params.push(ty);
        Value::Param(self.function.params.len() - 1)
    }

    /// Adds a slot. However often the code around its variable runs, it is
    /// allocated once, in the entry block.
    pub(crate) fn slot(&mut self, name: &str, ty: Type, size: u64) -> Address {
        let name = self.unique(name);
        self.function.slots.push(Variable { name, ty, size });
        Address::Slot(self.function.slots.len() - 1)
    }

    /// A new block. It joins the function when it gets its terminator.
    pub(crate) fn block(&mut self, name: &str) -> Block {
        let name = self.unique(name);
        self.function.labels.push(name);
        self.reached.push(false);
        Block { label: Label(self.function.labels.len() - 1), insts: Vec::new() }
    }

    /// The block that a panic unwinds to.
    pub(crate) fn landing(&mut self) -> Block {
        let block = self.block("panic.landing");
        self.function.landing = Some(block.label);
        block
    }

    /// The block, unless no terminator so far goes to it.
    pub(crate) fn if_reached(&self, block: Block) -> Option<Block> {
        self.reached[block.label.0].then_some(block)
    }

    /// `x`, then `x.1`, `x.2` and so on. The temporaries already have `t0`, `t1`, ….
    fn unique(&mut self, name: &str) -> SmolStr {
        let name = &name[..name.floor_char_boundary(LONGEST_NAME)];
        let is_temp = name.strip_prefix('t').is_some_and(|number| number.parse::<usize>().is_ok());
        let uses = self.names.entry(name.into()).or_insert(is_temp.into());
        *uses += 1;
        match *uses - 1 {
            0 => name.into(),
            earlier => format_smolstr!("{name}.{earlier}"),
        }
    }

    /// Appends an operation to `block`, and gives its result.
    pub fn binary(&mut self, block: &mut Block, op: Op, left: Value, right: Value) -> Value {
        let ty = if let Op::Compare(_) = op { Type::I1 } else { self.type_of(left).clone() };
        self.append(block, InstKind::Binary(op, left, right), ty)
    }

    pub(crate) fn float(&mut self, block: &mut Block, op: FloatOp, value: Value) -> Value {
        let ty = self.type_of(value).clone();
        self.append(block, InstKind::Float(op, value), ty)
    }

    pub(crate) fn cast(&mut self, block: &mut Block, cast: Cast, value: Value, to: Type) -> Value {
        self.append(block, InstKind::Cast(cast, value), to)
    }

    pub(crate) fn call(
        &mut self,
        block: &mut Block,
        callee: Callee,
        args: Vec<Value>,
        result: Type,
    ) -> Value {
        self.append(block, InstKind::Call(callee, args), result)
    }

    /// Calls the code at an address. Its type is that of the arguments and the result.
    pub(crate) fn call_address(
        &mut self,
        block: &mut Block,
        code: Value,
        args: Vec<Value>,
        result: Type,
    ) -> Value {
        let params = args.iter().map(|&arg| self.type_of(arg).clone()).collect();
        let code =
            self.retype(block, code, Type::Function(params, result.clone().into()).pointer());
        self.call(block, Callee::Indirect(code), args, result)
    }

    pub(crate) fn phi(&mut self, block: &mut Block, incoming: [(Value, Label); 2]) -> Value {
        let ty = self.type_of(incoming[0].0).clone();
        self.append(block, InstKind::Phi(incoming.into()), ty)
    }

    pub(crate) fn select(
        &mut self,
        block: &mut Block,
        cond: Value,
        yes: Value,
        no: Value,
    ) -> Value {
        let ty = self.type_of(yes).clone();
        self.append(block, InstKind::Select([cond, yes, no].into()), ty)
    }

    /// Makes one value of several, as a function must of its results.
    pub(crate) fn pack(&mut self, block: &mut Block, fields: &[Value]) -> Value {
        if fields.len() < 2 {
            return fields.first().copied().unwrap_or(Value::Void);
        }
        let (ty, mut packed) = (self.struct_of(fields), None);
        for (index, &field) in fields.iter().enumerate() {
            packed = Some(self.append(block, InstKind::Insert(packed, field, index), ty.clone()));
        }
        packed.unwrap_or(Value::Void)
    }

    /// The same for constants, which needs no instruction.
    pub(crate) fn record(&mut self, fields: Vec<Value>) -> Value {
        let ty = self.struct_of(&fields);
        self.function.records.push((fields, ty));
        Value::Record(self.function.records.len() - 1)
    }

    fn struct_of(&self, fields: &[Value]) -> Type {
        Type::Struct(fields.iter().map(|&field| self.type_of(field).clone()).collect())
    }

    /// One field of a struct.
    pub(crate) fn extract(&mut self, block: &mut Block, from: Value, index: usize) -> Value {
        match (from, self.type_of(from)) {
            (Value::Record(record), _) => self.function.records[record].0[index],
            (_, Type::Struct(fields)) => {
                self.append(block, InstKind::Extract(from, index), fields[index].clone())
            }
            _ => unreachable!("only a struct has fields"),
        }
    }

    pub(crate) fn append(&mut self, block: &mut Block, kind: InstKind, ty: Type) -> Value {
        let temp = (ty != Type::Void).then_some(self.function.temps.len());
        self.function.temps.extend(temp.map(|_| ty));
        block.insts.push(Inst { temp, kind, origin: self.origin });
        temp.map_or(Value::Void, Value::Temp)
    }

    /// Ends `block` by returning from the function.
    pub fn ret(&mut self, block: Block, value: Value) {
        self.terminate(block, Terminator::Ret(value));
    }

    /// Returns to a caller that will not look at the result.
    pub(crate) fn ret_anything(&mut self, block: Block) {
        let result = self.function.result.clone();
        let value = if result == Type::Void { Value::Void } else { self.null(result) };
        self.ret(block, value);
    }

    pub(crate) fn jump(&mut self, block: Block, to: Label) {
        self.terminate(block, Terminator::Jump(to));
    }

    pub(crate) fn branch(&mut self, block: Block, cond: Value, yes: Label, no: Label) {
        self.terminate(block, Terminator::Branch(cond, yes, no));
    }

    pub(crate) fn switch(
        &mut self,
        block: Block,
        tag: Value,
        default: Label,
        cases: Vec<(i64, Label)>,
    ) {
        self.terminate(block, Terminator::Switch(tag, default, cases));
    }

    pub(crate) fn unreachable(&mut self, block: Block) {
        self.terminate(block, Terminator::Unreachable);
    }

    pub(crate) fn terminate(&mut self, Block { label, insts }: Block, terminator: Terminator) {
        for successor in terminator.successors() {
            self.reached[successor.0] = true;
        }
        self.function.blocks.push(BasicBlock { label, insts, terminator, origin: self.origin });
    }
}
