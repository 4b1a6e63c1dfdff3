//! Builds one function. A [`Block`] is a place where code can still go, and each
//! terminator consumes its block, so Rust itself refuses anything after a `ret`.

use super::*;

/// A basic block that has no terminator yet.
#[derive(Debug)]
#[must_use = "a block must end in a terminator"]
pub struct Block {
    insts: Vec<Inst>,
}

/// A function under construction.
#[derive(Debug)]
pub struct Builder {
    function: Function,
    /// The statement that new instructions come from.
    pub(crate) origin: Option<Span>,
}

impl Builder {
    /// Starts a function, and gives its entry block.
    pub fn new(symbol: String, result: Type) -> (Builder, Block) {
        let function = Function { symbol, result, temps: Vec::new(), blocks: Vec::new() };
        (Builder { function, origin: None }, Block { insts: Vec::new() })
    }

    pub(crate) fn finish(self) -> Function {
        self.function
    }

    fn type_of(&self, value: Value) -> &Type {
        self.function.type_of(value)
    }

    /// Appends an operation to `block`, and gives its result.
    pub fn binary(&mut self, block: &mut Block, op: Op, left: Value, right: Value) -> Value {
        let ty = self.type_of(left).clone();
        self.append(block, InstKind::Binary(op, left, right), ty)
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

    fn append(&mut self, block: &mut Block, kind: InstKind, ty: Type) -> Value {
        let temp = (ty != Type::Void).then_some(self.function.temps.len());
        self.function.temps.extend(temp.map(|_| ty));
        block.insts.push(Inst { temp, kind, origin: self.origin });
        temp.map_or(Value::Void, Value::Temp)
    }

    /// Ends `block` by returning from the function.
    pub fn ret(&mut self, block: Block, value: Value) {
        self.terminate(block, Terminator::Ret(value));
    }

    fn terminate(&mut self, Block { insts }: Block, terminator: Terminator) {
        self.function.blocks.push(BasicBlock { insts, terminator, origin: self.origin });
    }
}
