//! The types of a generated program: a table of what each is made of.

mod spell;

/// A row of [`Types`]. Identical types have the same row, and older ones are smaller.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Type(usize);

/// `uintptr` is not here, since its width is not Go's.
const PREDECLARED: [(&str, Form); 15] = [
    ("bool", Form::Bool),
    ("int", Form::Integer(Integer::signed(32))),
    ("uint", Form::Integer(Integer::unsigned(32))),
    ("int32", Form::Integer(Integer::signed(32))),
    ("uint32", Form::Integer(Integer::unsigned(32))),
    ("float64", Form::Float { bits: 64 }),
    ("float32", Form::Float { bits: 32 }),
    ("int8", Form::Integer(Integer::signed(8))),
    ("uint8", Form::Integer(Integer::unsigned(8))),
    ("int16", Form::Integer(Integer::signed(16))),
    ("uint16", Form::Integer(Integer::unsigned(16))),
    ("int64", Form::Integer(Integer::signed(64))),
    ("uint64", Form::Integer(Integer::unsigned(64))),
    ("string", Form::String),
    ("any", Form::Interface(Vec::new())),
];

impl Type {
    pub const BOOL: Type = Type(0);
    pub const INT: Type = Type(1);
    pub const UINT: Type = Type(2);
    pub const INT32: Type = Type(3);
    pub const UINT32: Type = Type(4);
    pub const FLOAT64: Type = Type(5);
    pub const UINT8: Type = Type(8);
    pub const STRING: Type = Type(13);
    pub const ANY: Type = Type(14);

    pub fn predeclared_numbers() -> Vec<Type> {
        (Type::INT.0..Type::STRING.0).map(Type).collect()
    }
}

/// What Go calls the underlying type.
#[derive(Clone, PartialEq, Eq)]
pub enum Form {
    Bool,
    Integer(Integer),
    Float {
        bits: u32,
    },
    Array(usize, Type),
    Struct(Vec<Field>),
    /// It is never nil, unless it is in a [`Link`](FieldKind::Link).
    Pointer(Type),
    String,
    Slice(Type),
    Map {
        key: Type,
        element: Type,
    },
    /// It is never nil.
    Function(Signature),
    /// Its methods. It is never nil, unless there are none.
    Interface(Vec<(String, Signature)>),
}

#[derive(Clone, PartialEq, Eq)]
pub struct Signature {
    pub parameters: Vec<Type>,
    /// Whether the last parameter, which is then a slice, is written `...T`.
    pub variadic: bool,
    pub results: Vec<Type>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Integer {
    pub bits: u32,
    pub signed: bool,
}

impl Integer {
    const fn signed(bits: u32) -> Integer {
        Integer { bits, signed: true }
    }

    const fn unsigned(bits: u32) -> Integer {
        Integer { bits, signed: false }
    }

    pub fn least(self) -> i128 {
        if self.signed { -self.most() - 1 } else { 0 }
    }

    pub fn most(self) -> i128 {
        (1 << (self.bits - u32::from(self.signed))) - 1
    }

    pub fn holds(self, value: i128) -> bool {
        (self.least()..=self.most()).contains(&value)
    }

    /// What is left of `value` when it overflows.
    pub fn wrap(self, value: i128) -> i128 {
        (value - self.least()).rem_euclid(1 << self.bits) + self.least()
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Field {
    pub name: String,
    pub ty: Type,
    pub kind: FieldKind,
    pub tag: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FieldKind {
    Plain,
    /// A struct has at most one, so that no selector is ambiguous.
    Embedded,
    /// A pointer to the struct that declares it. It may be nil, and may close a cycle.
    Link,
}

struct Row {
    /// Only a type literal has none.
    name: Option<String>,
    /// What stands before the name in the package that is being written.
    qualifier: String,
    form: Form,
}

pub struct Types(Vec<Row>);

impl Types {
    pub fn new() -> Types {
        let mut types = Types(Vec::new());
        for (name, form) in PREDECLARED {
            types.add(Some(name), form);
        }
        types
    }

    pub fn add(&mut self, name: Option<&str>, form: Form) -> Type {
        self.0.push(Row { name: name.map(String::from), qualifier: String::new(), form });
        Type(self.0.len() - 1)
    }

    /// The type that has this form and no name of its own, such as `[3]int`, or else `int`.
    pub fn plain(&mut self, form: Form) -> Type {
        let is_plain = |(index, row): (usize, &Row)| {
            row.form == form && (row.name.is_none() || index < PREDECLARED.len())
        };
        let found = self.0.iter().enumerate().position(is_plain);
        found.map_or_else(|| self.add(None, form), Type)
    }

    pub fn add_link(&mut self, owner: Type) {
        let ty = self.plain(Form::Pointer(owner));
        if let Form::Struct(fields) = &mut self.0[owner.0].form {
            fields.push(Field { name: "Next".into(), ty, kind: FieldKind::Link, tag: "" });
        }
    }

    pub fn qualify(&mut self, ty: Type, qualifier: &str) {
        self.0[ty.0].qualifier = qualifier.into();
    }

    pub fn name(&self, ty: Type) -> Option<&str> {
        self.0[ty.0].name.as_deref()
    }

    pub fn form(&self, ty: Type) -> &Form {
        &self.0[ty.0].form
    }

    pub fn integer(&self, ty: Type) -> Option<Integer> {
        match self.form(ty) {
            Form::Integer(integer) => Some(*integer),
            _ => None,
        }
    }

    pub fn is_number(&self, ty: Type) -> bool {
        matches!(self.form(ty), Form::Integer(_) | Form::Float { .. })
    }

    /// Whether it can be printed.
    pub fn is_scalar(&self, ty: Type) -> bool {
        self.is_number(ty) || matches!(self.form(ty), Form::Bool | Form::String)
    }

    pub fn is_text(&self, ty: Type) -> bool {
        *self.form(ty) == Form::String
    }

    pub fn slice_element(&self, ty: Type) -> Option<Type> {
        match self.form(ty) {
            Form::Slice(element) => Some(*element),
            _ => None,
        }
    }

    /// Whether random code is ready for a value of it to be nil.
    pub fn may_be_nil(&self, ty: Type) -> bool {
        match self.form(ty) {
            Form::Interface(methods) => methods.is_empty(),
            form => matches!(form, Form::Slice(_) | Form::Map { .. }),
        }
    }

    pub fn is_interface(&self, ty: Type) -> bool {
        matches!(self.form(ty), Form::Interface(_))
    }

    pub fn interface_methods(&self, ty: Type) -> &[(String, Signature)] {
        match self.form(ty) {
            Form::Interface(methods) => methods,
            _ => &[],
        }
    }

    pub fn may_have_methods(&self, ty: Type) -> bool {
        !matches!(self.form(ty), Form::Pointer(_) | Form::Interface(_))
    }

    /// Whether `==` takes it, and never panics.
    pub fn is_comparable(&self, ty: Type) -> bool {
        match self.form(ty) {
            Form::Array(_, element) => self.is_comparable(*element),
            Form::Struct(fields) => fields.iter().all(|field| self.is_comparable(field.ty)),
            Form::Pointer(_) => true,
            _ => self.is_scalar(ty),
        }
    }

    /// What a pointer points to. Any other type is its own target.
    pub fn target(&self, ty: Type) -> Type {
        match self.form(ty) {
            Form::Pointer(target) => *target,
            _ => ty,
        }
    }

    pub fn field(&self, ty: Type, kind: FieldKind) -> Option<&Field> {
        match self.form(ty) {
            Form::Struct(fields) => fields.iter().find(|field| field.kind == kind),
            _ => None,
        }
    }

    pub fn has_link(&self, ty: Type) -> bool {
        self.field(ty, FieldKind::Link).is_some()
    }

    /// The types that one index, selector or `*` leads to, with no risk of a panic.
    pub fn parts(&self, ty: Type) -> Vec<Type> {
        match self.form(ty) {
            Form::Array(1.., part) | Form::Pointer(part) => vec![*part],
            Form::Struct(fields) => {
                fields.iter().filter(|field| field.kind != FieldKind::Link).map(|f| f.ty).collect()
            }
            _ => Vec::new(),
        }
    }

    /// `ty`, its parts, their parts, and so on.
    pub fn all_within(&self, ty: Type) -> Vec<Type> {
        let deeper = self.parts(ty).into_iter().flat_map(|part| self.all_within(part));
        deeper.chain([ty]).collect()
    }

    /// How many slices, maps and functions lie one inside another in it.
    pub fn nesting(&self, ty: Type) -> usize {
        let deepest = |types: &[Type]| types.iter().map(|&ty| self.nesting(ty)).max().unwrap_or(0);
        match self.form(ty) {
            Form::Slice(element) | Form::Map { element, .. } => 1 + self.nesting(*element),
            Form::Function(f) => 1 + deepest(&f.parameters).max(deepest(&f.results)),
            _ => deepest(&self.parts(ty)),
        }
    }

    pub fn contains(&self, ty: Type, wanted: Type) -> bool {
        ty == wanted || self.parts(ty).into_iter().any(|part| self.contains(part, wanted))
    }

    /// Whether its zero value is allowed, which holds no nil that random code is not ready for.
    pub fn has_zero(&self, ty: Type) -> bool {
        let is_never_nil = |part| match self.form(part) {
            Form::Interface(methods) => !methods.is_empty(),
            form => matches!(form, Form::Pointer(_) | Form::Function(_)),
        };
        !self.all_within(ty).into_iter().any(is_never_nil)
    }

    /// Go leaves open whether two variables of no size have the same address.
    pub fn has_size(&self, ty: Type) -> bool {
        match self.form(ty) {
            Form::Array(length, element) => *length > 0 && self.has_size(*element),
            Form::Struct(fields) => fields.iter().any(|field| self.has_size(field.ty)),
            _ => true,
        }
    }
}
