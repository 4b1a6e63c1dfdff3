//! Inlining: builds a function again, with a copy of a callee's body in the place of a call.
//! LLVM does this for itself, and Cranelift does not.

mod names;

use std::mem;

use super::loops;
use super::split::add_slot;
use crate::ir::*;
use names::Names;

/// The size of a function that is worth copying into its callers.
const SMALL: usize = 40;
const SMALL_FRAME_BYTES: u64 = 512;

/// How much one function may take in at its calls outside loops, and at those inside.
const BUDGETS: [usize; 2] = [250, 1200];

/// How deep copies may nest, and how many of those may be of one function.
const DEEPEST: usize = 6;
const MOST_ALIKE: usize = 2;

pub fn small_functions(module: &Module, function: &Function) -> Function {
    Inliner::rebuild(module, function, false)
}

/// A guard's only call never returns. So in place it costs the usual case a comparison or two,
/// and no saving of registers.
pub fn guards(module: &Module, function: &Function) -> Function {
    Inliner::rebuild(module, function, true)
}

struct Inliner<'a> {
    module: &'a Module,
    takes_guards: bool,
    new: Function,
    /// The block that is being filled.
    label: Label,
    insts: Vec<Inst>,
    budgets: [usize; 2],
    is_in_loop: bool,
    /// The callees that are being copied, outermost first.
    inside: Vec<usize>,
}

impl Inliner<'_> {
    fn rebuild(module: &Module, function: &Function, takes_guards: bool) -> Function {
        let (ir, _) = Builder::new(function.symbol.clone(), function.result.clone());
        let new = Function {
            params: function.params.clone(),
            labels: Vec::new(),
            landing: function.landing,
            ..ir.finish()
        };
        let mut inliner = Inliner {
            module,
            takes_guards,
            new,
            label: Label(0),
            insts: Vec::new(),
            budgets: BUDGETS,
            is_in_loop: false,
            inside: Vec::new(),
        };
        let mut depth_changes = vec![0; function.blocks.len() + 1];
        for blocks in loops(function) {
            depth_changes[*blocks.start()] += 1;
            depth_changes[blocks.end() + 1] -= 1;
        }
        let params = (0..function.params.len()).map(Value::Param).collect();
        let (mut names, mut depth) = (Names::new(function, params, &mut inliner.new), 0);
        for (block, change) in function.blocks.iter().zip(depth_changes) {
            depth += change;
            inliner.is_in_loop = depth > 0;
            let terminator = inliner.block(block, function, &mut names);
            inliner.end_block(terminator);
        }
        inliner.new
    }

    /// Copies the instructions, and gives the terminator. An entry block goes on with the open one.
    fn block(&mut self, block: &BasicBlock, owner: &Function, names: &mut Names) -> Terminator {
        if block.label != Label(0) {
            self.label = names.label(block.label);
        }
        let is_cold = match block.terminator {
            Terminator::Jump(to) => Some(to) == owner.landing,
            Terminator::Unreachable => true,
            _ => false,
        };
        for inst in &block.insts {
            let Some(kind) = names.inst(inst) else { continue };
            let value = match kind {
                InstKind::Call(Callee::Function(callee), args) if self.takes(callee, is_cold) => {
                    self.callee(callee, args)
                }
                kind => self.append(kind, owner.result_of(inst)),
            };
            names.set(inst, value);
        }
        names.end_block(block, self.label)
    }

    /// Whether to copy a callee. If so, it is paid for.
    fn takes(&mut self, index: usize, is_cold: bool) -> bool {
        let callee = &self.module.functions[index];
        if self.takes_guards || callee.is_guard {
            return self.takes_guards && callee.is_guard;
        }
        let alike = self.inside.iter().filter(|&&outer| outer == index).count();
        if is_cold || self.inside.len() == DEEPEST || alike == MOST_ALIKE {
            return false;
        }
        let budget = &mut self.budgets[usize::from(self.is_in_loop)];
        let left = size_if_small(callee).and_then(|size| budget.checked_sub(size));
        left.inspect(|&left| *budget = left).is_some()
    }

    /// Copies a callee's body, and gives its result. That takes a slot if it has several `ret`s.
    fn callee(&mut self, index: usize, args: Vec<Value>) -> Value {
        let callee = &self.module.functions[index];
        let mut names = Names::new(callee, args, &mut self.new);
        self.inside.push(index);
        let (after, mut result) = (Label(self.new.labels.len()), Value::Void);
        self.new.labels.push("after".into());
        let has_several = callee.blocks.iter().filter(|block| returns(block)).count() > 1;
        let slot = (has_several && callee.result != Type::Void)
            .then(|| add_slot(&mut self.new, &callee.result));

        for block in &callee.blocks {
            match self.block(block, callee, &mut names) {
                Terminator::Ret(value) => {
                    result = value;
                    slot.inspect(|&slot| {
                        _ = self.append(InstKind::Store(value, slot), &Type::Void)
                    });
                    if callee.blocks.len() > 1 {
                        self.end_block(Terminator::Jump(after));
                        self.label = after;
                    }
                }
                terminator => {
                    self.end_block(terminator);
                    self.label = after;
                }
            }
        }
        self.inside.pop();
        slot.map_or(result, |slot| self.append(InstKind::Load(slot), &callee.result))
    }

    fn append(&mut self, kind: InstKind, ty: &Type) -> Value {
        let temp = (*ty != Type::Void).then_some(self.new.temps.len());
        self.new.temps.extend(temp.map(|_| ty.clone()));
        self.insts.push(Inst { temp, kind, origin: None });
        temp.map_or(Value::Void, Value::Temp)
    }

    fn end_block(&mut self, terminator: Terminator) {
        let insts = mem::take(&mut self.insts);
        self.new.blocks.push(BasicBlock { label: self.label, insts, terminator, origin: None });
    }
}

fn returns(block: &BasicBlock) -> bool {
    matches!(block.terminator, Terminator::Ret(_))
}

/// If a copy of it in each caller would cost little, and gain something. A panic gains nothing,
/// and `KeepAlive` does its work only as a call.
fn size_if_small(function: &Function) -> Option<usize> {
    let is_free = |inst: &&Inst| {
        use InstKind::*;
        matches!(
            inst.kind,
            Field { .. }
                | Extract(..)
                | Insert(..)
                | Cast(self::Cast::Bitcast, _)
                | Load(Address::Slot(_))
                | Store(_, Address::Slot(_))
        )
    };
    let mut size = 0;
    for block in &function.blocks {
        size += 1 + block.insts.iter().filter(|inst| !is_free(inst)).take(SMALL).count();
        if size > SMALL || block.insts.len() > 8 * SMALL {
            return None;
        }
    }
    let is_worth_it = function.slots.iter().map(|slot| slot.size).sum::<u64>() <= SMALL_FRAME_BYTES
        && function.blocks.iter().any(returns)
        && !function.only_panics()
        && function.symbol != "ugo.runtime.KeepAlive";
    is_worth_it.then_some(size)
}
