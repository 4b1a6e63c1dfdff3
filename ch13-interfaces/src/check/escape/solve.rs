//! Follows a function's graph backwards, from the sinks that last longest.
//!
//! A node's *distance* is the fewest pointers that are followed on any way from it to
//! such a sink. If that would fall below 0, the node's own address gets there. The heap
//! comes first, then the results, then the locals from the outermost loop inwards.
//! Distances only shrink, so each round goes on from where the one before stopped.

use std::collections::VecDeque;

use super::flows::{Edge, Flows, Sink};
use crate::check::checked::Escape;

/// A summary need not tell larger distances apart, and so cannot keep changing.
const FARTHEST: i32 = 4;

/// What a function does with each of its parameters.
pub type Summary = Vec<Leak>;

/// The distance from a parameter to the heap and to the results, if it gets there.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Leak {
    pub to_heap: Option<i32>,
    pub to_result: Option<i32>,
}

/// A way into a node, or into a sink: from where, and how many pointers it follows.
type Source = (usize, i32);

struct Solver<'a> {
    flows: &'a Flows,
    sources: Vec<Vec<Source>>,
    distances: Vec<Option<i32>>,
    escapes: Vec<Option<Escape>>,
}

/// Why each local escapes, if it does, and the function's summary.
pub fn solve(
    flows: &Flows,
    params: usize,
    summaries: &[Summary],
) -> (Vec<Option<Escape>>, Summary) {
    let (mut sources, mut heap, mut results) =
        (vec![Vec::new(); flows.nodes], Vec::new(), Vec::new());
    for &Edge { from, to, follows } in flows.edges.iter().chain(&call_edges(flows, summaries)) {
        match to {
            Sink::Node(node) => sources[node].push((from, follows)),
            Sink::Heap(why) => heap.push(((from, follows), why)),
            Sink::Result => results.push((from, follows)),
        }
    }
    let (distances, escapes) = (vec![None; flows.nodes], vec![None; flows.lives.len()]);
    let mut solver = Solver { flows, sources, distances, escapes };

    for (source, why) in heap {
        solver.spread(source, None, why);
    }
    let to_heap = solver.distances[..params].to_vec();
    for source in results {
        solver.spread(source, None, Escape::Returned);
    }
    let capped = |distance: Option<i32>| distance.map(|distance| distance.min(FARTHEST));
    let leak =
        |(&to_heap, &to_result)| Leak { to_heap: capped(to_heap), to_result: capped(to_result) };
    let summary = to_heap.iter().zip(&solver.distances).map(leak).collect();

    let mut holders: Vec<usize> = (0..flows.lives.len()).collect();
    holders.sort_by_key(|&local| flows.lives[local].holds);
    for local in holders {
        solver.spread((local, 0), Some(flows.lives[local].holds), Escape::OutlivesRound);
    }
    (solver.escapes, summary)
}

/// The edges that the callees' summaries stand for.
fn call_edges(flows: &Flows, summaries: &[Summary]) -> Vec<Edge> {
    let mut edges = Vec::new();
    for call in &flows.calls {
        for (from, leak) in (call.first_arg..).zip(&summaries[call.function]) {
            let heap = Sink::Heap(Escape::Passed(call.function));
            edges.extend(leak.to_heap.map(|follows| Edge { from, to: heap, follows }));
            edges.extend(leak.to_result.map(|follows| Edge {
                from,
                to: Sink::Node(call.results),
                follows,
            }));
        }
    }
    edges
}

impl Solver<'_> {
    /// Follows all that reaches a sink by way of `start`. The sink lasts through a round
    /// of that many `loops`, or with `None` it outlasts the whole call.
    fn spread(&mut self, start: Source, loops: Option<usize>, why: Escape) {
        let mut pending = VecDeque::from([start]);
        while let Some((node, distance)) = pending.pop_front() {
            if distance < 0 && loops.is_none_or(|loops| self.flows.lives[node].made > loops) {
                self.escapes[node].get_or_insert(why);
            }
            // Whoever holds a variable's address can reach all that it holds.
            let distance = distance.max(0);
            if self.distances[node].is_none_or(|known| distance < known) {
                self.distances[node] = Some(distance);
                pending.extend(
                    self.sources[node].iter().map(|&(from, follows)| (from, distance + follows)),
                );
            }
        }
    }
}
