//! What the running program knows about types and their methods.

use rustc_hash::FxHashMap;

use super::{Selector, Type};

#[derive(Debug, Default)]
pub struct Dispatch {
    /// Every method that some type or interface has, each once.
    pub selectors: Vec<Selector>,
    /// Where each of those stands in the table of any type that has it. One that no interface
    /// asks for is in no table.
    pub slots: Vec<Option<usize>>,
    /// The types that have a descriptor, and the methods of each.
    pub methods: FxHashMap<Type, Vec<Entry>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub selector: usize,
    /// The function to call with an interface's data, if anything calls it.
    pub code: Option<usize>,
}
