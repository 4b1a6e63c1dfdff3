//! A function in the form that the interpreter runs.
//!
//! Each scalar is a word in a *register*, with zeros above its own bits. Constants have registers
//! too, so that every operand is read in one way. Of a type, only its width is left.

use crate::ir::{Builtin, Cast, FloatOp, Label, Op};

/// An index into the words of one call.
pub type Register = u32;

/// It has the address of the call's slots. The parameters come next.
pub const FRAME: Register = 0;

pub struct Script {
    /// What the registers hold when a call starts.
    pub registers: Vec<u64>,
    pub frame_bytes: usize,
    /// By label.
    pub blocks: Vec<Block>,
}

#[derive(Default)]
pub struct Block {
    pub steps: Vec<Step>,
    pub exit: Exit,
}

/// Work on one scalar, or a call.
pub enum Step {
    Binary { to: Register, op: Op, bits: u32, left: Register, right: Register },
    Float { to: Register, op: FloatOp, bits: u32, from: Register },
    Cast { to: Register, cast: Cast, bits: [u32; 2], from: Register },
    Load { to: Register, place: Place, size: u8 },
    Store { from: Register, place: Place, size: u8 },
    Address { to: Register, place: Place },
    Element { to: Register, base: Register, index: Register, stride: u64 },
    Move { to: Register, from: Register, size: Register },
    Clear { to: Register, size: Register },
    Select { to: Register, cond: Register, yes: Register, no: Register },
    Phi { to: Register, from: Register, after: Label },
    Call { first_result: Register, target: Box<Target>, args: Box<[Register]> },
}

/// So many bytes past the address in a register.
#[derive(Clone, Copy)]
pub struct Place {
    pub base: Register,
    pub offset: u32,
}

pub enum Target {
    Builtin(Builtin),
    Function(usize),
    /// The function whose entry a register points to.
    Entry(Register),
    /// The caller's own machine code, from a label on.
    OwnCode(Label),
}

/// A [`Terminator`](crate::ir::Terminator), with registers for its values.
#[derive(Default)]
pub enum Exit {
    Ret(Box<[Register]>),
    Jump(Label),
    Branch(Register, Label, Label),
    Switch(Register, Label, Vec<(u64, Label)>),
    #[default]
    Unreachable,
}

impl Script {
    /// What one call takes, for its slots and its registers.
    pub fn bytes(&self) -> usize {
        self.frame_bytes + size_of_val(&self.registers[..])
    }
}
