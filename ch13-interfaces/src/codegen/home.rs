//! Where a function's variables live. The checker has decided which must be on the heap.

use smol_str::format_smolstr;

use super::Generator;
use crate::check::checked::{self, Escape, Expr, ExprKind, Local, Type};
use crate::ir::{Address, Block, SCRATCH, Value};

#[derive(Clone, Copy)]
pub enum Home {
    /// In a slot. Or, for an array or a struct that is a parameter, in the caller's copy.
    At(Address),
    /// On the heap. This slot holds its address.
    Heap(Address),
}

impl Generator<'_> {
    /// Declares a function's parameters, and gives every local a home.
    pub(super) fn enter(&mut self, entry: &mut Block, function: &checked::Function) {
        for &ty in &function.results {
            if self.is_aggregate(ty) {
                self.rooms.push(self.ir.param("result.room", self.lower(ty).pointer()));
            }
        }
        for (index, local) in function.locals.iter().enumerate() {
            if index < function.params.len() {
                self.parameter(entry, index, local);
            } else if let Some(position) = local.capture {
                let home = self.captured_home(entry, local, position);
                self.homes.push(home);
            } else {
                self.house(local);
            }
        }
    }

    /// A parameter is a value and cannot change, so its variable is a copy.
    fn parameter(&mut self, entry: &mut Block, index: usize, local: &Local) {
        let ty = self.lower(local.ty);
        let is_copy = ty.is_aggregate();
        let value = self
            .ir
            .param(&format_smolstr!("{}.arg", local.name), if is_copy { ty.pointer() } else { ty });
        if is_copy && local.escape.is_none() {
            return self.homes.push(Home::At(Address::Pointer(value)));
        }
        self.house(local);
        let address = self.declare(entry, index);
        self.put(entry, value, address, local.ty);
    }

    fn house(&mut self, Local { name, ty, escape, .. }: &Local) {
        let home = match escape {
            None => Home::At(self.ir.slot(name, self.lower(*ty), self.size(*ty))),
            Some(_) => {
                let name = format_smolstr!("{name}.address");
                Home::Heap(self.ir.slot(
                    &name,
                    self.lower(*ty).pointer(),
                    self.size(Type::UnsafePointer),
                ))
            }
        };
        self.homes.push(home);
    }

    pub(super) fn local(&mut self, block: &mut Block, index: usize) -> Address {
        match self.homes[index] {
            Home::At(address) => address,
            Home::Heap(slot) => Address::Pointer(self.ir.load(
                block,
                slot,
                self.lower(self.locals[index].ty).pointer(),
            )),
        }
    }

    /// Makes a new variable. A slot is simply used again, as nothing can still point to it.
    pub(super) fn declare(&mut self, block: &mut Block, index: usize) -> Address {
        match self.homes[index] {
            Home::At(address) => address,
            Home::Heap(slot) => {
                let pointer = self.allocate(block, self.locals[index].ty);
                self.ir.store(block, pointer, slot);
                Address::Pointer(pointer)
            }
        }
    }

    /// Makes a new variable, and builds its first value right there.
    pub(super) fn declare_with(
        &mut self,
        block: &mut Block,
        index: usize,
        value: &Expr,
    ) -> Address {
        let address = self.declare(block, index);
        // Memory from the heap is zero already.
        if !matches!((self.homes[index], &value.kind), (Home::Heap(_), ExprKind::Zero)) {
            self.write(block, value, address);
        }
        address
    }

    /// Whether a pointer to this variable of a loop may still be around in the next round.
    pub(super) fn outlives_round(&self, index: usize) -> bool {
        self.locals[index].escape.is_some_and(|why| why != Escape::TooLarge)
    }

    /// Makes a new variable that starts with the value of the old one.
    pub(super) fn renew(&mut self, block: &mut Block, index: usize) {
        let (old, ty) = (self.local(block, index), self.locals[index].ty);
        let value = self.read(block, old, ty);
        let new = self.declare(block, index);
        self.put(block, value, new, ty);
    }

    /// Room for an array or a struct that has no name. It is in the frame while there is space.
    pub(super) fn temporary(&mut self, block: &mut Block, ty: Type) -> Value {
        let Some(left) = self.spare_bytes.checked_sub(self.size(ty)) else {
            return self.allocate(block, ty);
        };
        self.spare_bytes = left;
        let slot = self.ir.slot(SCRATCH, self.lower(ty), self.size(ty));
        self.pointer(slot, ty)
    }

    /// Asks the runtime for zeroed memory, and gives it as a pointer to this type.
    fn allocate(&mut self, block: &mut Block, ty: Type) -> Value {
        let bytes = self.call_runtime(block, "Alloc", self.facts(ty).into());
        self.ir.retype(block, bytes, self.lower(ty).pointer())
    }
}
