//! The intermediate representation: the few parts of LLVM IR that we need, as
//! data. Printed, it is LLVM's text. The back ends see nothing else of a program.

mod builder;
mod builtin;
mod calls;
mod cfg;
mod hints;
mod memory;
mod module;
mod op;
mod operands;
mod print;
mod roots;
mod spell;
mod table;
mod unwind;
mod used;
mod value;

use std::collections::BTreeSet;

use smol_str::SmolStr;

pub use builder::{Block, Builder};
pub(crate) use builtin::{Builtin, MATH, MATH2};
pub(crate) use calls::reached;
pub(crate) use op::{Cast, FloatOp};
pub use op::{Op, Predicate};
pub(crate) use print::Printer;
pub(crate) use roots::Rooting;
pub(crate) use table::{Cell, Table};
pub(crate) use used::Used;
pub use value::{Type, Value};

use crate::support::span::Span;

/// How the symbols of the library start, and none of a program.
pub(crate) const LIBRARY_PREFIX: &str = "ugo.";

/// How the name starts of a slot that holds something only within one statement.
pub(crate) const SCRATCH: &str = "unnamed.value";

/// A whole program. Its `Display` is LLVM IR.
#[derive(Debug)]
pub struct Module {
    /// The name and the fields of each [`Type::Named`].
    pub(crate) structs: Vec<(SmolStr, Vec<Type>)>,
    /// The string constants, and the bytes of long literals.
    pub(crate) texts: Vec<Text>,
    pub(crate) tables: Vec<Table>,
    pub(crate) globals: Vec<Variable>,
    /// The last one is `main`.
    pub(crate) functions: Vec<Function>,
}

#[derive(Debug)]
pub(crate) struct Text(pub Vec<u8>);

/// A piece of memory: a global, or a slot in a function's frame.
#[derive(Clone, Debug)]
pub(crate) struct Variable {
    pub name: SmolStr,
    pub ty: Type,
    /// In bytes. LLVM works this out from the type, and the JIT takes it from here.
    pub size: u64,
}

impl Variable {
    /// What a pass leaves in the place of a slot that it has done away with.
    pub const UNUSED: Variable =
        Variable { name: SmolStr::new_static("unused"), ty: Type::I8, size: 0 };
}

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub symbol: String,
    pub params: Vec<Type>,
    pub param_names: Vec<SmolStr>,
    pub result: Type,
    /// Each is an `alloca` at the top of the entry block.
    pub slots: Vec<Variable>,
    /// What each [`Value::Fixed`] points to, if it is not zero, and its type.
    pub fixed: Vec<(Option<Address>, Type)>,
    /// The fields of each [`Value::Record`], and its type.
    pub records: Vec<(Vec<Value>, Type)>,
    /// The type of each temporary.
    pub temps: Vec<Type>,
    /// The name of each label.
    pub labels: Vec<SmolStr>,
    /// The entry block comes first.
    pub blocks: Vec<BasicBlock>,
    /// Where it goes on after a call that a panic is unwinding. A function that can stop that
    /// has such a block from the start, and a pass gives one to the others that need it.
    pub landing: Option<Label>,
    /// Whether it only stands in for one instruction, and is no function of the program.
    pub is_guard: bool,
    pub in_library: bool,
    /// Where it is declared, if it has no blocks and is left to the linker.
    pub external: Option<Span>,
    /// For such a function, which of its parameters C takes to be signed.
    pub signed_params: Vec<bool>,
}

/// Instructions that run in order, then exactly one terminator.
#[derive(Clone, Debug)]
pub(crate) struct BasicBlock {
    pub label: Label,
    pub insts: Vec<Inst>,
    pub terminator: Terminator,
    /// The statement that the terminator comes from.
    pub origin: Option<Span>,
}

/// An index into a function's labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(pub usize);

#[derive(Clone, Debug)]
pub(crate) struct Inst {
    /// The temporary that it sets, if it has a result.
    pub temp: Option<usize>,
    pub kind: InstKind,
    /// The statement that it comes from.
    pub origin: Option<Span>,
}

#[derive(Clone, Debug)]
pub(crate) enum InstKind {
    Binary(Op, Value, Value),
    Float(FloatOp, Value),
    Cast(Cast, Value),
    Call(Callee, Vec<Value>),
    Load(Address),
    Store(Value, Address),
    /// From a struct's address to that of a field, which lies `offset` bytes in.
    Field {
        base: Value,
        index: usize,
        offset: u64,
    },
    /// From an array's address to that of an element. Each takes `stride` bytes.
    Element {
        base: Value,
        index: Value,
        stride: u64,
    },
    /// Copies bytes. The two places may overlap.
    Move {
        to: Value,
        from: Value,
        size: Value,
    },
    /// Sets bytes to zero.
    Clear {
        to: Value,
        size: Value,
    },
    /// Moves an address by a number of bytes.
    Offset(Value, Value),
    /// Whichever value goes with the block that jumped here. It starts its block.
    Phi(Box<[(Value, Label)]>),
    /// One field of a struct.
    Extract(Value, usize),
    /// A struct with one field replaced. `None` is a struct whose fields are not yet set.
    Insert(Option<Value>, Value, usize),
    /// A condition, the value if it holds, and the value if not.
    Select(Box<[Value; 3]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Callee {
    Builtin(Builtin),
    /// An index into the module's functions.
    Function(usize),
    /// The function that a pointer points to.
    Indirect(Value),
}

/// Where a value lies: in one of the module's globals or of the function's slots, by its
/// index, or wherever a pointer points.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Address {
    Global(usize),
    Slot(usize),
    Pointer(Value),
}

/// How control leaves a block.
#[derive(Clone, Debug)]
pub(crate) enum Terminator {
    Ret(Value),
    Jump(Label),
    /// To the first label if the value is true, else to the second.
    Branch(Value, Label, Label),
    /// To the label of the matching case, else to the first.
    Switch(Value, Label, Vec<(i64, Label)>),
    /// A promise that control never gets here.
    Unreachable,
}

/// The builtins that these functions call.
pub(crate) fn builtins<'a>(functions: impl IntoIterator<Item = &'a Function>) -> BTreeSet<Builtin> {
    let mut builtins = BTreeSet::new();
    for callee in functions.into_iter().flat_map(Function::callees) {
        if let Callee::Builtin(builtin) = callee {
            builtins.insert(builtin);
        }
    }
    builtins
}

impl Module {
    /// The first function that is called but has no body, and where it is declared.
    pub(crate) fn first_external(&self) -> Option<(&str, Span)> {
        self.functions.iter().flat_map(Function::callees).find_map(|callee| match callee {
            Callee::Function(index) => {
                Some((self.functions[index].symbol.as_str(), self.functions[index].external?))
            }
            _ => None,
        })
    }
}

impl Function {
    pub fn type_of(&self, value: Value) -> &Type {
        match value {
            Value::Void => &Type::Void,
            Value::I1(_) => &Type::I1,
            Value::I8(_) => &Type::I8,
            Value::I16(_) => &Type::I16,
            Value::I32(_) => &Type::I32,
            Value::I64(_) => &Type::I64,
            Value::F32(_) => &Type::F32,
            Value::F64(_) => &Type::F64,
            Value::Temp(index) => &self.temps[index],
            Value::Param(index) => &self.params[index],
            Value::Text(_) | Value::Table(_) | Value::Function(_) => &Type::Pointer,
            Value::Record(index) => &self.records[index].1,
            Value::Fixed(index) => &self.fixed[index].1,
        }
    }

    /// The type of what an instruction gives.
    pub fn result_of(&self, inst: &Inst) -> &Type {
        match inst.temp {
            Some(temp) => &self.temps[temp],
            None => &Type::Void,
        }
    }

    /// How an instruction with one operand is written, and that operand.
    fn spelling(&self, inst: &Inst) -> Option<(op::Spelling, Value)> {
        match inst.kind {
            InstKind::Float(op, value) => Some((op.spelling(self.type_of(value)), value)),
            InstKind::Cast(cast, value) => {
                Some((cast.spelling(self.type_of(value), self.result_of(inst)), value))
            }
            _ => None,
        }
    }

    pub fn callees(&self) -> impl Iterator<Item = Callee> {
        self.blocks.iter().flat_map(|block| &block.insts).filter_map(|inst| match inst.kind {
            InstKind::Call(callee, _) => Some(callee),
            _ => None,
        })
    }
}

impl Terminator {
    /// The labels that control can go to next.
    pub fn successors(&self) -> Vec<Label> {
        match self {
            Terminator::Ret(_) | Terminator::Unreachable => Vec::new(),
            Terminator::Jump(label) => vec![*label],
            Terminator::Branch(_, yes, no) => vec![*yes, *no],
            Terminator::Switch(_, default, cases) => {
                cases.iter().map(|case| case.1).chain([*default]).collect()
            }
        }
    }
}
