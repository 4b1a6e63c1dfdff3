//! The pass that lets a recovered panic get back to the function that deferred the recovery.
//!
//! The runtime sets a flag and returns. After each call that may have come back so, the caller
//! tests the flag, and goes to its *landing*: most return at once, and the one that is meant
//! carries on from there. That needs nothing of a back end.
//!
//! Only a function that can run under one that recovers gets any tests. So a program that never
//! calls `recover` has none.

use std::mem;

use rustc_hash::FxHashMap;

use super::calls::{RUNTIME, reached};

use super::{
    Address, BasicBlock, Block, Builder, Callee, Function, InstKind, Label, Module, Terminator,
    Type,
};

impl Module {
    pub(crate) fn test_for_unwinding(&mut self) {
        let catchers: Vec<_> = (0..self.functions.len())
            .filter(|&index| self.functions[index].landing.is_some())
            .collect();
        let (panic, flag) = (
            self.function_named(&format!("{RUNTIME}Panic")),
            self.global_named(&format!("{RUNTIME}unwinding")),
        );
        let (Some(panic), Some(flag), false) = (panic, flag, catchers.is_empty()) else { return };
        let graph = CallGraph::of(self);
        let (may_panic, is_under) =
            (reached(&reversed(&graph.callees), vec![panic]), reached(&graph.callees, catchers));

        // A guard that could return after failing would slow down all its callers. So those that
        // can be unwound get a copy of their own.
        let main = self.functions.pop();
        let mut copies = FxHashMap::default();
        for index in 0..self.functions.len() {
            if self.functions[index].is_guard && is_under[index] && may_panic[index] {
                copies.insert(index, self.functions.len());
                let symbol = format!("{}.unwinding", self.functions[index].symbol);
                let copy = Function { symbol, ..self.functions[index].clone() };
                self.functions.push(with_tests(copy, flag, |_, callee| Some(callee)));
            }
        }
        for (index, function) in mem::take(&mut self.functions).into_iter().enumerate() {
            let needs_tests = !function.is_guard && is_under[index] && may_panic[index];
            let is_trusted = function.is_trusted();
            let tested = |caller: &Function, callee| match callee {
                Callee::Function(guard) if let Some(&copy) = copies.get(&guard) => {
                    (!is_trusted).then_some(Callee::Function(copy))
                }
                _ => graph.node(caller, callee).filter(|&node| may_panic[node]).map(|_| callee),
            };
            self.functions.push(if needs_tests {
                with_tests(function, flag, tested)
            } else {
                function
            });
        }
        self.functions.extend(main);
    }
}

/// A node for each function, and after those one for each type of code that is called through a
/// pointer. That leads to all the functions of the type whose addresses are taken.
struct CallGraph {
    callees: Vec<Vec<usize>>,
    by_type: FxHashMap<String, usize>,
}

impl CallGraph {
    fn of(module: &Module) -> CallGraph {
        let mut graph = CallGraph {
            callees: vec![Vec::new(); module.functions.len()],
            by_type: FxHashMap::default(),
        };
        for index in module
            .functions
            .iter()
            .flat_map(Function::addressed_functions)
            .chain(module.tabled_functions())
        {
            let Function { params, result, .. } = &module.functions[index];
            let node = *graph.by_type.entry(code_type(params, result)).or_insert_with(|| {
                graph.callees.push(Vec::new());
                graph.callees.len() - 1
            });
            graph.callees[node].push(index);
        }
        for (index, function) in module.functions.iter().enumerate() {
            let is_guard =
                |&node: &usize| module.functions.get(node).is_some_and(|callee| callee.is_guard);
            let nodes = function.callees().filter_map(|callee| graph.node(function, callee));
            graph.callees[index] =
                nodes.filter(|node| !(is_guard(node) && function.is_trusted())).collect();
        }
        graph
    }

    fn node(&self, caller: &Function, callee: Callee) -> Option<usize> {
        match callee {
            Callee::Function(index) => Some(index),
            Callee::Indirect(code)
                if let Type::Function(params, result) = caller.type_of(code).pointee() =>
            {
                self.by_type.get(&code_type(params, result)).copied()
            }
            _ => None,
        }
    }
}

/// All pointers count as one type, as a method takes for its receiver what is passed as data.
fn code_type(params: &[Type], result: &Type) -> String {
    let params = params.iter().map(|ty| if ty.is_pointer() { Type::Pointer } else { ty.clone() });
    Type::Function(params.collect(), result.clone().into()).to_string()
}

fn reversed(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    reversed
}

/// Builds a function again, with a test after each call for which `tested` says what to call.
fn with_tests(
    function: Function,
    flag: usize,
    tested: impl Fn(&Function, Callee) -> Option<Callee>,
) -> Function {
    let (mut ir, blocks) = Builder::reopen(function);
    let new_landing = ir.function.landing.is_none().then(|| ir.landing());
    let landing = ir.function.landing.expect("it has one by now");
    // A test splits its block, and a phi must name the part that jumps to it.
    let mut last_parts: Vec<_> = (0..ir.function.labels.len()).map(Label).collect();

    for BasicBlock { label, insts, mut terminator, origin } in blocks {
        let (mut block, count) = (Block::again(label), insts.len());
        for (position, mut inst) in insts.into_iter().enumerate() {
            ir.origin = inst.origin;
            let mut needs_test = false;
            match &mut inst.kind {
                InstKind::Phi(incoming) => {
                    incoming.iter_mut().for_each(|(_, from)| *from = last_parts[from.0])
                }
                InstKind::Call(callee, _) if let Some(instead) = tested(&ir.function, *callee) => {
                    (*callee, needs_test) = (instead, true)
                }
                _ => {}
            }
            block.keep(inst);
            if needs_test && position + 1 == count && matches!(terminator, Terminator::Unreachable)
            {
                terminator = Terminator::Jump(landing);
            } else if needs_test {
                let is_unwinding = ir.load(&mut block, Address::Global(flag), Type::I1);
                let before = mem::replace(&mut block, ir.block("no.panic"));
                ir.branch(before, is_unwinding, landing, block.label);
            }
        }
        (last_parts[label.0], ir.origin) = (block.label, origin);
        ir.terminate(block, terminator);
    }
    if let Some(landing) = new_landing {
        ir.origin = None;
        ir.ret_anything(landing);
    }
    ir.finish()
}
