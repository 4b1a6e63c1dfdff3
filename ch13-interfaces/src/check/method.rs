//! Methods. A method is a function whose first parameter, the receiver, is written
//! before its name. A call takes the receiver's address, or follows it, as needed.

use rustc_hash::FxHashMap;
use smol_str::{SmolStr, format_smolstr};

use super::Checker;
use super::checked::{Callee, Class, Expr, Shape, Type};
use super::expr::{Meaning, Operand};
use super::imports::is_capitalised;
use super::names::Entity;
use super::place::explained;
use crate::support::diagnostic::Diagnostic;
use crate::syntax::ast::{Field, Func, Name};

/// The methods of all packages, by the declared type and the name.
pub type Methods = FxHashMap<Type, FxHashMap<SmolStr, Method>>;

#[derive(Clone)]
pub struct Method {
    /// Its index among the functions, unless its signature had an error.
    pub function: Option<usize>,
    /// Its type without the receiver, likewise.
    pub ty: Option<Type>,
    pub wants_pointer: bool,
    /// The path of the only package that can name it, unless it is exported.
    pub private_to: Option<SmolStr>,
    /// The path of its package, and its index among the members of that.
    member: (SmolStr, usize),
}

impl Checker {
    /// Adds a method to its type. `meaning` is what [`Self::signature`] made of it.
    pub(super) fn declare_method(
        &mut self,
        func: &Func,
        receiver: &Field,
        member: usize,
        meaning: &Entity,
    ) -> Option<()> {
        let written = self.any_type(&receiver.ty)?;
        let ty = if let Type::Composite(_) = written { self.base_type(written) } else { written };
        let Name { text, span } = &func.name;
        if !self.package.own_types.contains(&ty) {
            let message = format!(
                "cannot declare a method on {}, as it is no type declared in this package",
                self.show(ty)
            );
            return self.fail(receiver.ty.span, message);
        } else if self.class(ty).is_pointer() {
            return self.fail(
                receiver.ty.span,
                format!("cannot declare a method on {}, as it is a pointer type", self.show(ty)),
            );
        } else if self.class(ty) == Class::Interface {
            return self.fail(
                receiver.ty.span,
                format!("cannot declare a method on {}, as it is an interface", self.show(ty)),
            );
        } else if let Some(index) = self.program.types.field_named(ty, text)
            && self.can_see(&self.program.types.fields(ty)[index])
        {
            return self.fail(
                *span,
                format!("{} has both a field and a method named `{text}`", self.show(ty)),
            );
        }
        let (mut function, mut method_type) = (None, None);
        if let Entity::Function(Callee::Declared(index)) = *meaning {
            let name = format_smolstr!("{}.{}", self.show(ty), self.program.functions[index].name);
            (function, self.program.functions[index].name) = (Some(index), name);
            let mut signature = self.signature_of(Callee::Declared(index), None);
            signature.params.remove(0);
            method_type = Some(self.program.types.composite(Shape::Func(signature)));
        }
        let path = &self.package.path;
        let private_to = (!is_capitalised(text)).then(|| path.clone());
        let method = Method {
            function,
            ty: method_type,
            wants_pointer: ty != written,
            private_to,
            member: (path.clone(), member),
        };
        if text != "_" && self.methods.entry(ty).or_default().insert(text.clone(), method).is_some()
        {
            return self
                .fail(*span, format!("method `{}.{text}` is already declared", self.show(ty)));
        }
        Some(())
    }

    /// A method with its receiver: the value that has it, or a pointer to that.
    pub(super) fn bind(&mut self, method: Method, owner: Operand, name: &Name) -> Option<Meaning> {
        if method.member.0 == self.package.path {
            self.package.refer_to(method.member.1);
        }
        let (is_pointer, span) = (self.class(owner.ty).is_pointer(), owner.span);
        if method.wants_pointer && !is_pointer && owner.variable().is_none() {
            let message = format!(
                "cannot call the pointer method `{}` on this, as it is not a variable",
                name.text
            );
            let error = Diagnostic::at(span, message).help("put the value in a variable first");
            return self.refuse(explained(error, &owner));
        }
        let owner = self.code(owner)?;
        let receiver = match (method.wants_pointer, is_pointer) {
            (true, false) => self.address(owner.into_place()),
            (false, true) => Expr::load(self.followed(owner, span)?),
            _ => owner,
        };
        Some(Meaning::Method(method.function?, receiver))
    }
}
