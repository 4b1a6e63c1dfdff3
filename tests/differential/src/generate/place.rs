//! Places: a variable, and the selectors, indexes and indirections that lead into it.

use std::mem;

use ugo_corpus::Stage;

use super::Generator;
use super::expr::{Expr, Operands, PIN, TIGHTEST};
use super::scope::Meaning;
use super::types::{FieldKind, Form, Type};

#[derive(Clone)]
pub struct Place {
    pub code: String,
    pub ty: Type,
    pub global: bool,
}

impl Generator {
    /// A variable of this type, or such a part of one, being read.
    pub(super) fn variable(&mut self, ty: Type) -> Option<Expr> {
        if self.operands == Operands::Constants {
            return None;
        }
        let place = self.place(ty, false)?;
        Some(Expr::of_type(ty, self.read(place)))
    }

    /// A place that may be assigned to, or have its address taken.
    pub(super) fn assignable(&mut self, ty: Type) -> Option<Place> {
        self.place(ty, true)
    }

    /// An assignable place whose indexes are constants, so that it can be named again.
    pub(super) fn fixed_place(&mut self, ty: Type) -> Option<Place> {
        let depth_left = mem::take(&mut self.depth_left);
        let place = self.with_operands(Operands::Variables, |g| g.assignable(ty));
        self.depth_left = depth_left;
        place
    }

    fn place(&mut self, wanted: Type, to_change: bool) -> Option<Place> {
        let variables = self.scopes.select(|symbol| {
            let Meaning::Variable(ty, role) = symbol.meaning else { return None };
            let suits = self.types.contains(ty, wanted) && (role.is_assignable() || !to_change);
            suits.then(|| Place { code: symbol.name.clone(), ty, global: symbol.global })
        });
        let variable = self.pick_if_any(&variables)?;
        Some(self.descend(variable, wanted))
    }

    /// A part of `place`, whose type must contain the `wanted` one.
    pub(super) fn descend(&mut self, mut place: Place, wanted: Type) -> Place {
        while place.ty != wanted {
            let (code, ty) = match *self.types.form(place.ty) {
                Form::Pointer(target) => (self.indirection(place.clone(), target, wanted), target),
                _ => {
                    let (suffix, ty) = self.step(place.ty, wanted, true);
                    (place.code + &suffix, ty)
                }
            };
            place = Place { code, ty, global: place.global };
        }
        place
    }

    /// Before a selector or an index, Go follows one pointer unasked.
    fn indirection(&mut self, pointer: Place, target: Type, wanted: Type) -> String {
        let pointer = self.read(pointer);
        if target == wanted {
            format!("*{pointer}")
        } else if self.types.target(target) == target && self.chance(85) {
            pointer
        } else {
            format!("(*{pointer})")
        }
    }

    /// An index into an array or a selector of a struct, and the type that it leads to.
    pub(super) fn step(&mut self, ty: Type, wanted: Type, may_risk: bool) -> (String, Type) {
        if let Form::Array(length, element) = *self.types.form(ty) {
            return (format!("[{}]", self.index(length)), element);
        }
        if let Some(link) = self.types.field(ty, FieldKind::Link).cloned()
            && self.types.contains(self.types.target(link.ty), wanted)
            && may_risk
            && self.take_risk()
        {
            return (format!(".{}", link.name), link.ty);
        }
        let mut selectors = self.selectors(ty);
        selectors.retain(|&(_, ty)| self.types.contains(ty, wanted));
        let (name, ty) = self.pick(&selectors);
        (format!(".{name}"), ty)
    }

    /// A struct's own fields, and the promoted ones that they do not hide.
    fn selectors(&self, ty: Type) -> Vec<(String, Type)> {
        let Form::Struct(fields) = self.types.form(ty) else { return Vec::new() };
        let own = fields.iter().filter(|field| field.kind != FieldKind::Link);
        let mut selectors: Vec<_> = own.map(|field| (field.name.clone(), field.ty)).collect();
        if let Some(embedded) = self.types.field(ty, FieldKind::Embedded) {
            let target = self.types.target(embedded.ty);
            // Promotion through a pointer reads that pointer, and the read has no pin.
            if target == embedded.ty || !self.may_call() {
                let is_hidden = |name: &str| fields.iter().any(|field| field.name == name);
                selectors.extend(self.selectors(target).into_iter().filter(|s| !is_hidden(&s.0)));
            }
        }
        selectors
    }

    /// An index of any integer type, which is in range unless the statement takes that risk.
    pub(super) fn index(&mut self, length: usize) -> String {
        let is_risky = self.depth_left > 0 && self.take_risk();
        if !is_risky && (self.depth_left == 0 || self.chance(40)) {
            let index = self.rng.usize(..length);
            return self.spell(index as i128).code;
        }
        let ty = self.integer_type();
        let index = self.deeper(|g| g.computed(ty));
        if is_risky {
            return match self.types.integer(ty) {
                // On 386, Go's panic shows an `int64` from 2³¹ to 2³² as a negative number.
                Some(integer) if integer.signed && integer.bits == 64 => {
                    format!("({}) &^ (1 << 31)", index.code)
                }
                _ => index.code,
            };
        }
        let (index, length) = (self.operand(index, TIGHTEST), length.min(127));
        match self.types.integer(ty) {
            Some(integer) if !integer.signed => format!("{index} % {length}"),
            _ => format!("{index} & {}", length - 1),
        }
    }

    /// The code that reads a place. Once there are pointers, a call may change any variable.
    pub(super) fn read(&self, Place { code, global, .. }: Place) -> String {
        let may_change = (global && self.has(Stage::CH06)) || self.has(Stage::CH09);
        if may_change && self.may_call() { format!("{PIN}{code})") } else { code }
    }
}
