//! Scopes: which declaration a name means at a point in the program. An inner
//! scope hides an outer one, and is forgotten when its block ends.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::names::Entity;
use crate::syntax::ast::Name;

pub type Scope = FxHashMap<SmolStr, Entity>;

#[derive(Default)]
pub struct Scopes {
    pub package: Scope,
    /// What each file imports, by the file number in a name's span.
    pub files: FxHashMap<u32, Scope>,
    /// The open blocks, outermost first.
    blocks: Vec<Scope>,
}

impl Scopes {
    pub fn open(&mut self) {
        self.blocks.push(Scope::default());
    }

    pub fn close(&mut self) {
        self.blocks.pop();
    }

    /// Adds a name to the innermost scope, unless that has it already.
    pub fn declare(&mut self, name: &Name, entity: Entity) -> bool {
        let scope = self.blocks.last_mut().unwrap_or(&mut self.package);
        match scope.entry(name.text.clone()) {
            Entry::Occupied(_) => false,
            Entry::Vacant(place) => {
                place.insert(entity);
                true
            }
        }
    }

    /// Gives its final meaning to a name that the innermost scope holds already.
    pub fn finish(&mut self, name: &Name, meaning: Entity) {
        let scope = self.blocks.last_mut().unwrap_or(&mut self.package);
        if let Some(entity) = scope.get_mut(&name.text) {
            *entity = meaning;
        }
    }

    pub fn innermost(&self) -> &Scope {
        self.blocks.last().unwrap_or(&self.package)
    }

    /// How many blocks are open.
    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// How many blocks are around the one that declares a name.
    pub fn depth_of(&self, name: &Name) -> Option<usize> {
        self.blocks.iter().rposition(|scope| scope.contains_key(&name.text))
    }

    /// The nearest declaration of a name.
    pub fn lookup(&self, name: &Name) -> Option<&Entity> {
        self.visible(name).find_map(|scope| scope.get(&name.text))
    }

    /// The scopes around a name, innermost first.
    pub fn visible(&self, name: &Name) -> impl Iterator<Item = &Scope> + use<'_> {
        let file = self.files.get(&name.span.file);
        self.blocks.iter().rev().chain(file).chain([&self.package])
    }
}
