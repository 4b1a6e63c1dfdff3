//! Maps. Whatever a `range` over one does comes to the same in any order.

use ugo_corpus::Stage;

use super::Generator;
use super::expr::{Expr, Operands};
use super::types::{Form, Type, Types};
use crate::sketch::optional;

/// A map and a key, each in a variable that random code cannot see.
struct Entry {
    map: String,
    key: String,
    key_type: Type,
    element: Type,
}

type EntryRule = (Stage, u32, fn(&mut Generator, &Entry) -> Option<String>);

const OPERATIONS: &[EntryRule] = &[
    (Stage::CH10, 10, Generator::set_entry),
    (Stage::CH10, 8, Generator::update_entry),
    (Stage::CH10, 8, Generator::comma_ok),
    (Stage::CH10, 4, |_, Entry { map, key, .. }| Some(format!("delete({map}, {key})"))),
    (Stage::CH10, 1, |_, Entry { map, .. }| Some(format!("clear({map})"))),
    (Stage::CH10, 6, |g, e| Some(format!("{} = {}", e.key, g.key(e.key_type).code))),
    (Stage::CH10, 6, Generator::fill),
    (Stage::CH10, 4, Generator::prune),
];

impl Generator {
    pub(super) fn map_type(&mut self) -> Option<Type> {
        let key = match self.rng.u32(..4) {
            0 => Type::STRING,
            1 if self.chance_from(Stage::CH13, 60) => Type::ANY,
            _ => self.type_that(Types::is_comparable),
        };
        let element = self.element_type();
        Some(self.types.plain(Form::Map { key, element }))
    }

    /// Often one of a few, so that it is found again.
    fn key(&mut self, ty: Type) -> Expr {
        if ty == Type::ANY {
            return self.boxed_key();
        } else if self.types.integer(ty).is_some() && self.chance(60) {
            let few = Expr::int(format!("({}) & 3", self.computed(ty).code));
            return self.conversion(ty, few);
        }
        self.value(ty)
    }

    /// The entries of a literal. Go does not say which of two equal keys wins, so there are
    /// several only if they are different constants.
    pub(super) fn entries(&mut self, key: Type, element: Type) -> Vec<String> {
        let mut keys: Vec<String> = match self.types.form(key) {
            Form::String => [r#""""#, r#""a""#, r#""µ世""#].map(String::from).into(),
            Form::Integer(_) | Form::Float { .. } => (0..4).map(|n| n.to_string()).collect(),
            Form::Array(..) | Form::Struct(_) => vec![self.element(key)],
            _ => vec![self.key(key).code],
        };
        let is_constant = keys.len() > 1;
        keys.retain(|_| !is_constant || self.chance(60));
        keys.iter().map(|key| format!("{key}: {}", self.element(element))).collect()
    }

    /// `m[k]`, which has no pin.
    pub(super) fn lookup(&mut self, wanted: Type) -> Option<Expr> {
        if self.may_call() || !self.types.has_zero(wanted) {
            return None;
        }
        let key_of = |types: &Types, ty| match *types.form(ty) {
            Form::Map { key, element } if element == wanted => Some(key),
            _ => None,
        };
        let ty = self.type_in_use(|types, ty| key_of(types, ty).is_some())?;
        let (map, key) = (self.variable(ty)?.primary(), self.key(key_of(&self.types, ty)?));
        Some(Expr::of_type(wanted, format!("{map}[{}]", key.code)))
    }

    /// A block of operations on one map.
    pub(super) fn with_map(&mut self) -> Option<String> {
        let ty = self.type_in_use(|types, ty| matches!(types.form(ty), Form::Map { .. }))?;
        let Form::Map { key: key_type, element } = *self.types.form(ty) else { return None };
        self.begin_statement();
        let values = format!("{}, {}", self.variable(ty)?.code, self.key(key_type).code);
        let entry = Entry { map: self.numbered("m"), key: self.numbered("k"), key_type, element };
        let operations = self.several(2, 5, |g| {
            g.begin_statement();
            optional(&g.try_rules(OPERATIONS, |g, make| make(g, &entry)))
        });
        let Entry { map, key, .. } = &entry;
        let shown = self.show(map, ty) + &self.show(key, key_type);
        Some(format!("{{\n{map}, {key} := {values}\n{}{shown}}}", operations.concat()))
    }

    /// Skips a write to a nil map, unless the statement takes that risk.
    fn writing(&mut self, entry: &Entry, make: impl FnOnce(&mut Self) -> String) -> String {
        if self.take_risk() {
            return make(self);
        }
        format!("if {} != nil {{\n{}\n}}", entry.map, make(self))
    }

    fn set_entry(&mut self, entry @ Entry { map, key, element, .. }: &Entry) -> Option<String> {
        Some(self.writing(entry, |g| format!("{map}[{key}] = {}", g.fitting(*element).code)))
    }

    /// Reads an entry, which may be missing, and writes it.
    fn update_entry(&mut self, entry: &Entry) -> Option<String> {
        self.operands = Operands::Variables;
        let (place, ty) = (format!("{}[{}]", entry.map, entry.key), entry.element);
        let code = match self.types.form(ty).clone() {
            Form::String => format!("{place} += {}", self.clipped_text(ty).code),
            Form::Slice(element) => {
                let (value, length) = (self.fitting(element).code, format!("len({place})+1"));
                format!("{place} = append({place}, {value})[:{length}:{length}]")
            }
            _ if !self.types.is_number(ty) => return None,
            _ if self.chance(40) => place + self.pick(&["++", "--"]),
            _ => {
                let (op, right) = self.operation(ty);
                format!("{place} {op}= {}", right.code)
            }
        };
        Some(self.writing(entry, |_| code))
    }

    fn comma_ok(&mut self, Entry { map, key, element, .. }: &Entry) -> Option<String> {
        let [found, ok] = ["found", "ok"].map(|stem| self.numbered(stem));
        let or_missing = if self.types.has_zero(*element) { " || true" } else { "" };
        Some(format!(
            "if {found}, {ok} := {map}[{key}]; {ok}{or_missing} {{\nprintln({ok})\n{}}}",
            self.show(&found, *element)
        ))
    }

    /// Steps one part of the key, and adds entries until the table has had to grow.
    fn fill(&mut self, entry @ Entry { map, key, .. }: &Entry) -> Option<String> {
        let mut parts = self.leaves(key, entry.key_type);
        parts.retain(|&(_, ty)| self.types.is_number(ty) || self.types.is_text(ty));
        let (part, ty) = self.pick_if_any(&parts)?;
        let step = if self.types.is_text(ty) { r#""é""# } else { self.pick(&["1", "7", "64"]) };
        self.operands = Operands::Variables;
        let (turns, value) = (self.pick(&[3, 9, 40]), self.fitting(entry.element).code);
        let code = format!("for range {turns} {{\n{part} += {step}\n{map}[{key}] = {value}\n}}");
        Some(self.writing(entry, |_| code))
    }

    /// Deletes during a `range`, by a test of the key alone.
    fn prune(&mut self, Entry { map, key, key_type, .. }: &Entry) -> Option<String> {
        let test = format!("({}) % {} != 0", self.digest(key, *key_type), self.rng.u32(2..=7));
        Some(format!("for {key} := range {map} {{\nif {test} {{\ndelete({map}, {key})\n}}\n}}"))
    }
}
