//! Values that are not numbers, strings or plain bools, and the literals that make them.

use ugo_corpus::Stage;

use super::constant::Constant;
use super::expr::{Expr, Operands};
use super::types::{Field, FieldKind, Form, Type, Types};
use super::{Generator, TypedRule};

const COMPOSITE_LEAVES: &[TypedRule] = &[
    (Stage::CH08, 8, Generator::variable),
    (Stage::CH08, 4, Generator::named_bool),
    (Stage::CH09, 6, Generator::composite_literal),
    (Stage::CH09, 10, Generator::address),
    (Stage::CH09, 2, Generator::allocation),
    (Stage::CH10, 3, Generator::make),
    (Stage::CH10, 1, Generator::typed_nil),
    (Stage::CH10, 10, Generator::slice_of_array),
    (Stage::CH12, 6, Generator::function_literal),
    (Stage::CH13, 8, Generator::boxed),
];

const COMPOSITES: &[TypedRule] = &[
    (Stage::CH08, 20, Generator::call_for),
    (Stage::CH08, 3, Generator::renamed),
    (Stage::CH09, 2, Generator::part_of_value),
    (Stage::CH10, 12, Generator::reslice),
    (Stage::CH10, 10, Generator::lookup),
    (Stage::CH12, 20, Generator::declared_function),
    (Stage::CH12, 2, Generator::called_literal_for),
    (Stage::CH13, 2, Generator::wrapped),
    (Stage::CH13, 1, Generator::sure_assertion),
    (Stage::CH08, 10, |g, ty| Some(g.choose_for(ty, COMPOSITE_LEAVES))),
];

/// An array that is longer has a literal of only a few elements.
const LONGEST_IN_FULL: usize = 4;

impl Generator {
    pub(super) fn composite(&mut self, ty: Type) -> Expr {
        self.nested_for(ty, COMPOSITE_LEAVES, COMPOSITES)
    }

    fn named_bool(&mut self, ty: Type) -> Option<Expr> {
        let value = (*self.types.form(ty) == Form::Bool).then(|| self.boolean())?;
        Some(self.conversion(ty, value))
    }

    /// `T{…}`, or `&T{…}` for a pointer.
    fn composite_literal(&mut self, ty: Type) -> Option<Expr> {
        // Go's compiler builds one right in a result, where a `recover` shows it half made.
        if self.has(Stage::CH13)
            && !self.frame.results.is_empty()
            && self.operands == Operands::VariablesAndOneRisk
        {
            self.operands = Operands::Variables;
        }
        let target = self.types.target(ty);
        let (braces, name) = (self.braces(target)?, self.type_name(target));
        let code = format!("{}{name}{braces}", if target == ty { "" } else { "&" });
        // In a header, its brace would be taken for the start of the block.
        let code = if self.in_header { format!("({code})") } else { code };
        Some(Expr { precedence: 0, ..Expr::of_type(ty, code) })
    }

    /// A literal without its type.
    fn braces(&mut self, ty: Type) -> Option<String> {
        let elements = match self.types.form(ty).clone() {
            Form::Array(length, element) => self.elements(length, element),
            Form::Struct(fields) => self.field_values(fields),
            Form::Slice(element) => {
                let length = self.pick(&[0, 1, 2, 2, 3, LONGEST_IN_FULL]);
                self.elements(length, element)
            }
            Form::Map { key, element } => self.entries(key, element),
            _ => return None,
        };
        Some(format!("{{{}}}", elements.join(", ")))
    }

    fn elements(&mut self, length: usize, ty: Type) -> Vec<String> {
        if length == 0
            || (length <= LONGEST_IN_FULL && (!self.types.has_zero(ty) || self.chance(70)))
        {
            return (0..length).map(|_| self.element(ty)).collect();
        }
        let mut indexes = vec![0, 1.min(length - 1), length / 2, length - 1];
        indexes.dedup();
        indexes.retain(|_| self.chance(60));
        self.rng.shuffle(&mut indexes);
        let (mut elements, mut next) = (Vec::new(), 0);
        for index in indexes {
            let key =
                if index == next && self.chance(70) { "".into() } else { format!("{index}: ") };
            elements.push(key + &self.element(ty));
            next = index + 1;
        }
        elements
    }

    /// Inside the literal of an array, a slice or a map, another can do without its type.
    pub(super) fn element(&mut self, ty: Type) -> String {
        let braces = if self.chance(50) { self.braces(self.types.target(ty)) } else { None };
        braces.unwrap_or_else(|| self.fitting(ty).code)
    }

    fn field_values(&mut self, mut fields: Vec<Field>) -> Vec<String> {
        let is_keyed = self.chance(60);
        if is_keyed {
            let is_needed = |f: &Field| f.kind != FieldKind::Link && !self.types.has_zero(f.ty);
            fields.retain(|field| is_needed(field) || self.rng.u32(..4) > 0);
            self.rng.shuffle(&mut fields);
        }
        let value = |Field { name, ty, kind, .. }| {
            let code = if kind == FieldKind::Link { self.link(ty) } else { self.fitting(ty).code };
            if is_keyed { format!("{name}: {code}") } else { code }
        };
        fields.into_iter().map(value).collect()
    }

    /// A pointer or, as a list must end, `nil`.
    pub(super) fn link(&mut self, ty: Type) -> String {
        if self.depth_left == 0 || self.chance(35) {
            return "nil".into();
        }
        self.deeper(|g| g.value(ty).code)
    }

    /// `&x`. Whether `x` escapes depends on what happens to the pointer.
    fn address(&mut self, ty: Type) -> Option<Expr> {
        let Form::Pointer(target) = *self.types.form(ty) else { return None };
        Some(Expr::of_type(ty, format!("&{}", self.assignable(target)?.code)))
    }

    /// `new` of a type, or of a value.
    fn allocation(&mut self, ty: Type) -> Option<Expr> {
        let Form::Pointer(target) = *self.types.form(ty) else { return None };
        let of_type = self.types.has_zero(target) && self.chance(50);
        let argument = if of_type { self.type_name(target) } else { self.value(target).code };
        Some(Expr::of_type(ty, format!("new({argument})")))
    }

    /// `f().A` or `[2]int{…}[i]`: a part of something that need not be in memory.
    pub(super) fn part_of_value(&mut self, wanted: Type) -> Option<Expr> {
        let holds = |types: &Types, ty| types.target(ty) == ty && types.parts(ty).contains(&wanted);
        let mut ty = self.declared_type(holds).or_else(|| self.type_in_use(holds))?;
        let whole = self.value(ty);
        let suffix;
        (suffix, ty) = self.step(ty, wanted, false);
        (ty == wanted).then(|| Expr::of_type(ty, whole.primary() + &suffix))
    }

    pub(super) fn compare_composites(&mut self) -> Option<Expr> {
        let ty = self.type_in_use(|types, ty| types.is_comparable(ty) && !types.is_number(ty))?;
        let (left, op) = (self.variable(ty)?, self.pick(&["==", "!="]));
        let right = self.fitting(ty);
        Some(self.binary(Type::BOOL, left, op, right))
    }

    /// A constant, for which the array is not read.
    pub(super) fn length_of_array(&mut self) -> Option<Expr> {
        let (ty, length, _) = self.array_in_use(usize::MAX)?;
        let array = self.with_operands(Operands::Variables, |g| g.variable(ty))?;
        let cap_is_hidden = self.find_symbol(|symbol| symbol.name == "cap").is_some();
        let name = if cap_is_hidden { "len" } else { self.pick(&["len", "cap"]) };
        let constant = Constant { value: length as i128, typed: true };
        Some(Expr::constant(format!("{name}({})", array.code), constant))
    }

    /// The type of an array or of a pointer to one, its length, and the type of its elements.
    pub(super) fn array_in_use(&mut self, longest: usize) -> Option<(Type, usize, Type)> {
        let array = |types: &Types, ty| match *types.form(types.target(ty)) {
            Form::Array(length, element) if length <= longest => Some((ty, length, element)),
            _ => None,
        };
        let ty = self.type_in_use(|types, ty| array(types, ty).is_some())?;
        array(&self.types, ty)
    }
}
