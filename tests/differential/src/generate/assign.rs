//! Assignments of every kind.

use ugo_corpus::Stage;

use super::Generator;
use super::expr::{Operands, PIN};
use super::place::Place;
use super::types::{FieldKind, Type, Types};

impl Generator {
    /// A place for the left of an assignment. Neither Go nor µGo reads its pointers and indexes
    /// in order with the statement's calls, so one that needs a pin will not do.
    fn left_side(&mut self, ty: Type) -> Option<Place> {
        (0..4).find_map(|_| self.assignable(ty).filter(|place| !place.code.contains(PIN)))
    }

    /// A place of this type or, if there is none, the blank name.
    pub(super) fn target(&mut self, ty: Type) -> String {
        // A deferred call could see which of several targets were assigned before a panic.
        if self.has(Stage::CH12) {
            self.take_risk();
        }
        self.left_side(ty).map_or("_".into(), |place| place.code)
    }

    pub(super) fn assignment(&mut self) -> Option<String> {
        let (values, types) = self.any_values(|_, _| true);
        let target = |ty| if self.chance(92) { self.target(ty) } else { "_".into() };
        let targets: Vec<String> = types.into_iter().map(target).collect();
        Some(format!("{} = {values}", targets.join(", ")))
    }

    /// One value, which may take its type from the place.
    pub(super) fn store(&mut self) -> Option<String> {
        let ty = self.type_in_use(|_, _| true)?;
        Some(format!("{} = {}", self.left_side(ty)?.code, self.fitting(ty).code))
    }

    pub(super) fn swap(&mut self) -> Option<String> {
        // Each place is written twice, and so would be any call or risk in it.
        self.operands = Operands::Variables;
        let ty = self.any_type();
        let (a, b) = (self.assignable(ty)?.code, self.assignable(ty)?.code);
        Some(format!("{a}, {b} = {b}, {a}"))
    }

    /// `p, p.A = q, 1`, in which the second target is found before the first is changed.
    pub(super) fn whole_and_part(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let ty = self.type_in_use(|types, ty| !types.parts(ty).is_empty())?;
        let (mut whole, part) = (self.assignable(ty)?, self.pick(&self.types.all_within(ty)));
        whole.code = format!("({})", whole.code);
        let mut pairs = [self.descend(whole.clone(), part), whole].map(|place| {
            let value = self.fitting(place.ty).code;
            (place.code, value)
        });
        self.rng.shuffle(&mut pairs);
        let [(a, first), (b, second)] = pairs;
        Some(format!("{a}, {b} = {first}, {second}"))
    }

    /// `i, a[i] = i + 1, 2`, likewise.
    pub(super) fn index_and_element(&mut self) -> Option<String> {
        self.operands = Operands::Variables;
        let (ty, length, element) = self.array_in_use(usize::MAX)?;
        let (array, i) = (self.assignable(ty)?.code, self.assignable(Type::INT)?.code);
        let (mask, value) = (length.checked_sub(1)?, self.fitting(element).code);
        Some(format!("{i}, ({array})[{i} & {mask}] = {i} + 1, {value}"))
    }

    /// Lengthens a list, cuts it short, or closes it into a ring.
    pub(super) fn relink(&mut self) -> Option<String> {
        let ty = self.type_in_use(Types::has_link)?;
        let link = self.types.field(ty, FieldKind::Link)?.clone();
        Some(format!("({}).{} = {}", self.left_side(ty)?.code, link.name, self.link(link.ty)))
    }

    pub(super) fn operator_assignment(&mut self) -> Option<String> {
        let ty = self.type_in_use(Types::is_number)?;
        if self.may_call() && self.chance_from(Stage::CH09, 30) {
            // The calls in the place must be made only once.
            let (target, op) = (self.left_side(ty)?.code, self.pick(&["+", "-", "*"]));
            return Some(format!("{target} {op}= {}", self.untyped_constant(ty).code));
        }
        // In `g += f()`, Go may read `g` before the call or after it, and this read has no pin.
        if self.has(Stage::CH09) {
            self.forbid_calls();
        }
        let target = self.left_side(ty)?;
        if target.global {
            self.forbid_calls();
        }
        let (op, right) = if ty == Type::INT { self.int_operation() } else { self.operation(ty) };
        Some(format!("{} {op}= {}", target.code, right.code))
    }

    pub(super) fn increment(&mut self) -> Option<String> {
        let ty = self.type_in_use(Types::is_number)?;
        Some(self.left_side(ty)?.code + self.pick(&["++", "--"]))
    }
}
