//! The choice of types, old and new, and the declarations that name them.

use ugo_corpus::Stage;

use super::scope::Meaning;
use super::types::{Field, FieldKind, Form, Type, Types};
use super::{Generator, Rule};

const TYPES: &[Rule<Type>] = &[
    (Stage::CH08, 6, |g| Some(g.pick(&Type::predeclared_numbers()))),
    (Stage::CH08, 5, |g| g.type_in_use(|_, _| true)),
    (Stage::CH08, 3, |g| g.declared_type(|_, _| true)),
    (Stage::CH09, 4, |g| g.declared_type(|types, ty| !types.is_scalar(ty))),
    (Stage::CH09, 4, Generator::pointer_type),
    (Stage::CH09, 6, Generator::array_type),
    (Stage::CH09, 1, Generator::struct_type),
    (Stage::CH10, 6, |_| Some(Type::STRING)),
    (Stage::CH10, 6, |g| Some(g.slice_type())),
    (Stage::CH10, 4, Generator::map_type),
    (Stage::CH12, 6, Generator::function_type),
    (Stage::CH13, 4, |_| Some(Type::ANY)),
    (Stage::CH13, 6, |g| g.declared_type(Types::is_interface)),
];

/// The most values that it may take to print a variable.
const MOST_SHOWN: usize = 10;

impl Generator {
    pub(super) fn any_type(&mut self) -> Type {
        if self.chance_from(Stage::CH08, 70) {
            self.choose(TYPES)
        } else if self.chance_from(Stage::CH05, 25) {
            Type::BOOL
        } else {
            Type::INT
        }
    }

    /// Any type that is `wanted`, as `int` must be.
    pub(super) fn type_that(&mut self, wanted: impl Fn(&Types, Type) -> bool) -> Type {
        loop {
            let ty = self.any_type();
            if wanted(&self.types, ty) {
                return ty;
            }
        }
    }

    pub(super) fn scalar_type(&mut self) -> Type {
        self.type_that(Types::is_scalar)
    }

    pub(super) fn number_type(&mut self) -> Type {
        self.type_that(Types::is_number)
    }

    pub(super) fn integer_type(&mut self) -> Type {
        self.type_that(|types, ty| types.integer(ty).is_some())
    }

    /// The type of a visible variable, or of a part of one.
    pub(super) fn type_in_use(&mut self, wanted: impl Fn(&Types, Type) -> bool) -> Option<Type> {
        let mut types = self.types_in_use();
        types.retain(|&ty| wanted(&self.types, ty));
        self.pick_if_any(&types)
    }

    pub(super) fn types_in_use(&self) -> Vec<Type> {
        let variables = self.scopes.select(|symbol| match symbol.meaning {
            Meaning::Variable(ty, _) => Some(self.types.all_within(ty)),
            _ => None,
        });
        variables.concat()
    }

    pub(super) fn declared_type(&mut self, wanted: impl Fn(&Types, Type) -> bool) -> Option<Type> {
        let types = self.scopes.select(|symbol| match symbol.meaning {
            Meaning::Type(ty) if wanted(&self.types, ty) => Some(ty),
            _ => None,
        });
        self.pick_if_any(&types)
    }

    /// One of the ways to write `ty`.
    pub(super) fn type_name(&mut self, ty: Type) -> String {
        let mut names = vec![self.types.spell(ty)];
        match self.types.name(ty) {
            Some("uint8") => names.push("byte".into()),
            Some("int32") => names.push("rune".into()),
            Some("any") => names.push("interface{}".into()),
            _ => {}
        }
        names.extend(self.scopes.select(|symbol| match symbol.meaning {
            Meaning::Alias(aliased) if aliased == ty => Some(symbol.name.clone()),
            _ => None,
        }));
        self.pick(&names)
    }

    /// A type literal, unless its values would take too long to write.
    fn type_literal(&mut self, form: Form) -> Option<Type> {
        let ty = self.types.plain(form);
        (self.leaves("", ty).len() <= MOST_SHOWN).then_some(ty)
    }

    fn pointer_type(&mut self) -> Option<Type> {
        let target = self.type_that(Types::has_size);
        self.type_literal(Form::Pointer(target))
    }

    /// Small, since a slice or a map has many elements to write and to show.
    pub(super) fn element_type(&mut self) -> Type {
        loop {
            let ty = self.any_type();
            if self.leaves("", ty).len() <= MOST_SHOWN / 3 && self.types.nesting(ty) < 2 {
                return ty;
            }
        }
    }

    pub(super) fn slice_type(&mut self) -> Type {
        let element = self.element_type();
        self.types.plain(Form::Slice(element))
    }

    /// A long array has to be copied and compared in another way than a short one.
    fn array_type(&mut self) -> Option<Type> {
        let element = self.any_type();
        let length = if self.types.is_scalar(element) && self.chance(20) {
            self.pick(&[9, 17, 100, 600])
        } else {
            self.pick(&[0, 1, 2, 2, 2, 3, 3, 3, 4, 4])
        };
        self.type_literal(Form::Array(length, element))
    }

    /// Its fields have the same names as those of any other, so they hide promoted ones.
    fn struct_type(&mut self) -> Option<Type> {
        let mut names = ["A", "B", "C", "D", "E"];
        self.rng.shuffle(&mut names);
        let mut fields = Vec::new();
        for &name in &names[..self.pick(&[0, 1, 1, 2, 2, 2, 3, 3, 4])] {
            let tag = if self.chance(10) { self.pick(&[" `k:\"v\"`", " \"é\""]) } else { "" };
            let ty = self.any_type();
            fields.push(Field { name: name.into(), ty, kind: FieldKind::Plain, tag });
        }
        if self.chance(50)
            && let Some(embedded) = self.embedded_field()
        {
            fields.insert(self.rng.usize(..=fields.len()), embedded);
        }
        self.type_literal(Form::Struct(fields))
    }

    fn embedded_field(&mut self) -> Option<Field> {
        let ty = self.declared_type(Types::may_have_methods)?;
        self.embedding(ty)
    }

    /// A field that embeds `ty`, or a pointer to it.
    pub(super) fn embedding(&mut self, mut ty: Type) -> Option<Field> {
        let name = self.types.name(ty)?.to_owned();
        if self.types.has_size(ty) && self.chance(35) {
            ty = self.types.plain(Form::Pointer(ty));
        }
        Some(Field { name, ty, kind: FieldKind::Embedded, tag: "" })
    }

    /// Exported, so that whoever imports a value can write its type.
    pub(super) fn new_type_name(&mut self) -> String {
        format!("{}_{}", self.numbered("T"), self.seed)
    }

    pub(super) fn declare_type(&mut self, name: &str, form: Form) -> Type {
        let ty = self.types.add(Some(name), form);
        self.scopes.declare(name, Meaning::Type(ty));
        ty
    }

    /// `type T int8`, or `type T = int8`.
    pub(super) fn type_declaration(&mut self) -> Option<String> {
        let name = self.new_type_name();
        if self.chance(30) {
            let ty = self.any_type();
            let code = format!("type {name} = {}", self.type_name(ty));
            self.scopes.declare(&name, Meaning::Alias(ty));
            return Some(code);
        }
        // A named pointer could be neither embedded nor given methods.
        let source = self.type_that(|types, ty| types.target(ty) == ty);
        self.declare_type(&name, self.types.form(source).clone());
        Some(format!("type {name} {}", self.type_name(source)))
    }

    pub(super) fn struct_declaration(&mut self) -> Option<String> {
        let (name, fields) = (self.new_type_name(), self.struct_type()?);
        let ty = self.declare_type(&name, self.types.form(fields).clone());
        if self.chance(35) {
            self.types.add_link(ty);
        }
        let literal = self.types.plain(self.types.form(ty).clone());
        Some(format!("type {name} {}", self.types.spell(literal)))
    }
}
