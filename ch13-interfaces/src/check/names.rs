//! Name resolution: from a name in the source to the thing that it means.

use std::rc::Rc;

use super::Checker;
use super::checked::{Callee, MinMax, Place, Type};
use super::constant::Constant;
use super::fmt::Printer;
use super::intrinsic::Intrinsic;
use crate::support::diagnostic::Diagnostic;
use crate::support::unsupported;
use crate::syntax::ast::Name;

/// What a name can mean.
#[derive(Clone, Debug)]
pub enum Entity {
    Printer(Printer),
    Function(Callee),
    Intrinsic(Intrinsic),
    Type(Type),
    Variable(Place),
    Constant {
        value: Rc<Constant>,
        ty: Type,
        untyped: bool,
    },
    Iota,
    Nil,
    /// A package, by its index among the imports.
    Package(usize),
    /// A name that an `import . "path"` brought in, by that import's index.
    Imported(usize),
    /// Something declared outside all functions, by its index among those.
    Member(usize),
    /// A local alias, inside its own declaration.
    Unfinished,
    /// Its declaration had an error. Uses of it draw no more.
    Invalid,
}

/// For suggestions, the names that [`predeclared`] knows besides the types.
const PREDECLARED: [&str; 20] = [
    "println", "exit", "input", "true", "false", "iota", "print", "panic", "len", "min", "max",
    "nil", "new", "cap", "make", "append", "copy", "delete", "clear", "recover",
];

/// The names that need no declaration. Any declaration may hide one.
pub fn predeclared(name: &str) -> Option<Entity> {
    let constant =
        |value| Entity::Constant { value: Rc::new(value), ty: Type::Bool, untyped: true };
    Some(match name {
        "println" => Entity::Printer(Printer::Println),
        "exit" => Entity::Function(Callee::Exit),
        "input" => Entity::Function(Callee::Input),
        "true" => constant(Constant::Bool(true)),
        "false" => constant(Constant::Bool(false)),
        "iota" => Entity::Iota,
        "nil" => Entity::Nil,
        "new" => Entity::Intrinsic(Intrinsic::New),
        "cap" => Entity::Intrinsic(Intrinsic::Cap),
        "make" => Entity::Intrinsic(Intrinsic::Make),
        "append" => Entity::Intrinsic(Intrinsic::Append),
        "copy" => Entity::Intrinsic(Intrinsic::Copy),
        "delete" => Entity::Intrinsic(Intrinsic::Delete),
        "clear" => Entity::Intrinsic(Intrinsic::Clear),
        "print" => Entity::Printer(Printer::Print),
        "panic" => Entity::Intrinsic(Intrinsic::Panic),
        "recover" => Entity::Intrinsic(Intrinsic::Recover),
        "len" => Entity::Intrinsic(Intrinsic::Len),
        "min" => Entity::Intrinsic(Intrinsic::MinMax(MinMax::Min)),
        "max" => Entity::Intrinsic(Intrinsic::MinMax(MinMax::Max)),
        _ => Entity::Type(Type::predeclared(name)?),
    })
}

impl Checker {
    /// What a name means here, or `None` after an error.
    pub(super) fn resolve(&mut self, name: &Name) -> Option<Entity> {
        let entity = match self.lookup(name)? {
            Entity::Member(index) => self.package.refer_to(index),
            Entity::Imported(import) => self.imported(import, name)?,
            Entity::Variable(place) if !self.enclosing.is_empty() => {
                Entity::Variable(self.captured(place, name)?)
            }
            entity => entity,
        };
        match entity {
            Entity::Invalid => self.give_up(name.span),
            entity => Some(entity),
        }
    }

    /// The nearest declaration of a name, or else its predeclared meaning.
    pub(super) fn lookup(&mut self, name: &Name) -> Option<Entity> {
        let declared = self.scopes.lookup(name).cloned();
        declared.or_else(|| predeclared(&name.text)).or_else(|| self.refuse(self.undefined(name)))
    }

    /// Gives a name a meaning in the innermost scope, which must not have it already.
    pub(super) fn declare(&mut self, name: &Name, entity: Entity) {
        if !name.is_blank() && !self.scopes.declare(name, entity) {
            self.error(name.span, format!("`{}` redeclared in this block", name.text));
        }
    }

    /// Runs `check` in a new scope.
    pub(super) fn scoped<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.open();
        let result = check(self);
        self.scopes.close();
        result
    }

    fn undefined(&self, name: &Name) -> Diagnostic {
        let error = undefined(name);
        if name.is_blank() || unsupported::predeclared(&name.text, name.span).is_some() {
            return error;
        }
        if self.enclosing.iter().any(|body| body.defining.contains(&name.text)) {
            return error.help(format!(
                "for a literal to call itself, declare it first: `var {} func(…)`",
                name.text
            ));
        }
        if name.text == "init" {
            return error.help("an `init` function runs by itself, and nothing can name it");
        }
        if self.imports.knows(&name.text) {
            return error.help(format!("this file needs `import \"{}\"`", name.text));
        }
        let declared = self.scopes.visible(name).flat_map(|scope| scope.keys());
        let known = declared.map(|name| name.as_str()).chain(PREDECLARED);
        self.suggest(error, name, known.chain(Type::predeclared_names()))
    }
}

fn undefined(name: &Name) -> Diagnostic {
    if name.text == "_" {
        return Diagnostic::at(name.span, "cannot use `_` as a value or a type");
    }
    unsupported::predeclared(&name.text, name.span)
        .unwrap_or_else(|| Diagnostic::at(name.span, format!("undefined: {}", name.text)))
}
