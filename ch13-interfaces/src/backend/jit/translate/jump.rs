//! Jumps from block to block.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self as clif, InstBuilder, TrapCode};
use cranelift_frontend::FunctionBuilder;

use super::{Environment, Translator, tuning};
use crate::backend::jit::tuning::RARE;
use crate::ir::{Function, Inst, InstKind, Label, Terminator, Value};

pub struct Target<'a> {
    pub block: clif::Block,
    /// Cranelift has no phi. The block takes a parameter, and each jump passes it.
    phi: &'a [(Value, Label)],
    /// Where it goes on true and on false, if it only branches on its phi.
    pub passes_on: Option<(Label, Label)>,
    /// How many jumps to it are still to come.
    awaited: usize,
}

pub fn targets<'a>(
    environment: &Environment,
    function: &'a Function,
    builder: &mut FunctionBuilder,
) -> Vec<Target<'a>> {
    let new_target =
        |_| Target { block: builder.create_block(), phi: &[], passes_on: None, awaited: 0 };
    let mut targets: Vec<_> = function.labels.iter().map(new_target).collect();
    for block in &function.blocks {
        if let [Inst { kind: InstKind::Phi(incoming), .. }, ..] = &block.insts[..] {
            let target = &mut targets[block.label.0];
            builder.append_block_param(
                target.block,
                environment.register(function.type_of(incoming[0].0)),
            );
            target.phi = incoming;
            target.passes_on = tuning::passes_on(block);
        }
        if function.labels[block.label.0] == RARE {
            builder.set_cold_block(targets[block.label.0].block);
        }
        for label in block.terminator.successors() {
            targets[label.0].awaited += 1;
        }
    }
    targets
}

impl Translator<'_, '_> {
    pub(super) fn jump(&mut self, here: Label, to: Label) {
        let (to, args) = self.edge(here, to);
        self.builder.ins().jump(to, &args);
    }

    /// Cranelift lays out a branch's second block first. If that is a loop's exit,
    /// it also stops moving unchanging work out of the loop. So ask the opposite.
    pub(super) fn branch(&mut self, here: Label, cond: Value, yes: Label, no: Label) {
        if let Value::I1(known) = cond {
            return self.jump(here, if known { yes } else { no });
        }
        let (cond, never) = (self.value(cond), self.value(Value::I1(false)));
        let fails = self.builder.ins().icmp(IntCC::Equal, cond, never);
        let ((yes, yes_args), (no, no_args)) = (self.edge(here, yes), self.edge(here, no));
        self.builder.ins().brif(fails, no, &no_args, yes, &yes_args);
    }

    pub(super) fn switch(&mut self, tag: Value, default: Label, cases: &[(i64, Label)]) {
        let ty = self.function.type_of(tag);
        let (tag, default) = (self.value(tag), self.targets[default.0].block);
        if cases.len() >= tuning::FEWEST_FOR_TABLE {
            return self.jump_table(tag, default, cases);
        }
        for &(value, to) in cases {
            let (value, next) =
                (self.value(Value::integer(ty, value)), self.builder.create_block());
            let matches = self.builder.ins().icmp(IntCC::Equal, tag, value);
            self.builder.ins().brif(matches, self.targets[to.0].block, &[], next, &[]);
            self.enter(next);
        }
        self.builder.ins().jump(default, &[]);
    }

    /// Such a block runs at most once, just before the program ends, so it is cold.
    pub(super) fn unreachable(&mut self) {
        self.builder.ins().trap(TrapCode::unwrap_user(1));
        if let Some(block) = self.builder.current_block()
            && Some(block) != self.builder.func.layout.entry_block()
        {
            self.builder.set_cold_block(block);
        }
    }

    /// Moves to a block that no more jumps will go to.
    pub(super) fn enter(&mut self, block: clif::Block) {
        self.builder.switch_to_block(block);
        self.builder.seal_block(block);
    }

    /// The block to jump to, and what its phi takes on that jump.
    fn edge(&mut self, from: Label, to: Label) -> (clif::Block, Vec<clif::BlockArg>) {
        let (from, to) = self.shortcut(from, to);
        let args = self.incoming(from, to).map(|value| self.value(value).into());
        (self.targets[to.0].block, Vec::from_iter(args))
    }

    pub(super) fn incoming(&self, from: Label, to: Label) -> Option<Value> {
        self.targets[to.0].phi.iter().find(|(_, label)| *label == from).map(|&(value, _)| value)
    }

    /// Cranelift tracks variables far more cheaply through a block once it knows
    /// all the ways in.
    pub(super) fn seal_successors(&mut self, terminator: &Terminator) {
        for label in terminator.successors() {
            let target = &mut self.targets[label.0];
            target.awaited -= 1;
            if target.awaited == 0 {
                self.builder.seal_block(target.block);
            }
        }
    }
}
