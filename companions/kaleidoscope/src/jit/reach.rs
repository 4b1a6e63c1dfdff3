//! Finds what has to be compiled before an expression can run: all that it can call.
//!
//! At the prompt, that may include an `extern` whose `def` is yet to be typed. The functions
//! that lead to one are remembered, or every later expression would search through them again.

use std::collections::HashMap;

use crate::ir::{Body, Code, FunctionId, Module, Op};

#[derive(Default)]
pub struct Reach {
    /// For each function that could not be compiled, an `extern` that it was waiting for.
    waiting: HashMap<FunctionId, FunctionId>,
}

impl Reach {
    /// The functions that `roots` lead to, but for those that are compiled or have to wait.
    pub fn ready<'a>(
        &mut self,
        module: &'a Module,
        roots: &[FunctionId],
        is_compiled: impl Fn(FunctionId) -> bool,
    ) -> HashMap<FunctionId, &'a Code> {
        let mut found = HashMap::new();
        let mut callers: HashMap<FunctionId, Vec<FunctionId>> = HashMap::new();
        let mut stuck = Vec::new();
        let mut pending = roots.to_vec();
        while let Some(id) = pending.pop() {
            if is_compiled(id) || found.contains_key(&id) {
                continue;
            }
            if let Some(promise) = self.waits_for(module, id) {
                stuck.push((id, promise));
            } else if let Body::Code(code) = &module.functions[id].body {
                found.insert(id, code);
                for callee in callees(code) {
                    callers.entry(callee).or_default().push(id);
                    pending.push(callee);
                }
            }
        }
        // Whatever calls a waiting function has to wait too.
        while let Some((id, promise)) = stuck.pop() {
            found.remove(&id);
            self.waiting.insert(id, promise);
            for caller in callers.remove(&id).unwrap_or_default() {
                stuck.push((caller, promise));
            }
        }
        found
    }

    /// An `extern` that still has no `def`, and that this function is, or is known to lead to.
    pub fn waits_for(&self, module: &Module, id: FunctionId) -> Option<FunctionId> {
        let promise = self.waiting.get(&id).copied().unwrap_or(id);
        matches!(module.functions[promise].body, Body::Promised).then_some(promise)
    }
}

fn callees(code: &Code) -> impl Iterator<Item = FunctionId> {
    code.ops().filter_map(|op| match op {
        Op::Call(callee, _) => Some(*callee),
        _ => None,
    })
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::codegen::Codegen;
    use crate::parser;
    use crate::source::Source;

    #[test]
    fn functions_that_wait_are_searched_once() {
        let mut source = Source::empty("test");
        source.append("extern f0();");
        for n in 1..=100 {
            source.append(&format!("def f{n}() f{}(); f{n}();", n - 1));
        }
        let mut codegen = Codegen::for_prompt();
        for item in parser::program(&source).unwrap() {
            assert!(codegen.item(&item).is_empty());
        }

        let (module, mut reach, visits) = (&codegen.module, Reach::default(), Cell::new(0));
        for &root in &module.expressions {
            let is_compiled = |_| {
                visits.set(visits.get() + 1);
                false
            };
            assert!(reach.ready(module, &[root], is_compiled).is_empty());
            assert_eq!(reach.waits_for(module, root), Some(0));
        }
        // The expression, the function that it calls, and the one before that.
        assert_eq!(visits.get(), 3 * 100);
    }
}
