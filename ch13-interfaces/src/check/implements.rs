//! Whether a type implements an interface: whether its *method set* has each of the interface's
//! methods, with the same type. A method that wants a pointer is in the set only if there is one.

use super::Checker;
use super::checked::{Class, Selector, Type};
use super::selector::{Found, Missing};
use crate::support::diagnostic::Diagnostic;
use crate::support::span::Span;

/// Why a type does not have a method.
pub enum Lack {
    Absent,
    Ambiguous,
    IsField,
    OnlyPointer,
    /// It has one of that name, but of this type.
    Differs(Type),
}

impl Checker {
    /// Whether `interface` is one, and `ty` implements it.
    pub(super) fn implements(&self, ty: Type, interface: Type) -> bool {
        self.class(interface) == Class::Interface && self.first_lack(ty, interface).is_none()
    }

    /// The first of an interface's methods that a type lacks.
    pub(super) fn first_lack(&self, ty: Type, interface: Type) -> Option<(&Selector, Lack)> {
        self.program
            .types
            .selectors(interface)
            .iter()
            .find_map(|wanted| Some((wanted, self.method_for(ty, wanted).err()?)))
    }

    /// A method of the type's set, and the embedded fields that lead to it.
    pub(super) fn method_for(
        &self,
        ty: Type,
        wanted: &Selector,
    ) -> Result<(Vec<usize>, Found), Lack> {
        let package = wanted.private_to.as_deref().unwrap_or_default();
        let (path, found) =
            self.search(ty, &wanted.name, package).map_err(|missing| match missing {
                Missing::Ambiguous => Lack::Ambiguous,
                _ => Lack::Absent,
            })?;
        match &found {
            Found::Field => Err(Lack::IsField),
            Found::Method(method) if method.wants_pointer && !self.is_behind_pointer(ty, &path) => {
                Err(Lack::OnlyPointer)
            }
            _ if let Some(other) = found.method_type().filter(|&other| other != wanted.ty) => {
                Err(Lack::Differs(other))
            }
            _ => Ok((path, found)),
        }
    }

    /// The error for a type that does not implement an interface, if it does not.
    pub(super) fn not_implemented(
        &self,
        ty: Type,
        interface: Type,
        span: Span,
    ) -> Option<Diagnostic> {
        let (wanted, lack) = self.first_lack(ty, interface)?;
        let (shown, name) = (self.show(ty), &wanted.name);
        let spelled = |ty| {
            let mut text = String::new();
            self.program.types.spell_method(
                &Selector { ty, ..wanted.clone() },
                &self.package.name,
                &mut text,
            );
            text
        };
        let (reason, help) = match lack {
            Lack::Absent
                if self.class(self.base_type(ty)) == Class::Interface
                    && self.class(ty).is_pointer() =>
            {
                (
                    format!("missing method `{name}`"),
                    "a pointer to an interface has no methods; use the interface itself".into(),
                )
            }
            Lack::Absent
                if let Some(package) =
                    wanted.private_to.as_ref().filter(|&package| *package != self.package.path) =>
            {
                (
                    format!("missing method `{name}`"),
                    format!("it is not exported, so only a type of package {package} can have it"),
                )
            }
            Lack::Absent => {
                (format!("missing method `{name}`"), format!("it needs `{}`", spelled(wanted.ty)))
            }
            Lack::Ambiguous => (
                format!("method `{name}` is ambiguous"),
                "more than one embedded field has it".into(),
            ),
            Lack::IsField => (
                format!("`{name}` is a field, not a method"),
                format!("it needs `{}`", spelled(wanted.ty)),
            ),
            Lack::OnlyPointer => (
                format!("method `{name}` has a pointer receiver"),
                format!("only *{shown} has it, so use a pointer"),
            ),
            Lack::Differs(other) => (
                format!("wrong type for method `{name}`"),
                format!("it has `{}`, and needs `{}`", spelled(other), spelled(wanted.ty)),
            ),
        };
        Some(
            Diagnostic::at(
                span,
                format!("{shown} does not implement {}: {reason}", self.show(interface)),
            )
            .help(help),
        )
    }
}
