//! The table of a program's declared and composite types.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::{SmolStr, format_smolstr};

use super::{Class, Field, Layout, Selector, Shape, Signature, Type};
use crate::support::target::Target;

/// Those of `any`, of `error`, and of its method.
const PREDECLARED_COMPOSITES: usize = 3;

#[derive(Debug, Default)]
pub struct Types {
    pub(super) target: Target,
    pub(super) named: Vec<Named>,
    pub(super) composites: Vec<Composite>,
    index_of: FxHashMap<Shape, usize>,
    labels: FxHashSet<SmolStr>,
}

#[derive(Debug)]
pub(super) struct Named {
    /// The import path of its package.
    pub path: SmolStr,
    /// The name of its package, as `%T` shows it.
    pub package: SmolStr,
    pub name: SmolStr,
    /// Never itself a declared type: after `type A int; type B A`, both are made of `int`.
    /// A pointer to a type can be made before this is known, which is how one refers to itself.
    underlying: Option<Type>,
}

#[derive(Debug)]
pub(super) struct Composite {
    pub shape: Shape,
    /// `None` while some part is a type that is not yet known.
    pub layout: Option<Layout>,
    /// Where each field of a struct starts.
    pub offsets: Vec<u64>,
    /// The index of each field, by name.
    field_index: FxHashMap<SmolStr, usize>,
    /// How deeply it nests, as far as the names in it.
    pub height: u32,
    /// The same type without any tags, which a conversion ignores.
    untagged: Type,
    /// A name that no other has: that of the first type declared with it, if one is.
    label: Option<SmolStr>,
}

impl Types {
    pub fn new(target: Target) -> Types {
        let mut types = Types { target, ..Types::default() };
        types.composite(Shape::Interface(Vec::new()));
        let error = types.declare("".into(), "".into(), "error".into());
        let ty = types.composite(Shape::Func(Signature {
            results: vec![Type::String],
            ..Signature::default()
        }));
        let methods = types.composite(Shape::Interface(vec![Selector {
            name: "Error".into(),
            private_to: None,
            ty,
        }]));
        types.define(error, methods);
        types
    }

    /// A new type. It is not yet made of anything.
    pub fn declare(&mut self, path: SmolStr, package: SmolStr, name: SmolStr) -> Type {
        self.named.push(Named { path, package, name, underlying: None });
        Type::Named(self.named.len() - 1)
    }

    /// Gives a declared type the values and operators of `like`.
    pub fn define(&mut self, ty: Type, like: Type) {
        let Type::Named(index) = ty else { return };
        let underlying = self.underlying(like);
        self.named[index].underlying = Some(underlying);
        if let Type::Composite(shape) = underlying {
            let label = format_smolstr!("{}.{}", self.named[index].package, self.named[index].name);
            if self.composites[shape].label.is_none() && self.labels.insert(label.clone()) {
                self.composites[shape].label = Some(label);
            }
        }
    }

    /// The one type that has this shape.
    pub fn composite(&mut self, shape: Shape) -> Type {
        if let Some(&index) = self.index_of.get(&shape) {
            return Type::Composite(index);
        }
        let (mut plain, mut height) = (shape.clone(), 1);
        let mut strip = |part: &mut Type| {
            if let Type::Composite(index) = *part {
                height = height.max(self.composites[index].height + 1);
                *part = self.composites[index].untagged;
            }
        };
        match &mut plain {
            Shape::Array(_, part) | Shape::Pointer(part) | Shape::Slice(part) => strip(part),
            Shape::Map(key, element) => [key, element].into_iter().for_each(strip),
            Shape::Func(Signature { params, results, .. }) => {
                params.iter_mut().chain(results).for_each(strip)
            }
            Shape::Interface(methods) => {
                methods.iter_mut().for_each(|method| strip(&mut method.ty))
            }
            Shape::Struct(fields) => {
                for field in fields {
                    field.tag.clear();
                    strip(&mut field.ty);
                }
            }
        }
        let untagged = if plain == shape {
            Type::Composite(self.composites.len())
        } else {
            self.composite(plain)
        };
        let mut field_index = FxHashMap::default();
        if let Shape::Struct(fields) = &shape {
            field_index.extend(
                fields.iter().enumerate().map(|(index, field)| (field.name.clone(), index)),
            );
            field_index.remove("_");
        }
        self.index_of.insert(shape.clone(), self.composites.len());
        self.composites.push(Composite {
            shape,
            layout: None,
            offsets: Vec::new(),
            field_index,
            height,
            untagged,
            label: None,
        });
        Type::Composite(self.composites.len() - 1)
    }

    pub fn pointer_to(&mut self, base: Type) -> Type {
        self.composite(Shape::Pointer(base.strict()))
    }

    pub fn slice_of(&mut self, element: Type) -> Type {
        self.composite(Shape::Slice(element.strict()))
    }

    /// A declared type that is not yet known is its own underlying type.
    pub fn underlying(&self, ty: Type) -> Type {
        match ty {
            Type::Named(index) => self.named[index].underlying.unwrap_or(ty),
            _ => ty.strict(),
        }
    }

    /// Whether two types are made of the same, but perhaps for their tags.
    pub fn are_alike(&self, a: Type, b: Type) -> bool {
        let untagged = |ty| match self.underlying(ty) {
            Type::Composite(index) => self.composites[index].untagged,
            other => other,
        };
        untagged(a) == untagged(b)
    }

    /// The fields of a struct. Any other type has none.
    pub fn fields(&self, ty: Type) -> &[Field] {
        let Class::Struct(index) = self.class(ty) else { return &[] };
        match &self.composites[index].shape {
            Shape::Struct(fields) => fields,
            _ => &[],
        }
    }

    /// The methods of an interface. Any other type gives none.
    pub fn selectors(&self, ty: Type) -> &[Selector] {
        let Type::Composite(index) = self.underlying(ty) else { return &[] };
        if let Shape::Interface(methods) = &self.composites[index].shape { methods } else { &[] }
    }

    /// `*T`, if anything has made that type.
    pub fn known_pointer_to(&self, base: Type) -> Option<Type> {
        self.index_of.get(&Shape::Pointer(base)).map(|&index| Type::Composite(index))
    }

    /// The element and the key, as package `reflect` has them. For a declared function type, the
    /// element is the type that it is made of.
    pub fn element_and_key(&self, ty: Type) -> (Option<Type>, Option<Type>) {
        match self.class(ty) {
            Class::Array { element, .. } | Class::Slice(element) | Class::Pointer(element) => {
                (Some(element), None)
            }
            Class::Map(key, element) => (Some(element), Some(key)),
            Class::Func => (Some(self.underlying(ty)).filter(|&plain| plain != ty), None),
            _ => (None, None),
        }
    }

    /// What a function of this type takes and gives.
    pub fn signature(&self, ty: Type) -> Option<&Signature> {
        let Type::Composite(index) = self.underlying(ty) else { return None };
        if let Shape::Func(signature) = &self.composites[index].shape {
            Some(signature)
        } else {
            None
        }
    }

    pub fn field_named(&self, ty: Type, name: &str) -> Option<usize> {
        let Class::Struct(index) = self.class(ty) else { return None };
        self.composites[index].field_index.get(name).copied()
    }

    /// Whether the program has made any of its own.
    pub fn has_composites(&self) -> bool {
        self.composites.len() > PREDECLARED_COMPOSITES
    }

    /// Every struct, with its index in the table.
    pub fn structs(&self) -> impl Iterator<Item = (usize, Type)> {
        let all = (0..self.composites.len()).map(|index| (index, Type::Composite(index)));
        all.filter(|&(_, ty)| matches!(self.class(ty), Class::Struct(_)))
    }

    /// A name for the composite type with this index, which no other has.
    pub fn label(&self, index: usize) -> SmolStr {
        let Composite { label, shape, .. } = &self.composites[index];
        let kind = if let Shape::Struct(_) = shape { "struct" } else { "array" };
        label.clone().unwrap_or_else(|| format_smolstr!("{kind}.{index}"))
    }

    /// A declared type has the class of the type that it is made of.
    pub fn class(&self, ty: Type) -> Class {
        let signed = |bits| Class::Integer { bits, signed: true };
        let unsigned = |bits| Class::Integer { bits, signed: false };
        match ty {
            Type::Bool => Class::Bool,
            Type::String => Class::String,
            Type::Int8 => signed(8),
            Type::Int16 => signed(16),
            Type::Int | Type::Int32 | Type::LooseRune => signed(32),
            Type::Int64 => signed(64),
            Type::Uint8 => unsigned(8),
            Type::Uint16 => unsigned(16),
            Type::Uint | Type::Uint32 => unsigned(32),
            Type::Uint64 => unsigned(64),
            Type::Uintptr => unsigned(self.target.pointer_bits()),
            Type::Float32 => Class::Float { bits: 32 },
            Type::Float64 => Class::Float { bits: 64 },
            Type::Named(index) => {
                self.named[index].underlying.map_or(Class::Unknown, |ty| self.class(ty))
            }
            Type::Composite(index) => match self.composites[index].shape {
                Shape::Array(length, element) => Class::Array { length, element },
                Shape::Struct(_) => Class::Struct(index),
                Shape::Pointer(base) => Class::Pointer(base),
                Shape::Func(_) => Class::Func,
                Shape::Interface(_) => Class::Interface,
                Shape::Slice(element) => Class::Slice(element),
                Shape::Map(key, element) => Class::Map(key, element),
            },
            Type::UnsafePointer => Class::UnsafePointer,
            Type::Nil => Class::Nil,
        }
    }
}
