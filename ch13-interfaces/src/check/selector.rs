//! `x.f`: a member of a package, a field, or a method.
//!
//! The fields and methods of an embedded field are *promoted*, so `x.f` may be short for
//! `x.a.b.f`. The shallowest `f` wins, and it must be the only one at its depth.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::Checker;
use super::checked::{Class, Expr, Place, PlaceKind, Selector, Type};
use super::expr::{Meaning, Operand};
use super::method::Method;
use super::names::Entity;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits::MAX_TYPE_DEPTH;
use crate::support::span::Span;
use crate::syntax::ast::{self, Name};

pub enum Found {
    Field,
    Method(Method),
    /// A method of an interface.
    Dynamic(Selector),
}

impl Found {
    pub fn method_type(&self) -> Option<Type> {
        match self {
            Found::Field => None,
            Found::Method(method) => method.ty,
            Found::Dynamic(method) => Some(method.ty),
        }
    }
}

/// Why a search has found nothing.
pub enum Missing {
    Absent,
    /// There is one, but it is not exported.
    Hidden,
    Ambiguous,
    /// The search has met a type that is not known.
    Unknown,
}

/// A type that the search has come to.
struct Visit {
    ty: Type,
    /// The indices of the embedded fields that lead to it.
    path: Vec<usize>,
    /// Whether some other way of the same length leads to it too.
    is_ambiguous: bool,
}

impl Checker {
    pub(super) fn selector(
        &mut self,
        base: &ast::Expr,
        name: &Name,
        span: Span,
    ) -> Option<Meaning> {
        if let ast::ExprKind::Name(package) = &base.kind
            && let Some(Entity::Package(_)) = self.scopes.lookup(package)
        {
            return self.qualified(package, name).map(Meaning::Entity);
        }
        let meaning = self.meaning(base)?;
        if let Meaning::Entity(Entity::Type(ty)) = meaning {
            return self.method_expression(ty, name, span).map(Meaning::Value);
        }
        let operand = self.value(meaning, base.span)?;
        self.select(operand, name, span)
    }

    /// A field or a method of a value.
    pub(super) fn select(&mut self, operand: Operand, name: &Name, span: Span) -> Option<Meaning> {
        let member = self.find_member(operand.ty, name)?;
        self.selected(operand, member, name, span)
    }

    /// The same, once it is found.
    pub(super) fn selected(
        &mut self,
        operand: Operand,
        (path, found): (Vec<usize>, Found),
        name: &Name,
        span: Span,
    ) -> Option<Meaning> {
        let base = operand.span;
        let mut value = self.code(operand)?;
        for index in path {
            let whole = self.followed(value, span)?;
            let ty = self.program.types.fields(whole.ty)[index].ty;
            value = Expr::load(Place { kind: PlaceKind::Field(whole.into(), index), ty });
        }
        match found {
            Found::Field => Some(Meaning::Value(Operand::computed(value, span))),
            Found::Dynamic(method) => {
                Some(Meaning::Value(Operand::computed(self.dynamic_method(value, &method), span)))
            }
            Found::Method(method) => self.bind(method, Operand::computed(value, base), name),
        }
    }

    pub(super) fn find_member(&mut self, start: Type, name: &Name) -> Option<(Vec<usize>, Found)> {
        match self.search(start, &name.text, &self.package.path) {
            Ok(member) => Some(member),
            Err(Missing::Unknown) => self.give_up(name.span),
            Err(Missing::Ambiguous) => self.refuse(self.ambiguous(start, name)),
            Err(missing) => {
                self.refuse(self.no_member(start, name, matches!(missing, Missing::Hidden)))
            }
        }
    }

    /// Finds a field or a method that `package` can see, and the fields that lead to it. The
    /// search goes level by level, and visits each type once, however many ways lead there.
    pub(super) fn search(
        &self,
        start: Type,
        name: &str,
        package: &str,
    ) -> Result<(Vec<usize>, Found), Missing> {
        // A declared pointer type has the fields of what it points to, but not its methods.
        // Nor has a pointer to an interface any.
        let has_methods = !(self.class(start).is_pointer()
            && (matches!(start, Type::Named(_))
                || self.class(self.base_type(start)) == Class::Interface));
        let mut level =
            vec![Visit { ty: self.base_type(start), path: Vec::new(), is_ambiguous: false }];
        let (mut seen, mut hidden) = (FxHashSet::default(), false);
        while level.first().is_some_and(|visit| visit.path.len() <= MAX_TYPE_DEPTH as usize) {
            let (mut matches, mut is_ambiguous) = (Vec::new(), false);
            for visit in &level {
                if self.class(visit.ty) == Class::Unknown {
                    return Err(Missing::Unknown);
                }
                seen.insert(visit.ty);
                if let Some(member) = self.own_member(visit, name, package, &mut hidden) {
                    is_ambiguous |= visit.is_ambiguous || !matches.is_empty();
                    matches.push(member);
                }
            }
            match matches.pop() {
                None => level = self.embedded_in(&level, &seen),
                Some(_) if is_ambiguous => return Err(Missing::Ambiguous),
                Some((_, Found::Method(_) | Found::Dynamic(_))) if !has_methods => break,
                Some(found) => return Ok(found),
            }
        }
        Err(if hidden { Missing::Hidden } else { Missing::Absent })
    }

    /// Whether the way from a value along these fields follows some pointer.
    pub(super) fn is_behind_pointer(&self, mut ty: Type, path: &[usize]) -> bool {
        for &index in path {
            if self.class(ty).is_pointer() {
                break;
            }
            ty = self.program.types.fields(ty)[index].ty;
        }
        self.class(ty).is_pointer()
    }

    /// A field or a method of this very type. `hidden` notes one that is not exported.
    fn own_member(
        &self,
        visit: &Visit,
        name: &str,
        package: &str,
        hidden: &mut bool,
    ) -> Option<(Vec<usize>, Found)> {
        let mut is_visible = |private_to: &Option<SmolStr>| {
            let is_visible = private_to.as_ref().is_none_or(|owner| owner == package);
            *hidden |= !is_visible;
            is_visible
        };
        let selectors = self.program.types.selectors(visit.ty);
        let named =
            selectors[selectors.partition_point(|method| method.name.as_str() < name)..].iter();
        if let Some(method) = named
            .take_while(|method| method.name == name)
            .find(|method| is_visible(&method.private_to))
        {
            return Some((visit.path.clone(), Found::Dynamic(method.clone())));
        }
        if let Some(method) = self.methods.get(&visit.ty).and_then(|methods| methods.get(name))
            && is_visible(&method.private_to)
        {
            return Some((visit.path.clone(), Found::Method(method.clone())));
        }
        let index = self.program.types.field_named(visit.ty, name)?;
        let field = &self.program.types.fields(visit.ty)[index];
        is_visible(&field.private_to).then(|| ([&visit.path[..], &[index]].concat(), Found::Field))
    }

    /// The next level: the types that those of this one embed.
    fn embedded_in(&self, level: &[Visit], seen: &FxHashSet<Type>) -> Vec<Visit> {
        let (mut next, mut positions) = (Vec::<Visit>::new(), FxHashMap::default());
        for visit in level {
            for (index, field) in self.program.types.fields(visit.ty).iter().enumerate() {
                let ty = self.base_type(field.ty);
                if !field.is_embedded || seen.contains(&ty) {
                    continue;
                }
                match positions.insert(ty, next.len()) {
                    Some(earlier) => {
                        next[earlier].is_ambiguous = true;
                        positions.insert(ty, earlier);
                    }
                    None => next.push(Visit {
                        ty,
                        path: [&visit.path[..], &[index]].concat(),
                        ..*visit
                    }),
                }
            }
        }
        next
    }

    fn ambiguous(&self, ty: Type, name: &Name) -> Diagnostic {
        Diagnostic::at(name.span, format!("`{}` is ambiguous in {}", name.text, self.show(ty)))
            .help("more than one embedded field has it; name the one that you mean")
    }

    fn no_member(&self, ty: Type, name: &Name, hidden: bool) -> Diagnostic {
        let (shown, text) = (self.show(ty), &name.text);
        if hidden {
            let error = Diagnostic::at(name.span, format!("`{text}` of {shown} is not exported"));
            return error.help("only names that start with a capital letter are");
        }
        let error = Diagnostic::at(name.span, format!("{shown} has no field or method `{text}`"));
        if self.class(ty).is_pointer() && self.class(self.base_type(ty)) == Class::Interface {
            return error
                .help("a pointer to an interface has no methods; use the interface itself");
        }
        let fields = self.program.types.fields(self.base_type(ty));
        let fields = fields.iter().map(|field| &field.name).filter(|field| *field != "_");
        let methods =
            self.methods.get(&self.base_type(ty)).into_iter().flat_map(|methods| methods.keys());
        let methods =
            methods.chain(self.program.types.selectors(ty).iter().map(|method| &method.name));
        let known: Vec<_> = fields.chain(methods).map(|known| known.as_str()).collect();
        if known.contains(&text.as_str()) {
            return error
                .help("a declared pointer type does not have the methods of what it points to");
        }
        self.suggest(error, name, known.into_iter())
    }
}
