//! Prints what variables hold, so that none is unused and no wrong value unseen.

use super::Generator;
use super::scope::Meaning;
use super::types::{FieldKind, Form, Type};
use crate::sketch::{Piece, optional};

/// An expression for something that has no [parts](super::types::Types::parts), and its type.
pub type Leaf = (String, Type);

impl Generator {
    /// Shows the innermost scope's variables.
    pub(super) fn show_variables(&mut self) -> String {
        let mut leaves = Vec::new();
        for symbol in self.scopes.innermost() {
            if let Meaning::Variable(ty, _) = symbol.meaning {
                leaves.extend(self.leaves(&symbol.name, ty));
            }
        }
        self.show_leaves(&leaves)
    }

    pub(super) fn show(&mut self, variable: &str, ty: Type) -> String {
        self.show_leaves(&self.leaves(variable, ty))
    }

    fn show_leaves(&mut self, leaves: &[Leaf]) -> String {
        let summaries = leaves.iter().flat_map(|leaf| self.summary(leaf));
        let shown: Vec<String> = summaries.map(|code| Piece::INT.around(&code)).collect();
        let line = |codes: &[String]| optional(&format!("println({})", codes.join(", ")));
        let lines: String = shown.chunks(4).map(line).collect();
        let contents = leaves.iter().filter_map(|leaf| self.contents(leaf));
        lines + &contents.map(|code| optional(&code)).collect::<String>()
    }

    /// The leaves of `code`: all of them, but for a long array.
    pub(super) fn leaves(&self, code: &str, ty: Type) -> Vec<Leaf> {
        let test = |code| vec![(code, Type::BOOL)];
        match self.types.form(ty) {
            _ if !self.types.has_size(ty) && self.types.is_comparable(ty) => {
                test(format!("{code} == {code}"))
            }
            _ if !self.types.has_size(ty) => test(format!("&{code} == nil")),
            Form::Pointer(target) => self.leaves(&format!("(*{code})"), *target),
            &Form::Array(length, element) => {
                let some = (0..length).filter(|&i| i < 2 || i == length / 2 || i == length - 1);
                some.flat_map(|i| self.leaves(&format!("{code}[{i}]"), element)).collect()
            }
            Form::Struct(fields) => {
                let leaves = fields.iter().flat_map(|field| match field.kind {
                    FieldKind::Link => test(format!("{code}.{} == nil", field.name)),
                    _ => self.leaves(&format!("{code}.{}", field.name), field.ty),
                });
                leaves.collect()
            }
            _ => vec![(code.to_owned(), ty)],
        }
    }

    /// What `println` can say of a leaf.
    fn summary(&self, leaf @ (code, ty): &Leaf) -> Vec<String> {
        match self.types.form(*ty) {
            // Outputs are compared as text, in which one invalid byte looks like another.
            Form::String => vec![code.clone(), self.leaf_digest(leaf)],
            Form::Slice(_) => {
                vec![format!("len({code})"), format!("cap({code})"), format!("{code} == nil")]
            }
            Form::Map { .. } => vec![format!("len({code})"), format!("{code} == nil")],
            Form::Function(_) => vec![format!("{code} == nil")],
            Form::Interface(_) if self.uses_standard_packages => {
                vec![self.helper("describe", code), format!("fmt.Sprintf(\"%T\", {code})")]
            }
            Form::Interface(_) => vec![self.helper("describe", code)],
            _ => vec![code.clone()],
        }
    }

    /// A statement that shows what the summary leaves out.
    fn contents(&mut self, (code, ty): &Leaf) -> Option<String> {
        match *self.types.form(*ty) {
            Form::Slice(element) => {
                let e = self.numbered("e");
                Some(format!("for _, {e} := range {code} {{\n{}}}", self.show(&e, element)))
            }
            // A sum is the same in whatever order the entries come.
            Form::Map { key, element } => {
                let [sum, k, e] = ["sum", "k", "e"].map(|stem| self.numbered(stem));
                let term =
                    format!("({}) ^ ({})*8191", self.digest(&k, key), self.digest(&e, element));
                Some(format!(
                    "{{\n{sum} := 0\nfor {k}, {e} := range {code} {{\n{sum} += {term}\n}}\n\
                     println({sum})\n}}"
                ))
            }
            _ => self.show_by_calling(code, *ty),
        }
    }

    /// An `int` that depends on every leaf of a variable.
    pub(super) fn digest(&self, variable: &str, ty: Type) -> String {
        let leaves = self.leaves(variable, ty);
        let term = |(leaf, weight)| format!("{}*{weight}", self.leaf_digest(leaf));
        leaves.iter().zip((3..).step_by(2)).map(term).collect::<Vec<_>>().join(" + ")
    }

    fn leaf_digest(&self, (code, ty): &Leaf) -> String {
        match self.types.form(*ty) {
            Form::Bool => self.helper("bit", &format!("bool({code})")),
            Form::Float { .. } => {
                format!("int({})", self.helper("between64", &format!("float64({code}), -1e9, 1e9")))
            }
            Form::String => self.helper("hash", &format!("string({code})")),
            Form::Slice(_) | Form::Map { .. } => format!("len({code})"),
            Form::Function(_) => self.helper("bit", &format!("{code} != nil")),
            Form::Interface(_) => self.helper("hash", &self.helper("describe", code)),
            _ => format!("int({code})"),
        }
    }
}
