//! Expressions that make slices, or read strings, slices and maps.
//!
//! The generator does not know their lengths. So an index or a bound is either worked out from
//! `len` and `cap`, or is the statement's one risk.

use super::Generator;
use super::expr::{Expr, Operands};
use super::types::{Form, Type, Types};

/// The longest array that is sliced, since every element of a slice is shown.
const LONGEST_SLICED: usize = 17;

impl Generator {
    /// The type of a slice that is in use, and that of its elements.
    pub(super) fn slice_in_use(&mut self) -> Option<(Type, Type)> {
        let ty = self.type_in_use(|types, ty| types.slice_element(ty).is_some())?;
        Some((ty, self.types.slice_element(ty)?))
    }

    /// `[]T(nil)`, or the same of a map.
    pub(super) fn typed_nil(&mut self, ty: Type) -> Option<Expr> {
        let nil = Expr::of_type(ty, "nil".into());
        self.types.may_be_nil(ty).then(|| self.conversion(ty, nil))
    }

    pub(super) fn make(&mut self, ty: Type) -> Option<Expr> {
        let sizes = match *self.types.form(ty) {
            Form::Map { .. } => self.pick(&["", "", ", 0", ", 20"]).to_owned(),
            Form::Slice(element) if self.types.has_zero(element) => self.length_and_capacity(),
            _ => return None,
        };
        Some(Expr::of_type(ty, format!("make({}{sizes})", self.type_name(ty))))
    }

    fn length_and_capacity(&mut self) -> String {
        if self.depth_left > 0 && self.take_risk() {
            let sizes = self.several(1, 2, |g| g.deeper(Generator::small_int));
            return format!(", {}", sizes.join(", "));
        }
        format!(", {}{}", self.index(4), self.pick(&["", "", ", 3", ", 4", ", 8"]))
    }

    /// From -4 to 4, of any integer type, and not a constant.
    fn small_int(&mut self) -> String {
        let ty = self.integer_type();
        format!("({}) % 5", self.computed(ty).code)
    }

    /// `a[1:3]`, which shares the memory of a variable.
    pub(super) fn slice_of_array(&mut self, ty: Type) -> Option<Expr> {
        let element = self.types.slice_element(ty)?;
        let length_of = |types: &Types, ty| match *types.form(types.target(ty)) {
            Form::Array(length, its) if its == element && length <= LONGEST_SLICED => Some(length),
            _ => None,
        };
        let array = self.type_in_use(|types, ty| length_of(types, ty).is_some())?;
        let length = length_of(&self.types, array)?;
        let whole = if self.types.target(array) == array {
            Expr::of_type(array, self.assignable(array)?.code)
        } else {
            self.variable(array)?
        };
        let mut bounds = [(); 3].map(|()| self.rng.usize(..=length));
        bounds.sort();
        let brackets = self.bounds(bounds.map(|bound| bound.to_string()), true);
        Some(self.conversion(ty, Expr::of_type(ty, whole.primary() + &brackets)))
    }

    /// `s[i:j]`, of a string or a slice. It may reach past a slice's length.
    pub(super) fn reslice(&mut self, ty: Type) -> Option<Expr> {
        let is_slice = self.types.slice_element(ty).is_some();
        if self.may_call() || !(is_slice || self.types.is_text(ty)) {
            return None;
        }
        // It is written several times, and so would be a risk in it.
        let s = self.with_operands(Operands::Variables, |g| g.variable(ty))?.primary();
        let bounds = if self.take_risk() {
            [(); 3].map(|()| self.small_int())
        } else {
            let end = format!("{}({s})", if is_slice { "cap" } else { "len" });
            let (low, high) = (self.rng.u32(..3), self.rng.u32(2..6));
            [format!("min({low}, len({s}))"), format!("min({high}, {end})"), end]
        };
        Some(Expr::of_type(ty, s + &self.bounds(bounds, is_slice)))
    }

    /// Some of the bounds, in their brackets.
    fn bounds(&mut self, [low, high, max]: [String; 3], may_limit: bool) -> String {
        match self.rng.u32(..if may_limit { 9 } else { 6 }) {
            0 => "[:]".into(),
            1 | 2 => format!("[{low}:]"),
            3 => format!("[:{high}]"),
            4 | 5 => format!("[{low}:{high}]"),
            6 => format!("[:{high}:{max}]"),
            _ => format!("[{low}:{high}:{max}]"),
        }
    }

    /// `len(x)` or `cap(x)`. A call may change the length of a map, even one that is pinned.
    pub(super) fn length_of_collection(&mut self) -> Option<Expr> {
        let may_call = self.may_call();
        let ty = self.type_in_use(|types, ty| match types.form(ty) {
            Form::String | Form::Slice(_) => true,
            Form::Map { .. } => !may_call,
            _ => false,
        })?;
        let is_slice = self.types.slice_element(ty).is_some();
        let name = if is_slice { self.pick(&["len", "cap"]) } else { "len" };
        Some(Expr::int(format!("{name}({})", self.variable(ty)?.code)))
    }

    pub(super) fn compare_with_nil(&mut self) -> Option<Expr> {
        let ty = self.type_in_use(Types::may_be_nil)?;
        let mut sides = [self.variable(ty)?, Expr::of_type(ty, "nil".into())];
        self.rng.shuffle(&mut sides);
        let ([left, right], op) = (sides, self.pick(&["==", "!="]));
        Some(self.binary(Type::BOOL, left, op, right))
    }

    /// Prints something of a string or a slice, by a way that may panic.
    pub(super) fn risky_slicing(&mut self) -> Option<String> {
        if !self.may_panic() {
            return None;
        }
        self.operands = Operands::Variables;
        let ty = self.slice_in_use().filter(|_| self.rng.bool()).map(|(ty, _)| ty);
        let ty = ty.unwrap_or_else(|| self.text_type());
        let (whole, element) = (self.variable(ty)?.primary(), self.types.slice_element(ty));
        let (value, ty) = match (self.rng.u32(..6), element) {
            (0 | 1, _) => {
                (format!("{whole}[{}]", self.small_int()), element.unwrap_or(Type::UINT8))
            }
            (2, Some(element)) => {
                let array = self.types.plain(Form::Array(3, element));
                (self.conversion(array, Expr::of_type(ty, whole)).code, array)
            }
            (choice, _) => {
                self.operands = Operands::VariablesAndOneRisk;
                let value = if choice == 3 { self.make(ty) } else { self.reslice(ty) };
                (value?.code, ty)
            }
        };
        let name = self.numbered("risked");
        Some(format!("{{\n{name} := {value}\n{}}}", self.show(&name, ty)))
    }
}
