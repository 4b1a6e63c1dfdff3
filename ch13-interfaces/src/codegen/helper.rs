//! Helpers: the functions that the compiler writes itself. The module defines each one
//! once, after the program's own, however often it is called.

use rustc_hash::FxHashMap;

use super::guard::{self, Guard};
use super::{Generator, Needs, equal, safety};
use crate::check::checked::{self, Class, Program};
use crate::ir::{Block, Callee, Function, Type, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Helper {
    Arithmetic(Guard),
    NilCheck,
    /// For an index of this class.
    IndexCheck(Class),
    /// For a bound of a slice expression.
    BoundCheck(Class),
    /// `==` on an array or a struct.
    Equal(checked::Type),
}

impl Helper {
    pub(super) fn define(self, program: &Program, needs: &mut Needs) -> Function {
        match self {
            Helper::Arithmetic(guard) => guard::define(program, needs, guard),
            Helper::NilCheck => safety::define_nil_check(program, needs),
            Helper::IndexCheck(class) => safety::define_index_check(program, needs, class),
            Helper::BoundCheck(class) => safety::define_bound_check(program, needs, class),
            Helper::Equal(ty) => equal::define(program, needs, ty),
        }
    }
}

/// The helpers that have been called. Defining one may call for more.
#[derive(Default)]
pub struct Helpers {
    list: Vec<Helper>,
    /// Where each stands among the module's functions.
    positions: FxHashMap<Helper, usize>,
    first_position: usize,
    defined: usize,
}

impl Helpers {
    pub fn starting_at(first_position: usize) -> Helpers {
        Helpers { first_position, ..Helpers::default() }
    }

    pub fn next_to_define(&mut self) -> Option<Helper> {
        let next = *self.list.get(self.defined)?;
        self.defined += 1;
        Some(next)
    }

    fn position(&mut self, helper: Helper) -> usize {
        *self.positions.entry(helper).or_insert_with(|| {
            self.list.push(helper);
            self.first_position + self.list.len() - 1
        })
    }
}

impl Generator<'_> {
    /// Calls a helper, and notes that the module must define it.
    pub(super) fn call_helper(
        &mut self,
        block: &mut Block,
        helper: Helper,
        args: Vec<Value>,
        result: Type,
    ) -> Value {
        let callee = Callee::Function(self.needs.helpers.position(helper));
        self.ir.call(block, callee, args, result)
    }
}
