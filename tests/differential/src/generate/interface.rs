//! Interface types, the types that implement them, and interface values.
//!
//! Go cannot see which method an interface will call, and so might initialise a global after a
//! call that reads it. Such a method therefore names no global, and calls nothing.

use std::mem;

use super::Generator;
use super::call::Function;
use super::expr::{Expr, Operands};
use super::function::Frame;
use super::scope::{Meaning, Symbol};
use super::types::{Field, FieldKind, Form, Signature, Type, Types};
use crate::sketch::optional;

/// What a call of a method that calls nothing is taken to cost.
const DISPATCH_COST: u32 = 8;

pub fn dispatched(signature: &Signature) -> Function {
    Function { cost: Some(DISPATCH_COST), ..Function::new(signature.clone()) }
}

/// Whether a method of an interface may name this.
fn needs_no_initialising(symbol: &Symbol) -> bool {
    match &symbol.meaning {
        Meaning::Variable(..) => false,
        Meaning::Function(function) => function.method.as_ref().is_some_and(|m| m.is_dispatched),
        _ => true,
    }
}

impl Generator {
    /// Some methods, a few types that have them, and interfaces that each embed the one before.
    pub(super) fn interface_family(&mut self) -> Option<String> {
        let methods = self.several(1, 3, |g| {
            let results = g.several(0, 2, Generator::element_type);
            (g.numbered("M"), g.small_signature(results))
        });
        let (mut code, mut previous) = (String::new(), None);
        for _ in 0..self.rng.u32(1..=3) {
            let (declarations, ty) = self.implementation(&methods, previous);
            code += &declarations;
            previous = Some(ty);
        }
        let mut embedded = String::new();
        for (index, (method, signature)) in methods.iter().enumerate() {
            let (name, signature) = (self.new_type_name(), self.types.spell_signature(signature));
            code +=
                &optional(&format!("type {name} interface {{\n{method}{signature}\n{embedded}}}"));
            self.declare_type(&name, Form::Interface(methods[..=index].into()));
            embedded = name + "\n";
        }
        Some(code)
    }

    /// A type and its methods. If it embeds the `previous` one, it overrides only some.
    fn implementation(
        &mut self,
        methods: &[(String, Signature)],
        previous: Option<Type>,
    ) -> (String, Type) {
        let embedded = previous.filter(|_| self.chance(50));
        let source = match embedded {
            Some(inner) => {
                let ty = self.element_type();
                let own = Field { name: "A".into(), ty, kind: FieldKind::Plain, tag: "" };
                let fields = self.embedding(inner).into_iter().chain([own]).collect();
                self.types.plain(Form::Struct(fields))
            }
            None => self.type_that(Types::may_have_methods),
        };
        let name = self.new_type_name();
        let mut code = optional(&format!("type {name} {}", self.type_name(source)));
        let ty = self.declare_type(&name, self.types.form(source).clone());
        // All are declared before any body, which might otherwise use one that is to be hidden.
        let mut own = Vec::new();
        for (name, signature) in methods {
            if embedded.is_none() || self.chance(40) {
                own.push((name, self.declare_dispatched(ty, name, signature)));
            }
        }
        for (name, function) in own {
            code += &optional(&self.define_dispatched(name, &function));
        }
        (code, ty)
    }

    fn declare_dispatched(&mut self, owner: Type, name: &str, signature: &Signature) -> Function {
        let mut method = self.new_method(owner, name, 30);
        method.is_dispatched = true;
        let function = Function { method: Some(method), ..dispatched(signature) };
        let unique = self.numbered(&format!("{name}_"));
        self.scopes.declare(&unique, Meaning::Function(function.clone()));
        function
    }

    fn define_dispatched(&mut self, name: &str, function: &Function) -> String {
        let mut visible = self.scopes.package.clone();
        visible.retain(needs_no_initialising);
        let whole = mem::replace(&mut self.scopes.package, visible);
        let frame = Frame { affordable: 0, nesting: 1, ..Frame::default() };
        let (code, _) = self.definition(name, function, None, frame);
        self.scopes.package = whole;
        code
    }

    pub(super) fn interface_type(&mut self) -> Type {
        let in_use = self.type_in_use(Types::is_interface).filter(|_| self.chance(80));
        in_use.or_else(|| self.declared_type(Types::is_interface)).unwrap_or(Type::ANY)
    }

    pub(super) fn implements(&self, ty: Type, interface: Type) -> bool {
        self.types.interface_methods(interface).iter().all(|(name, _)| self.has_method(ty, name))
    }

    /// A type whose values can be assigned to the interface. It may be another interface.
    pub(super) fn implementer(&mut self, interface: Type) -> Type {
        if self.types.interface_methods(interface).is_empty() {
            return if self.depth_left == 0 { self.scalar_type() } else { self.any_type() };
        }
        let mut candidates = self.scopes.select(|symbol| match symbol.meaning {
            Meaning::Type(ty) => Some(ty),
            _ => None,
        });
        for ty in candidates.clone() {
            if self.types.has_size(ty) {
                candidates.push(self.types.plain(Form::Pointer(ty)));
            }
        }
        candidates.retain(|&ty| self.implements(ty, interface));
        // The oldest was declared before the interface, so it holds none, and the expression ends.
        candidates.sort_by_key(|&ty| self.types.target(ty));
        if self.depth_left == 0 { candidates[0] } else { self.pick(&candidates) }
    }

    /// A value that is to go into an interface.
    pub(super) fn dynamic_value(&mut self, ty: Type) -> Expr {
        if self.depth_left == 0 { self.value(ty) } else { self.deeper(|g| g.value(ty)) }
    }

    /// `I(x)`
    pub(super) fn boxed(&mut self, ty: Type) -> Option<Expr> {
        let dynamic = self.types.is_interface(ty).then(|| self.implementer(ty))?;
        let value = self.dynamic_value(dynamic);
        Some(self.conversion(ty, value))
    }

    /// `I(struct{ I }{x})`, whose methods are all promoted. No variable embeds an interface,
    /// since it could be made to hold itself.
    pub(super) fn wrapped(&mut self, ty: Type) -> Option<Expr> {
        if self.types.interface_methods(ty).is_empty() || self.types.name(ty).is_none() {
            return None;
        }
        let code = format!("struct{{ {} }}{{{}}}", self.types.spell(ty), self.fitting(ty).code);
        Some(self.conversion(ty, Expr::of_type(ty, code)))
    }

    /// A value for a map's key, which can be hashed unless the statement takes that risk.
    pub(super) fn boxed_key(&mut self) -> Expr {
        let mut dynamic = self.implementer(Type::ANY);
        if !self.types.is_comparable(dynamic) && !self.take_risk() {
            dynamic = Type::STRING;
        }
        let value = self.dynamic_value(dynamic);
        self.conversion(Type::ANY, value)
    }

    /// It can panic only if the two dynamic types are the same, and not comparable.
    pub(super) fn compare_interfaces(&mut self) -> Option<Expr> {
        let ty = self.interface_type();
        let (dynamic, op) = (self.implementer(ty), self.pick(&["==", "!="]));
        let is_safe = self.types.is_comparable(dynamic);
        if !is_safe && !self.take_risk() {
            return None;
        }
        let [left, right] = [(); 2].map(|()| self.value(dynamic));
        let variable = self.variable(ty).filter(|_| self.chance(60));
        let left = variable.unwrap_or_else(|| self.conversion(ty, left));
        let right = if is_safe && self.chance(50) { right } else { self.conversion(ty, right) };
        Some(self.binary(Type::BOOL, left, op, right))
    }

    /// Shows that an interface holds a copy, and that equal values are found equal.
    pub(super) fn box_and_change(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let ty = self.type_in_use(Types::is_comparable)?;
        let (place, value) = (self.fixed_place(ty)?.code, self.fitting(ty).code);
        let boxed = self.numbered("boxed");
        let test = format!("println({boxed} == {place}, {boxed} == any({place}))");
        Some(format!("var {boxed} any = {place}\n{test}\n{place} = {value}\n{test}"))
    }
}
