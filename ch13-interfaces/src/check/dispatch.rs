//! Method tables. A call through an interface finds its code in the table of the dynamic type,
//! at a *slot* that is the same in every table. We see the whole program, so we can choose the
//! slots to make that so.
//!
//! Only what can be called gets code: a method whose type goes into some interface, and whose
//! selector is called through some interface. Its body may add to either kind.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::Checker;
use super::checked::{Class, Entry, Expr, ExprKind, Origin, Selector, Type};
use super::expr::Operand;
use super::selector::Found;
use crate::support::limits::MAX_METHODS;
use crate::support::span::Span;
use crate::syntax::ast::Name;

#[derive(Default)]
pub struct State {
    index_of: FxHashMap<Selector, usize>,
    /// What is known of each of the program's selectors.
    uses: Vec<Uses>,
    /// The types whose methods are still to be listed.
    undescribed: Vec<(Type, Span)>,
    /// The types with methods whose pointer types have not been asked for.
    pointable: Vec<(Type, Span)>,
    /// Whether package `reflect` may make a pointer to any of them.
    pub makes_pointers: bool,
    /// The entries that are still to get their code.
    wanted: Vec<Owner>,
    methods_spent: usize,
}

#[derive(Default)]
struct Uses {
    is_called: bool,
    /// Whether some assertion may look for it.
    is_asked_for: bool,
    owners: Vec<Owner>,
}

/// A type, the position of a method among its entries, and where the type went into an interface.
type Owner = (Type, usize, Span);

impl Checker {
    /// The address of a type's descriptor.
    pub(super) fn descriptor(&mut self, ty: Type, span: Span) -> Expr {
        self.describe(ty, span);
        Expr::new(ExprKind::Descriptor(ty), Type::UnsafePointer)
    }

    /// Notes that a type needs a descriptor.
    pub(super) fn describe(&mut self, ty: Type, span: Span) {
        self.program.dispatch.methods.entry(ty.strict()).or_insert_with(|| {
            self.dispatch.undescribed.push((ty.strict(), span));
            Vec::new()
        });
    }

    /// Notes that a method is called through an interface, and gives the index of its selector.
    pub(super) fn called_selector(&mut self, selector: &Selector) -> usize {
        let index = self.selector_index(selector);
        let uses = &mut self.dispatch.uses[index];
        if !std::mem::replace(&mut uses.is_called, true) {
            self.dispatch.wanted.extend(&uses.owners);
        }
        index
    }

    fn selector_index(&mut self, selector: &Selector) -> usize {
        *self.dispatch.index_of.entry(selector.clone()).or_insert_with(|| {
            self.program.dispatch.selectors.push(selector.clone());
            self.dispatch.uses.push(Uses::default());
            self.dispatch.uses.len() - 1
        })
    }

    /// Does one piece of the work that is waiting, and says whether there was any.
    pub(super) fn extend_tables(&mut self) -> bool {
        if let Some((ty, span)) = self.dispatch.undescribed.pop() {
            self.list_methods(ty, span);
        } else if let Some((ty, position, span)) = self.dispatch.wanted.pop() {
            let selector = self.program.dispatch.methods[&ty][position].selector;
            let code =
                self.entry_code(ty, &self.program.dispatch.selectors[selector].clone(), span);
            self.program.dispatch.methods.entry(ty).or_default()[position].code = code;
        } else if self.dispatch.makes_pointers
            && let Some((ty, span)) = self.dispatch.pointable.pop()
        {
            let pointer = self.program.types.pointer_to(ty);
            self.describe(pointer, span);
        } else {
            return false;
        }
        true
    }

    fn list_methods(&mut self, ty: Type, span: Span) {
        // By way of `reflect`, each part of a value can get into an interface too.
        let (types, is_interface) = (&self.program.types, self.class(ty) == Class::Interface);
        let (element, key) = types.element_and_key(ty);
        let parts: Vec<_> =
            types.fields(ty).iter().map(|field| field.ty).chain(element).chain(key).collect();
        parts.into_iter().for_each(|part| self.describe(part, span));

        if self.methods.contains_key(&ty)
            || self.program.types.fields(ty).iter().any(|field| field.is_embedded)
        {
            self.dispatch.pointable.push((ty, span));
        }
        let mut entries = Vec::new();
        for method in self.method_set(ty, span).unwrap_or_default() {
            let selector = self.selector_index(&method);
            let (uses, owner) = (&mut self.dispatch.uses[selector], (ty, entries.len(), span));
            uses.is_asked_for |= is_interface;
            if !is_interface {
                uses.owners.push(owner);
                self.dispatch.wanted.extend(uses.is_called.then_some(owner));
            }
            entries.push(Entry { selector, code: None });
        }
        self.program.dispatch.methods.insert(ty, entries);
    }

    /// The methods of the type and of all that it embeds, as far as they are in its set.
    fn method_set(&mut self, ty: Type, span: Span) -> Option<Vec<Selector>> {
        let types = &self.program.types;
        let (mut found, mut seen, mut pending) =
            (Vec::new(), FxHashSet::default(), vec![self.base_type(ty)]);
        while let Some(owner) = pending.pop() {
            if seen.insert(owner) {
                found.extend_from_slice(types.selectors(owner));
                for (name, method) in self.methods.get(&owner).into_iter().flatten() {
                    found.extend(method.ty.map(|ty| Selector {
                        name: name.clone(),
                        private_to: method.private_to.clone(),
                        ty,
                    }));
                }
                pending.extend(
                    types
                        .fields(owner)
                        .iter()
                        .filter(|field| field.is_embedded)
                        .map(|field| self.base_type(field.ty)),
                );
            }
        }
        self.spend_methods(found.len() * seen.len(), span)?;
        found.retain(|method| self.method_for(ty, method).is_ok());
        found.sort_by(|a, b| (&a.name, &a.private_to).cmp(&(&b.name, &b.private_to)));
        found.dedup();
        Some(found)
    }

    /// Only the first to pass the limit is reported.
    pub(super) fn spend_methods(&mut self, count: usize, span: Span) -> Option<()> {
        let before = self.dispatch.methods_spent;
        self.dispatch.methods_spent += count;
        if before <= MAX_METHODS && before + count > MAX_METHODS {
            self.error(span, format!("with those that they embed, the program's types have more than the limit of {MAX_METHODS} methods"));
        }
        (before + count <= MAX_METHODS).then_some(())
    }

    /// The code takes an interface's data first. A method whose receiver is just that will do.
    fn entry_code(&mut self, ty: Type, selector: &Selector, span: Span) -> Option<usize> {
        let (path, found) = self.method_for(ty, selector).ok()?;
        let method = if let Found::Method(method) = &found { method.function } else { None };
        if let Some(method) = method.filter(|&method| {
            self.class(ty).is_direct()
                && self.program.functions[method].params[0] == ty
                && path.is_empty()
        }) {
            self.reach_as_value(method);
            return Some(method);
        }
        let name = Name { text: selector.name.clone(), span };
        let wrapper = self.wrapper(
            self.entry_name(ty, &name.text),
            selector.ty,
            span,
            |checker, data, args| {
                let value = checker.unwrapped(data, ty, span)?;
                let meaning = checker.selected(
                    Operand::computed(value.clone(), span),
                    (path, found),
                    &name,
                    span,
                )?;
                checker.forward_from(value, meaning, args, span)
            },
        )?;
        if method.is_some_and(|method| self.program.functions[method].origin == Origin::Library) {
            self.program.functions[wrapper].origin = Origin::Library;
        }
        Some(wrapper)
    }

    fn entry_name(&self, ty: Type, method: &str) -> SmolStr {
        let (_, owner) = self.program.types.declared_as(self.base_type(ty));
        let kind = if self.class(ty).is_pointer() { "pointer" } else { "data" };
        format_smolstr!("{owner}.{method}${kind}")
    }

    /// Gives each selector the lowest slot that is free in all the tables that it is in.
    pub(super) fn choose_slots(&mut self) {
        let dispatch = &mut self.program.dispatch;
        let mut tables = vec![Vec::new(); dispatch.selectors.len()];
        for (&ty, entries) in &dispatch.methods {
            entries.iter().for_each(|entry| tables[entry.selector].push(ty));
        }
        // For each table, the slots that are taken, and the lowest that is not.
        let mut taken: FxHashMap<Type, (FxHashSet<usize>, usize)> = FxHashMap::default();
        for (uses, tables) in self.dispatch.uses.iter().zip(tables) {
            let known = || tables.iter().filter_map(|ty| taken.get(ty));
            let lowest = known().map(|&(_, lowest)| lowest).max().unwrap_or(0);
            let slot = (lowest..).find(|slot| known().all(|(slots, _)| !slots.contains(slot)));
            dispatch.slots.push(slot.filter(|_| uses.is_called || uses.is_asked_for));
            let Some(&Some(slot)) = dispatch.slots.last() else { continue };
            for ty in tables {
                let (slots, lowest) = taken.entry(ty).or_default();
                slots.insert(slot);
                while slots.contains(lowest) {
                    *lowest += 1;
                }
            }
        }
    }
}
