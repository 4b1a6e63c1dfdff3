//! The names that a generated program has declared so far, and the choice of new ones.

use ugo_corpus::Stage;

use super::Generator;
use super::call::Function;
use super::constant::Constant;
use super::types::Type;

/// What random code may do to a variable, besides reading it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Assign to it, or shadow it.
    Free,
    /// Assign to it, but never shadow it: a named result, or the global that is always there.
    Unshadowed,
    /// Shadow it, but never assign to it, so that it is always a safe divisor.
    NonZero,
    /// Neither: it is what ends a loop or a recursion.
    Counter,
}

impl Role {
    pub fn is_assignable(self) -> bool {
        matches!(self, Role::Free | Role::Unshadowed)
    }
}

#[derive(Clone)]
pub enum Meaning {
    Variable(Type, Role),
    IntConstant(Constant),
    /// With its value, if it is an integer.
    TypedConstant(Type, Option<Constant>),
    FloatConstant,
    BoolConstant,
    StringConstant {
        length: usize,
    },
    Function(Function),
    Type(Type),
    Alias(Type),
}

#[derive(Clone)]
pub struct Symbol {
    /// As it is written here, so qualified if it was imported.
    pub name: String,
    pub meaning: Meaning,
    pub global: bool,
    pub imported: bool,
}

impl Symbol {
    pub fn is_assignable(&self, wanted: Type) -> bool {
        matches!(self.meaning, Meaning::Variable(ty, role) if ty == wanted && role.is_assignable())
    }

    fn can_be_shadowed(&self) -> bool {
        match self.meaning {
            Meaning::Variable(_, Role::Unshadowed | Role::Counter) => false,
            Meaning::Type(_) | Meaning::Alias(_) => false,
            Meaning::Function(Function { method: Some(_), .. }) => false,
            _ => !self.name.contains('.'),
        }
    }
}

/// The package's scope and, inside a function, those of the open blocks.
#[derive(Default)]
pub struct Scopes {
    pub package: Vec<Symbol>,
    blocks: Vec<Vec<Symbol>>,
}

impl Scopes {
    pub fn declare(&mut self, name: &str, meaning: Meaning) {
        let (name, global) = (name.to_owned(), self.blocks.is_empty());
        let scope = self.blocks.last_mut().unwrap_or(&mut self.package);
        scope.push(Symbol { name, meaning, global, imported: false });
    }

    pub fn innermost(&self) -> &[Symbol] {
        self.blocks.last().unwrap_or(&self.package)
    }

    pub fn depth(&self) -> usize {
        self.blocks.len()
    }

    /// What `select` makes of each visible symbol that it accepts.
    pub fn select<T>(&self, select: impl Fn(&Symbol) -> Option<T>) -> Vec<T> {
        let mut visible: Vec<&Symbol> = Vec::new();
        for symbol in self.blocks.iter().rev().flatten().chain(&self.package) {
            if visible.iter().all(|inner| inner.name != symbol.name) {
                visible.push(symbol);
            }
        }
        visible.into_iter().filter_map(select).collect()
    }
}

/// Few, so that they collide. Some are also names in the IR, in C or in Go's universe.
const LOCAL_NAMES: [&str; 16] = [
    "a", "b", "c", "d", "x", "y", "z", "_x", "t0", "t1", "entry", "main", "printf", "cap", "été",
    "和",
];

impl Generator {
    pub(super) fn in_new_scope<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.blocks.push(Vec::new());
        let made = make(self);
        self.scopes.blocks.pop();
        made
    }

    /// What `select` makes of one of the visible symbols that it accepts.
    pub(super) fn find<T: Clone>(&mut self, select: impl Fn(&Symbol) -> Option<T>) -> Option<T> {
        self.pick_if_any(&self.scopes.select(select))
    }

    pub(super) fn find_symbol(&mut self, wanted: impl Fn(&Symbol) -> bool) -> Option<Symbol> {
        self.find(|symbol| wanted(symbol).then(|| symbol.clone()))
    }

    /// A name that nothing else in this program has.
    pub(super) fn numbered(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    /// A name that no other program has either.
    pub(super) fn package_level_name(&mut self) -> String {
        let stem = self.pick(&["G", "Item", "Ω", "g"]);
        format!("{}_{}", self.numbered(stem), self.seed)
    }

    /// Different names, all free in the innermost scope and often taken in an outer one.
    pub(super) fn new_names(&mut self, count: usize) -> Vec<String> {
        let mut names = Vec::new();
        while names.len() < count {
            let name = self.likely_name();
            let taken = self.scopes.innermost().iter().any(|symbol| symbol.name == name);
            names.push(if taken || names.contains(&name) { self.numbered("v") } else { name });
        }
        names
    }

    pub(super) fn new_name(&mut self) -> String {
        self.new_names(1).remove(0)
    }

    fn likely_name(&mut self) -> String {
        if self.scopes.depth() == 0 {
            self.package_level_name()
        } else if self.chance(35)
            && let Some(outer) = self.find_symbol(Symbol::can_be_shadowed)
        {
            outer.name
        } else {
            match self.pick(&LOCAL_NAMES) {
                // Showing a slice takes Go's `cap`.
                "cap" if self.has(Stage::CH10) => "real".into(),
                name => name.into(),
            }
        }
    }
}
