//! Function values: literals, declared functions and methods as values, and calls through them.
//!
//! Nobody knows which function a value holds, so its type sets a [`budget`]. Only a function that
//! costs no more may become a value of that type, and so none can reach itself through one.

use std::mem;

use super::Generator;
use super::call::Function;
use super::expr::{Expr, Operands};
use super::function::Frame;
use super::interface::dispatched;
use super::scope::{Meaning, Role};
use super::types::{Form, Signature, Type, Types};

/// What a call through a value is taken to cost. A value can call those with fewer parameters.
fn budget(signature: &Signature) -> u32 {
    16 << signature.parameters.len().min(3)
}

fn can_be_a_value(function: &Function) -> bool {
    let is_cheap = function.cost.is_some_and(|cost| cost <= budget(&function.signature));
    is_cheap && !function.recursive && !function.may_panic
}

impl Generator {
    pub(super) fn function_type(&mut self) -> Option<Type> {
        let results = self.pick(&[0, 1, 1, 1, 2]);
        let results = self.several(results, results, Generator::element_type);
        let signature = self.small_signature(results);
        Some(self.types.plain(Form::Function(signature)))
    }

    pub(super) fn small_signature(&mut self, results: Vec<Type>) -> Signature {
        let mut parameters = self.several(0, 2, Generator::element_type);
        let variadic = self.chance(10);
        if variadic {
            parameters.push(self.types.plain(Form::Slice(Type::INT)));
        }
        Signature { parameters, variadic, results }
    }

    /// The frame of a function inside this one.
    fn inner_frame(&self, affordable: u32) -> Frame {
        let nesting = self.frame.nesting + 1;
        Frame { nesting, affordable: if nesting < 3 { affordable } else { 0 }, ..Frame::default() }
    }

    /// Makes a function in the middle of a statement, which then goes on as it was.
    fn inside<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let targets = mem::take(&mut self.targets);
        let outer = (self.operands, self.depth_left, self.statements_left, self.in_header);
        (self.depth_left, self.in_header) = (2_u32.saturating_sub(self.frame.nesting), false);
        let made = make(self);
        (self.operands, self.depth_left, self.statements_left, self.in_header) = outer;
        self.targets = targets;
        made
    }

    pub(super) fn function_literal(&mut self, ty: Type) -> Option<Expr> {
        let Form::Function(signature) = self.types.form(ty).clone() else { return None };
        let frame = self.inner_frame(budget(&signature) / 2);
        let (code, _) = self.inside(|g| g.definition("", &Function::new(signature), None, frame));
        let literal = Expr::of_type(ty, code);
        Some(if self.types.name(ty).is_some() { self.conversion(ty, literal) } else { literal })
    }

    /// `func(…) {…}(…)`. It becomes no value, so it may cost as much as any call.
    pub(super) fn called_literal(&mut self, results: Vec<Type>) -> Option<String> {
        if !self.may_call() || self.frame.nesting >= 2 {
            return None;
        }
        let may_panic = self.frame.may_panic && results.iter().all(|&ty| self.types.has_zero(ty));
        let mut function = Function { may_panic, ..Function::new(self.small_signature(results)) };
        let frame = self.inner_frame(self.frame.affordable / self.frame.repeats);
        let (code, cost) = self.inside(|g| g.definition("", &function, None, frame));
        function.cost = Some(cost);
        Some(self.call_of(&code, &function))
    }

    pub(super) fn called_literal_for(&mut self, ty: Type) -> Option<Expr> {
        Some(Expr::of_type(ty, self.called_literal(vec![ty])?))
    }

    /// The body of a `func()` that runs as often as the current statement does.
    pub(super) fn plain_literal_body(&mut self) -> String {
        self.literal_body(|g| g.statements(2))
    }

    /// The same, of the statements that `make` gives.
    pub(super) fn literal_body(&mut self, make: impl FnOnce(&mut Self) -> String) -> String {
        let frame = self.inner_frame(self.frame.affordable / self.frame.repeats);
        let frame = Frame { may_panic: self.frame.may_panic, ..frame };
        let (body, cost) = self.inside(|g| g.in_frame(frame, |g| g.in_new_scope(make)));
        self.frame.cost += cost * self.frame.repeats;
        body
    }

    /// A declared function, or a method that is bound to its receiver.
    pub(super) fn declared_function(&mut self, ty: Type) -> Option<Expr> {
        let Form::Function(signature) = self.types.form(ty).clone() else { return None };
        let (name, function) = self.find_function(|function| function.signature == signature)?;
        let code = function.method.map_or(name, |method| self.method_of_receiver(&method));
        Some(self.conversion(ty, Expr::of_type(ty, code)))
    }

    fn find_function(&mut self, wanted: impl Fn(&Function) -> bool) -> Option<(String, Function)> {
        self.find(|symbol| match &symbol.meaning {
            Meaning::Function(function) if can_be_a_value(function) && wanted(function) => {
                Some((symbol.name.clone(), function.clone()))
            }
            _ => None,
        })
    }

    /// `f := g`
    pub(super) fn bind_function(&mut self) -> Option<String> {
        let (name, function) = self.find_function(|function| function.method.is_none())?;
        Some(self.bind(&name, function.signature))
    }

    /// `f := x.M`, `f := T.M` or `f := (*T).M`, of any method that a variable has.
    pub(super) fn bind_method(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let (ty, name, mut function) = self.method_in_use()?;
        if !can_be_a_value(&function) {
            return None;
        } else if self.chance(50) {
            let receiver = Expr::of_type(ty, self.assignable(ty)?.code).primary();
            return Some(self.bind(&format!("{receiver}.{name}"), function.signature));
        }
        let owner = self.types.target(ty);
        let pointer = self.types.plain(Form::Pointer(owner));
        let mut receivers = vec![owner, pointer];
        receivers.retain(|&ty| self.has_method(ty, &name) && self.types.has_size(owner));
        let receiver = self.pick_if_any(&receivers)?;
        function.signature.parameters.insert(0, receiver);
        let code = format!("({}).{name}", self.type_name(receiver));
        Some(self.bind(&code, function.signature))
    }

    fn bind(&mut self, code: &str, signature: Signature) -> String {
        let (name, ty) = (self.new_name(), self.types.plain(Form::Function(signature)));
        self.scopes.declare(&name, Meaning::Variable(ty, Role::Free));
        format!("{name} := {code}")
    }

    /// What can be called through a value of this type, and the selector that it takes.
    pub(super) fn callees(&self, ty: Type) -> Vec<(String, Function)> {
        let mut callees = match self.types.form(ty) {
            Form::Function(signature) => {
                let function = Function::new(signature.clone());
                vec![(String::new(), Function { cost: Some(budget(signature)), ..function })]
            }
            _ => {
                let methods = self.types.interface_methods(ty).iter();
                methods
                    .map(|(name, signature)| (format!(".{name}"), dispatched(signature)))
                    .collect()
            }
        };
        callees.retain(|(_, function)| self.can_afford(function));
        callees
    }

    /// A call through a variable, whose results are `wanted`, and the types of those results.
    pub(super) fn indirect_call(
        &mut self,
        wanted: impl Fn(&Types, &[Type]) -> bool,
    ) -> Option<(String, Vec<Type>)> {
        let of_type = |ty| self.callees(ty).into_iter().map(move |callee| (ty, callee));
        let mut choices: Vec<_> = self.types_in_use().into_iter().flat_map(of_type).collect();
        choices.retain(|(_, (_, function))| wanted(&self.types, &function.signature.results));
        let (ty, (selector, function)) = self.pick_if_any(&choices)?;
        let callee = self.variable(ty)?.primary() + &selector;
        Some((self.call_of(&callee, &function), function.signature.results))
    }

    /// Shows a value by calling through it.
    pub(super) fn show_by_calling(&mut self, code: &str, ty: Type) -> Option<String> {
        let (selector, function) = self.pick_if_any(&self.callees(ty))?;
        let callee = format!("{code}{selector}");
        let depth_left = mem::take(&mut self.depth_left);
        let call = self.with_operands(Operands::Variables, |g| g.call_of(&callee, &function));
        self.depth_left = depth_left;
        let (mut names, mut shown) = (Vec::new(), String::new());
        for ty in function.signature.results {
            let name = self.numbered("r");
            shown += &self.show(&name, ty);
            names.push(name);
        }
        Some(if names.is_empty() {
            call
        } else {
            format!("{{\n{} := {call}\n{shown}}}", names.join(", "))
        })
    }

    /// Each round keeps a closure over its own variables, and all are called after the loop.
    pub(super) fn keep_closures(&mut self) -> Option<String> {
        let ty = (self.frame.nesting < 2).then(|| self.any_type())?;
        self.counted(|g, i, turns| {
            g.begin_statement();
            let (start, v, kept) = (g.value(ty).primary(), g.new_name(), g.numbered("kept"));
            g.declare_counter(i);
            g.scopes.declare(&v, Meaning::Variable(ty, Role::Free));
            let (shown, body) = (g.show_variables(), g.plain_literal_body());
            let keep = format!("{kept} = append({kept}, func() {{\n{shown}{body}}})\n");
            let code =
                g.for_statement(&format!("{i}, {v} := 0, {start}; {i} < {turns}; {i}++"), &keep);
            format!("var {kept} []func()\n{code}\nfor _, f := range {kept} {{\nf()\n}}")
        })
    }

    /// A closure that calls itself through the variable that holds it.
    pub(super) fn recursive_closure(&mut self) -> Option<String> {
        if self.frame.nesting >= 2 {
            return None;
        }
        self.counted(|g, i, turns| {
            g.declare_counter(i);
            let (again, body) = (g.numbered("again"), g.plain_literal_body());
            format!(
                "var {again} func(int)\n{again} = func({i} int) {{\nif {i} > 0 {{\n\
                 {again}({i} - 1)\n{body}}}\n}}\n{again}({turns})"
            )
        })
    }
}
