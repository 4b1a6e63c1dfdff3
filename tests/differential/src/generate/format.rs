//! `fmt` of composite values, and of types that describe themselves.

use super::Generator;
use super::types::{FieldKind, Form, Type, Types};

/// Whether `fmt` shows it without an address, and its maps in one order, as it would not NaNs.
fn is_printable(types: &Types, ty: Type) -> bool {
    match *types.form(ty) {
        Form::Array(_, element) | Form::Slice(element) => is_printable(types, element),
        Form::Struct(ref fields) => {
            fields.iter().all(|f| f.kind != FieldKind::Link && is_printable(types, f.ty))
        }
        Form::Map { key, element } => {
            let is_float = |part| matches!(types.form(part), Form::Float { .. });
            let is_ordered = !types.all_within(key).into_iter().any(is_float);
            is_ordered && is_printable(types, key) && is_printable(types, element)
        }
        _ => types.is_scalar(ty),
    }
}

impl Generator {
    /// A type with a `String` or an `Error` method, which has no effect.
    pub(super) fn self_describing_type(&mut self) -> Option<String> {
        let (source, name) = (self.type_that(is_printable), self.new_type_name());
        let declaration = format!("type {name} {}", self.type_name(source));
        let ty = self.declare_type(&name, self.types.form(source).clone());
        let (star, value) = if self.chance(25) { ("*", "(*r)") } else { ("", "r") };
        let (method, digest) = (self.pick(&["String", "String", "Error"]), self.digest(value, ty));
        Some(format!(
            "{declaration}\nfunc (r {star}{name}) {method}() string {{\n\
             return \"{name}é\" + string(rune('a' + ({digest})&15))\n}}"
        ))
    }

    /// An argument for `fmt`: a value, a pointer to one, or several inside interfaces.
    fn printable(&mut self) -> String {
        let in_use = self.type_in_use(|types, ty| is_printable(types, ty) && !types.is_scalar(ty));
        let declared = self.declared_type(is_printable).filter(|_| self.chance(30));
        let ty = declared.or(in_use).unwrap_or_else(|| self.type_that(is_printable));
        let value = self.value(ty).code;
        match self.rng.u32(..12) {
            0 => format!("[]any{{{value}, nil, {}}}", self.string().0),
            1 => format!("map[string]any{{\"b\": {value}, \"a\": nil}}"),
            2 => format!("struct{{ A, b any }}{{1, {value}}}"),
            3 | 4 if !self.types.is_scalar(ty) => format!("new({value})"),
            _ => value,
        }
    }

    /// Many verbs do not suit the value, and draw a complaint.
    fn any_directive(&mut self) -> String {
        if self.chance(50) {
            return self.pick(&["%v", "%v", "%+v", "%#v", "%#v", "%T"]).into();
        }
        self.directive("vvvdsxXqgftc")
    }

    pub(super) fn print_composites(&mut self) -> Option<String> {
        if !self.uses_standard_packages {
            return None;
        }
        let arguments = self.several(1, 3, Generator::printable);
        // Now and then a verb is missing, or one is left over.
        let verbs = arguments.len() + self.pick(&[1, 1, 1, 1, 1, 1, 0, 2]) - 1;
        let format = self.several(verbs, verbs, Generator::any_directive).join("|");
        let arguments = arguments.join(", ");
        Some(match self.rng.u32(..8) {
            0 | 1 => format!("fmt.Println({arguments})"),
            2 => format!("println(fmt.Sprint({arguments}))"),
            3 => format!("println(fmt.Sprintf(\"{format}\", {arguments}))"),
            4 => format!("fmt.Println(fmt.Errorf(\"{format}\", {arguments}))"),
            _ => format!("fmt.Printf(\"{format}\\n\", {arguments})"),
        })
    }
}
