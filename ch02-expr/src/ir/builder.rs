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
}

impl Builder {
    /// Starts a function, and gives its entry block.
    pub fn new(symbol: String, result: Type) -> (Builder, Block) {
        let function = Function { symbol, result, temps: Vec::new(), blocks: Vec::new() };
        (Builder { function }, Block { insts: Vec::new() })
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

    fn append(&mut self, block: &mut Block, kind: InstKind, ty: Type) -> Value {
        let temp = self.function.temps.len();
        self.function.temps.push(ty);
        block.insts.push(Inst { temp, kind });
        Value::Temp(temp)
    }

    /// Ends `block` by returning from the function.
    pub fn ret(&mut self, block: Block, value: Value) {
        self.terminate(block, Terminator::Ret(value));
    }

    fn terminate(&mut self, Block { insts }: Block, terminator: Terminator) {
        self.function.blocks.push(BasicBlock { insts, terminator });
    }
}
