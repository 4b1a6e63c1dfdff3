//! A set of holders that needs no hashing. The pass asks it about every operand, twice.

use super::liveness::Holder;

/// Whether it has each holder, by a number that no other has.
#[derive(Default)]
pub struct HolderSet(Vec<bool>);

impl HolderSet {
    pub fn contains(&self, holder: &Holder) -> bool {
        self.0.get(number(holder)) == Some(&true)
    }

    pub fn is_empty(&self) -> bool {
        !self.0.contains(&true)
    }

    pub fn insert(&mut self, holder: &Holder) {
        if self.0.len() <= number(holder) {
            self.0.resize(2 * number(holder) + 1, false);
        }
        self.0[number(holder)] = true;
    }

    pub fn remove(&mut self, holder: &Holder) {
        if self.contains(holder) {
            self.0[number(holder)] = false;
        }
    }
}

fn number(holder: &Holder) -> usize {
    match *holder {
        Holder::Param(index) => 4 * index,
        Holder::Slot(index) => 4 * index + 1,
        Holder::Temp(index) => 4 * index + 2,
        Holder::Area(index) => 4 * index + 3,
    }
}
