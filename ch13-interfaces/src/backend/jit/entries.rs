//! Each function has an *entry*: a word with the address of its code. Compiled code calls through
//! that, so a function can be compiled later than its callers.
//!
//! Until then, the code is a [stub](super::bridge). One serves all the functions of a signature,
//! so a call passes the entry's own address as one more argument.

use std::cell::Cell;
use std::ptr;

#[derive(Clone, Default)]
#[repr(C)]
pub struct Entry {
    /// Null until compiled code may call it.
    pub code: Cell<*const u8>,
    /// See [`heat`](super::heat).
    pub heat: Cell<u32>,
}

impl Entry {
    /// Where compiled code finds it. As a value, a function is this address.
    pub fn place(&self) -> usize {
        ptr::from_ref(self).expose_provenance()
    }
}

/// One for each of a module's functions.
pub struct Entries(Vec<Entry>);

impl Entries {
    pub fn new(count: usize) -> Entries {
        Entries(vec![Entry::default(); count])
    }

    pub fn get(&self, function: usize) -> &Entry {
        &self.0[function]
    }

    /// The function whose entry is at this place.
    pub fn function_at(&self, place: usize) -> usize {
        (place - self.0[0].place()) / size_of::<Entry>()
    }
}
