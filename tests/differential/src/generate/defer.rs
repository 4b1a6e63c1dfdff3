//! Deferred calls. A call that is deferred costs what it would cost at once.

use ugo_corpus::Stage;

use super::Generator;
use super::expr::Operands;

impl Generator {
    /// What is deferred may recover, and the function then returns its results as they stand.
    fn may_defer(&self) -> bool {
        !self.has(Stage::CH13) || !self.may_panic() || self.results_have_zeros()
    }

    /// The operands are evaluated here, and later statements may change what they were made of.
    pub(super) fn defer_call(&mut self) -> Option<String> {
        if !self.may_defer() {
            return None;
        }
        self.operands = Operands::VariablesAndCalls;
        let call = match self.rng.u32(..6) {
            0 => self.println(),
            1 => self.printf(),
            2 => self.called_literal(Vec::new()),
            _ => self.call(|_, _| true).map(|(call, _)| call),
        };
        Some(format!("defer {}", call?))
    }

    /// A closure, which finds the variables and the named results as the function leaves them.
    pub(super) fn defer_closure(&mut self) -> Option<String> {
        if self.frame.nesting >= 2 || !self.may_defer() {
            return None;
        }
        let (shown, body) = (self.show_variables(), self.plain_literal_body());
        Some(format!("defer func() {{\n{shown}{body}}}()"))
    }

    /// The builtins that are no functions in the IR.
    pub(super) fn defer_builtin(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let (ty, element) = self.slice_in_use()?;
        let to = self.reslice(ty)?.code;
        Some(if self.types.has_zero(element) && self.chance(30) {
            format!("defer clear({to})")
        } else {
            format!("defer copy({to}, {})", self.value(ty).code)
        })
    }
}
