//! Inlining: builds a function again, with a copy of a callee's body in the place of a call.
//! LLVM does this for itself, and Cranelift does not.

mod names;

use std::mem;

use smol_str::SmolStr;

use super::split::add_slot;
use super::{RARE, loops};
use crate::backend::jit::environment::Environment;
use crate::ir::*;
use names::Names;

/// The size of a function that is worth copying into its callers: without its rare blocks, and with.
const SMALL: [usize; 2] = [40, 100];
const SMALL_FRAME_BYTES: u64 = 512;

/// How much one function may take in at its calls outside loops, and at those inside.
const BUDGETS: [usize; 2] = [250, 1200];

/// How deep copies may nest, and how many of those may be of one function.
const DEEPEST: usize = 6;
const MOST_ALIKE: usize = 2;

/// `KeepAlive` does its work only as a call. The allocator's slow way is rare, but not while the
/// interpreter counts, as the first object of each size takes it.
const NEVER_COPIED: [&str; 2] = ["ugo.runtime.KeepAlive", "ugo.gc.allocSlowly"];

/// Takes some version of the module's function with this index.
pub fn small_functions(environment: &Environment, index: usize, function: &Function) -> Function {
    let mut function = function.clone();
    name_rare_labels(environment, index, &mut function.labels);
    Inliner::rebuild(environment, &function, false)
}

/// A guard's only call never returns. So in place it costs the usual case a comparison or two,
/// and no saving of registers.
pub fn guards(environment: &Environment, function: &Function) -> Function {
    Inliner::rebuild(environment, function, true)
}

/// These labels start with those of the module's function with this index.
fn name_rare_labels(environment: &Environment, index: usize, labels: &mut [SmolStr]) {
    let is_rare = environment.profile.rare_labels(index, &environment.module.functions[index]);
    labels
        .iter_mut()
        .zip(is_rare)
        .filter(|(_, is_rare)| *is_rare)
        .for_each(|(label, _)| *label = RARE);
}

struct Inliner<'a> {
    environment: &'a Environment<'a>,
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
    fn rebuild(environment: &Environment, function: &Function, takes_guards: bool) -> Function {
        let (ir, _) = Builder::new(function.symbol.clone(), function.result.clone());
        let new = Function {
            params: function.params.clone(),
            labels: Vec::new(),
            landing: function.landing,
            ..ir.finish()
        };
        let mut inliner = Inliner {
            environment,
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
        // What the library seldom did, it seldom will. A program may go on to other work.
        let is_cold = match block.terminator {
            _ if owner.in_library && self.is_rare() => true,
            Terminator::Jump(to) => Some(to) == owner.landing,
            Terminator::Unreachable => true,
            _ => false,
        };
        for inst in &block.insts {
            let Some(kind) = names.inst(inst) else { continue };
            let value = match kind {
                InstKind::Call(callee, args)
                    if !self.takes_guards && self.is_needless(callee, owner) =>
                {
                    args[0]
                }
                InstKind::Call(Callee::Function(callee), args) if self.takes(callee, is_cold) => {
                    self.callee(callee, args)
                }
                kind => self.append(kind, owner.result_of(inst)),
            };
            names.set(inst, value);
        }
        names.end_block(block, self.label)
    }

    fn is_rare(&self) -> bool {
        self.new.labels[self.label.0] == RARE
    }

    /// Whether this is the check of a pointer, an `int` index or a bound, in code where none fails.
    /// Such a guard gives its first argument, or nothing.
    fn is_needless(&self, callee: Callee, owner: &Function) -> bool {
        let Callee::Function(index) = callee else { return false };
        let check =
            self.environment.module.functions[index].symbol.strip_prefix("ugo_builtin_check_");
        matches!(check, Some("nil" | "index" | "bound")) && owner.is_trusted()
    }

    /// Whether to copy a callee. If so, it is paid for.
    fn takes(&mut self, index: usize, is_cold: bool) -> bool {
        let callee = &self.environment.module.functions[index];
        if self.takes_guards || callee.is_guard {
            return self.takes_guards && callee.is_guard;
        }
        let alike = self.inside.iter().filter(|&&outer| outer == index).count();
        if is_cold || self.inside.len() == DEEPEST || alike == MOST_ALIKE {
            return false;
        }
        let size = self.size_if_small(index);
        let budget = &mut self.budgets[usize::from(self.is_in_loop)];
        let left = size.and_then(|size| budget.checked_sub(size));
        left.inspect(|&left| *budget = left).is_some()
    }

    /// If a copy of it in each caller would cost little, and gain something. A panic gains nothing.
    fn size_if_small(&self, index: usize) -> Option<usize> {
        let function = &self.environment.module.functions[index];
        let is_worth_it = function.blocks.len() < SMALL[1]
            && function.blocks.iter().all(|block| block.insts.len() <= 8 * SMALL[0])
            && function.slots.iter().map(|slot| slot.size).sum::<u64>() <= SMALL_FRAME_BYTES
            && function.blocks.iter().any(returns)
            && !function.only_panics()
            && !NEVER_COPIED.contains(&function.symbol.as_str());
        let is_rare = is_worth_it.then(|| self.environment.profile.rare_labels(index, function))?;
        let (mut usual, mut whole) = (0, 0);
        for block in &function.blocks {
            let size = 1 + block.insts.iter().filter(|inst| !self.is_free(inst, function)).count();
            usual += if is_rare[block.label.0] { 0 } else { size };
            whole += size;
        }
        (usual <= SMALL[0] && whole <= SMALL[1]).then_some(whole)
    }

    fn is_free(&self, inst: &Inst, owner: &Function) -> bool {
        use InstKind::*;
        match inst.kind {
            Field { .. } | Extract(..) | Insert(..) | Cast(self::Cast::Bitcast, _) => true,
            Load(Address::Slot(_)) | Store(_, Address::Slot(_)) => true,
            Call(callee, _) => self.is_needless(callee, owner),
            _ => false,
        }
    }

    /// Copies a callee's body, and gives its result. That takes a slot if it has several `ret`s.
    fn callee(&mut self, index: usize, args: Vec<Value>) -> Value {
        let callee = &self.environment.module.functions[index];
        let first_label = self.new.labels.len();
        let mut names = Names::new(callee, args, &mut self.new);
        self.inside.push(index);
        let (after, mut result) = (Label(self.new.labels.len()), Value::Void);
        self.new.labels.push("after".into());
        if self.is_rare() {
            self.new.labels[first_label..].fill(RARE);
        } else if !self.takes_guards {
            name_rare_labels(self.environment, index, &mut self.new.labels[first_label..]);
        }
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
