//! Puts things that need each other in order, and finds those that need
//! themselves. Nothing here recurses: a chain can be as long as the program.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use rustc_hash::FxHashMap;

/// Nodes are numbers. Those that all reach each other form a (strongly connected)
/// *component*, and a node on no cycle is a component by itself.
pub struct Graph {
    needs: Vec<Vec<usize>>,
    needed_by: Vec<Vec<usize>>,
    components: Vec<Vec<usize>>,
    component_of: Vec<usize>,
}

impl Graph {
    /// `needs[n]` lists the nodes that must come before `n`.
    pub fn new(needs: Vec<Vec<usize>>) -> Graph {
        let mut needed_by = vec![Vec::new(); needs.len()];
        for (node, needed) in needs.iter().enumerate() {
            needed.iter().for_each(|&other| needed_by[other].push(node));
        }
        // Kosaraju's method: search the graph, then search it backwards from the
        // node that finished last. Each backward search covers one component.
        let mut seen = vec![false; needs.len()];
        let finished: Vec<_> =
            (0..needs.len()).flat_map(|node| search(&needs, node, &mut seen)).collect();
        seen.fill(false);
        let (mut components, mut component_of) = (Vec::new(), vec![0; needs.len()]);
        for &node in finished.iter().rev() {
            let mut component = search(&needed_by, node, &mut seen);
            if !component.is_empty() {
                component.sort_unstable();
                component.iter().for_each(|&member| component_of[member] = components.len());
                components.push(component);
            }
        }
        Graph { needs, needed_by, components, component_of }
    }

    /// Every node, in Go's order: always the lowest that waits for no other.
    pub fn order(&self) -> Vec<usize> {
        let mut waiting = vec![0_usize; self.components.len()];
        (0..self.needs.len())
            .flat_map(|node| self.dependents(node))
            .for_each(|component| waiting[component] += 1);
        let entry = |component: usize| Reverse(self.components[component][0]);
        let mut ready: BinaryHeap<_> =
            (0..waiting.len()).filter(|&component| waiting[component] == 0).map(entry).collect();

        let mut order = Vec::new();
        while let Some(Reverse(lowest)) = ready.pop() {
            for &node in &self.components[self.component_of[lowest]] {
                order.push(node);
                for component in self.dependents(node) {
                    waiting[component] -= 1;
                    if waiting[component] == 0 {
                        ready.push(entry(component));
                    }
                }
            }
        }
        order
    }

    /// Whether each of two nodes needs the other, if only by way of more.
    pub fn are_on_cycle(&self, a: usize, b: usize) -> bool {
        self.component_of[a] == self.component_of[b]
    }

    /// The other components that need `node`.
    fn dependents(&self, node: usize) -> impl Iterator<Item = usize> {
        let components = self.needed_by[node].iter().map(|&other| self.component_of[other]);
        components.filter(move |&component| component != self.component_of[node])
    }

    /// For each component, a shortest way from its lowest node that `matters` back to that node.
    pub fn cycles(&self, matters: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let starts =
            self.components.iter().filter_map(|nodes| nodes.iter().find(|&&node| matters(node)));
        starts.filter_map(|&start| self.cycle_through(start)).collect()
    }

    fn cycle_through(&self, start: usize) -> Option<Vec<usize>> {
        // Search backwards, so that each node found knows its next step to `start`.
        let mut next = FxHashMap::default();
        let mut queue = VecDeque::from([start]);
        while !next.contains_key(&start) {
            let node = queue.pop_front()?;
            for &other in &self.needed_by[node] {
                if self.component_of[other] == self.component_of[start]
                    && !next.contains_key(&other)
                {
                    next.insert(other, node);
                    queue.push_back(other);
                }
            }
        }
        let mut cycle = vec![start, next[&start]];
        while let Some(&node) = cycle.last().filter(|&&node| node != start) {
            cycle.push(next[&node]);
        }
        Some(cycle)
    }
}

/// The unseen nodes that `start` reaches, each after all that it leads to.
fn search(edges: &[Vec<usize>], start: usize, seen: &mut [bool]) -> Vec<usize> {
    let (mut path, mut finished) = (Vec::new(), Vec::new());
    let mut found = Some(start);
    loop {
        if let Some(node) = found.filter(|&node| !seen[node]) {
            seen[node] = true;
            path.push((node, edges[node].iter()));
        }
        let Some((node, unvisited)) = path.last_mut() else { return finished };
        found = unvisited.next().copied();
        if found.is_none() {
            finished.push(*node);
            path.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use pretty_assertions::assert_eq;

    use super::Graph;

    #[test]
    fn the_lowest_ready_node_goes_first() {
        // A depth-first order would be 2, 0, 1.
        assert_eq!(Graph::new(vec![vec![2], vec![], vec![]]).order(), [1, 2, 0]);
    }

    #[test]
    fn a_component_waits_for_all_that_it_needs() {
        let graph = Graph::new(vec![vec![1], vec![0, 3], vec![0], vec![]]);
        assert_eq!(graph.order(), [3, 0, 1, 2]);
    }

    #[test]
    fn a_cycle_is_found_once_by_its_shortest_way() {
        let graph = Graph::new(vec![vec![1], vec![2, 3], vec![3], vec![0], vec![0]]);
        assert_eq!(graph.cycles(|_| true), [[0, 1, 3, 0]]);
    }
}
