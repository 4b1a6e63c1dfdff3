//! Escape analysis: which variables can live in their function's frame.
//!
//! A variable must move to the heap if its address can come to rest in something that
//! outlives it. [`flows`] draws a graph of where each value can go, and [`solve`] follows
//! it. Across a call, a [`Summary`] says what the callee does with each argument.

mod flows;
mod solve;

use std::collections::BTreeSet;

use super::Checker;
use super::checked::{Escape, Origin};
use crate::support::graph::Graph;
use crate::support::limits::MAX_FRAME_BYTES;
use flows::Flows;
use solve::{Leak, Summary, solve};

impl Checker {
    /// Decides where each local of each function lives.
    pub(super) fn find_escapes(&mut self) {
        // A program without a pointer, an array or a struct has nothing to decide.
        if !self.program.types.has_composites() {
            return;
        }
        // Needing the allocator reaches more of the library, which is then analysed too.
        let (mut summaries, mut is_done) = (Vec::new(), Vec::new());
        loop {
            let functions = &self.program.functions;
            summaries
                .extend((summaries.len()..functions.len()).map(|index| self.first_summary(index)));
            is_done.resize(functions.len(), false);
            let has_body = |index: usize| {
                matches!(functions[index].origin, Origin::Program | Origin::Library)
                    && functions[index].external.is_none()
            };
            let new: Vec<usize> =
                (0..functions.len()).filter(|&index| has_body(index) && !is_done[index]).collect();
            new.iter().for_each(|&index| is_done[index] = true);
            if !self.analyse(&new, &mut summaries) {
                return;
            }
            self.need_runtime("Alloc");
            self.check_reached();
        }
    }

    /// We assume the best of a function until its body shows worse. Linked code shows
    /// nothing, and may keep whatever it is given. The host keeps nothing.
    fn first_summary(&self, index: usize) -> Summary {
        let function = &self.program.functions[index];
        let to_heap = function.external.filter(|_| function.origin != Origin::Host).map(|_| 0);
        let mut summary = vec![Leak { to_heap, to_result: None }; function.params.len()];
        // What the host copies may hold pointers, and may go anywhere.
        if function.origin == Origin::Host && function.name == "Move" {
            summary[1].to_heap = Some(1);
        }
        summary
    }

    /// Analyses these functions, and says whether any of them needs the heap.
    fn analyse(&mut self, functions: &[usize], summaries: &mut [Summary]) -> bool {
        let mut graphs: Vec<Option<Flows>> = summaries.iter().map(|_| None).collect();
        let (mut callees, mut callers) =
            (vec![Vec::new(); graphs.len()], vec![Vec::new(); graphs.len()]);
        for &index in functions {
            let flows = Flows::of(&self.program.functions[index], &self.program);
            callees[index].extend(flows.calls.iter().map(|call| call.function));
            callees[index].iter().for_each(|&callee| callers[callee].push(index));
            graphs[index] = Some(flows);
        }
        // Callees go first, so only recursion makes us solve a function again. That ends,
        // because a summary can only get worse.
        let order = Graph::new(callees).order();
        let mut turn_of = vec![0; order.len()];
        order.iter().enumerate().for_each(|(turn, &index)| turn_of[index] = turn);
        let mut waiting: BTreeSet<usize> = functions.iter().map(|&index| turn_of[index]).collect();
        while let Some(turn) = waiting.pop_first() {
            let (index, function) = (order[turn], &mut self.program.functions[order[turn]]);
            let Some(flows) = &graphs[index] else { continue };
            let (escapes, summary) = solve(flows, function.params.len(), summaries);
            function
                .locals
                .iter_mut()
                .zip(escapes)
                .for_each(|(local, escape)| local.escape = escape);
            if summary != summaries[index] {
                summaries[index] = summary;
                waiting.extend(callers[index].iter().map(|&caller| turn_of[caller]));
            }
        }

        let mut needs_heap = false;
        for (index, flows) in graphs.iter().enumerate() {
            let Some(flows) = flows else { continue };
            self.move_large_locals(index);
            let locals = &self.program.functions[index].locals;
            needs_heap |= flows.temporary_bytes > MAX_FRAME_BYTES
                || locals.iter().any(|local| local.escape.is_some());
        }
        needs_heap
    }

    /// An array or a struct that the frame has no room for goes to the heap too. A
    /// parameter takes no room, as the caller has made the copy.
    fn move_large_locals(&mut self, index: usize) {
        let (function, types) = (&mut self.program.functions[index], &self.program.types);
        let mut room = MAX_FRAME_BYTES;
        for local in &mut function.locals[function.params.len()..] {
            if local.escape.is_none() && types.class(local.ty).is_aggregate() {
                match room.checked_sub(types.layout(local.ty).size) {
                    Some(left) => room = left,
                    None => local.escape = Some(Escape::TooLarge),
                }
            }
        }
    }
}
