//! Panics that are recovered. A function may panic if it begins by deferring a `recover`, or if
//! it is called only where a panic is allowed. In either case its results must have zero values.

use super::Generator;
use super::expr::Operands;
use crate::sketch::optional;

impl Generator {
    pub(super) fn results_have_zeros(&self) -> bool {
        self.frame.results.iter().all(|&ty| self.types.has_zero(ty))
    }

    /// The first statement of a function, after which it may panic.
    pub(super) fn safety_net(&mut self) -> String {
        let mut body = format!("println({})\n", self.helper("describe", "recover()"));
        if self.frame.nesting < 2 && self.chance(50) {
            body += &(self.show_variables() + &self.plain_literal_body());
        }
        self.frame.may_panic = true;
        format!("defer func() {{\n{body}}}()\n")
    }

    /// A function that is called at once, and most likely panics.
    pub(super) fn attempt(&mut self) -> Option<String> {
        if self.frame.nesting >= 2 {
            return None;
        }
        let body = self.literal_body(|g| {
            let net = g.safety_net();
            let hindrances = g.several(0, 2, |g| optional(&g.hindrance())).concat();
            let risks = g.several(1, 3, |g| optional(&g.risk())).concat();
            format!("{net}{hindrances}{risks}{}", g.statements(1))
        });
        Some(format!("func() {{\n{body}}}()"))
    }

    /// A deferred call that a panic has to pass before it comes to the net.
    fn hindrance(&mut self) -> String {
        let show = format!("println({})", self.helper("describe", "recover()"));
        match self.rng.u32(..5) {
            // This `recover` is one call too deep to count.
            0 => format!("defer func() {{\nfunc() {{\n{show}\n}}()\n}}()"),
            1 => "defer func() {\nif r := recover(); r != nil {\npanic(r)\n}\n}()".into(),
            2 => format!("defer {}", self.panic_of_any_value()),
            // A second panic comes and goes, while the first one waits.
            3 => format!("defer func() {{\ndefer func() {{\n{show}\n}}()\npanic(2.5)\n}}()"),
            _ => self.defer_call().unwrap_or(show),
        }
    }

    /// A statement that may well panic.
    fn risk(&mut self) -> String {
        loop {
            self.operands = Operands::VariablesAndOneRisk;
            let statement = match self.rng.u32(..9) {
                0 => self.risky_read(),
                1 | 2 => self.risky_slicing(),
                3 | 4 => self.risky_assertion(),
                5 => self.with_map(),
                6 => self.println(),
                7 => self.use_of_nil(),
                _ => self.conditional_stop(),
            };
            if let Some(statement) = statement {
                return statement;
            }
        }
    }

    /// Calls through a nil function or a nil interface, after the arguments have been evaluated.
    fn use_of_nil(&mut self) -> Option<String> {
        let ty = self.type_in_use(|types, ty| !types.has_zero(ty))?;
        let (selector, function) = self.pick_if_any(&self.callees(ty))?;
        self.operands = Operands::Variables;
        let (name, defer) = (self.numbered("none"), self.pick(&["", "", "defer "]));
        let call = self.call_of(&format!("{name}{selector}"), &function);
        Some(format!("var {name} {}\n{defer}{call}", self.type_name(ty)))
    }

    /// Only a scalar is sure to be printed without an address, should nothing recover it.
    pub(super) fn panic_of_any_value(&mut self) -> String {
        self.begin_statement();
        let ty = if self.may_stop || self.chance(50) {
            self.scalar_type()
        } else {
            self.type_that(|types, ty| !types.is_interface(ty) || !types.may_be_nil(ty))
        };
        format!("panic({})", self.value(ty).code)
    }

    /// It stops a panic if its function happens to be called by a `defer`.
    pub(super) fn stray_recover(&mut self) -> Option<String> {
        Some(format!("println({})", self.helper("describe", "recover()")))
    }
}
