//! Methods: their receivers, and the ways to reach them.

use super::Generator;
use super::call::Function;
use super::expr::{Expr, Operands};
use super::interface::dispatched;
use super::scope::{Meaning, Role};
use super::types::{FieldKind, Form, Type};

/// What a method has that a function lacks.
#[derive(Clone)]
pub struct Method {
    /// Any other that has it has the same signature.
    pub name: String,
    owner: Type,
    /// The owner, or a pointer to it.
    receiver: Type,
    /// Whether an interface may call it.
    pub is_dispatched: bool,
}

/// A method as a selector finds it.
struct Selected {
    name: String,
    function: Function,
    /// Whether only a variable has it, and not a mere value.
    needs_address: bool,
}

impl Generator {
    /// A method of one of this package's types.
    pub(super) fn method(&mut self) -> Option<String> {
        let owner = self.find(|symbol| match symbol.meaning {
            Meaning::Type(ty) if !symbol.imported => Some(ty),
            _ => None,
        });
        let owner = owner.filter(|&ty| self.types.may_have_methods(ty))?;
        let name = self.numbered("M");
        let method = self.new_method(owner, &name, 60);
        Some(self.declare_function(&name, Some(method)))
    }

    /// Its receiver is a pointer with a chance of `percent`.
    pub(super) fn new_method(&mut self, owner: Type, name: &str, percent: u32) -> Method {
        let by_pointer = self.types.has_size(owner) && self.chance(percent);
        let receiver = if by_pointer { self.types.plain(Form::Pointer(owner)) } else { owner };
        Method { name: name.into(), owner, receiver, is_dispatched: false }
    }

    /// `(r *T) `, which declares `r`.
    pub(super) fn receiver_parameter(&mut self, method: &Method) -> String {
        let ty = self.types.spell(method.receiver);
        if self.chance(5) {
            return format!("({ty}) ");
        }
        let name = self.new_name();
        self.scopes.declare(&name, Meaning::Variable(method.receiver, Role::Free));
        format!("({name} {ty}) ")
    }

    /// `x.M`, for a statement that may hold other calls.
    pub(super) fn method_of_receiver(
        &mut self,
        Method { name, owner, receiver, .. }: &Method,
    ) -> String {
        // Go takes the address of a variable unasked.
        let wants_place = receiver != owner && self.chance(60);
        let place = if wants_place { self.assignable(*owner) } else { None };
        let receiver = match place {
            Some(place) => Expr::of_type(*owner, place.code),
            None => self.value(*receiver),
        };
        format!("{}.{name}", receiver.primary())
    }

    /// A call of any method that a variable has, promoted or not. Go may follow pointers on
    /// the way, which cannot be pinned, so the statement holds no other call.
    pub(super) fn lone_method_call(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let (ty, name, function) = self.method_in_use().filter(|(.., f)| self.can_afford(f))?;
        let receiver = Expr::of_type(ty, self.assignable(ty)?.code).primary();
        let call = self.call_of(&format!("{receiver}.{name}"), &function);
        Some(match &function.signature.results[..] {
            [] => call,
            results => format!("var {} = {call}", self.declare_variables(results)),
        })
    }

    /// The type of a variable, and a method that can be selected from it.
    pub(super) fn method_in_use(&mut self) -> Option<(Type, String, Function)> {
        let of_type =
            |ty| self.methods(ty).into_iter().map(move |found| (ty, found.name, found.function));
        let choices: Vec<_> = self.types_in_use().into_iter().flat_map(of_type).collect();
        self.pick_if_any(&choices)
    }

    /// Whether the method is in the type's method set.
    pub(super) fn has_method(&self, ty: Type, name: &str) -> bool {
        self.methods(ty).iter().any(|found| found.name == name && !found.needs_address)
    }

    /// A type's own methods, and the promoted ones that they do not hide.
    fn methods(&self, ty: Type) -> Vec<Selected> {
        let owner = self.types.target(ty);
        let mut methods = self.scopes.select(|symbol| {
            let Meaning::Function(function) = &symbol.meaning else { return None };
            let method = function.method.as_ref().filter(|method| method.owner == owner)?;
            let needs_address = method.receiver != owner;
            Some(Selected { name: method.name.clone(), function: function.clone(), needs_address })
        });
        methods.extend(self.types.interface_methods(ty).iter().map(|(name, signature)| Selected {
            name: name.clone(),
            function: dispatched(signature),
            needs_address: false,
        }));
        if let Some(embedded) = self.types.field(owner, FieldKind::Embedded) {
            let mut promoted = self.methods(embedded.ty);
            promoted.retain(|inner| methods.iter().all(|own| own.name != inner.name));
            methods.extend(promoted);
        }
        for method in &mut methods {
            method.needs_address &= ty == owner;
        }
        methods
    }
}
