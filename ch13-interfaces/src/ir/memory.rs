//! Builds the instructions that reach memory, and the pointers that they go through.

use super::{Address, Block, Builder, Cast, InstKind, Type, Value};

impl Builder {
    pub(crate) fn load(&mut self, block: &mut Block, address: Address, ty: Type) -> Value {
        self.append(block, InstKind::Load(address), ty)
    }

    pub(crate) fn store(&mut self, block: &mut Block, value: Value, address: Address) {
        self.append(block, InstKind::Store(value, address), Type::Void);
    }

    /// An address as a value, where what lies there has the type `ty`.
    pub(crate) fn pointer(&mut self, address: Address, ty: Type) -> Value {
        match address {
            Address::Pointer(pointer) => pointer,
            variable => self.fixed(Some(variable), ty.pointer()),
        }
    }

    pub(super) fn slot_address(&mut self, index: usize) -> Value {
        self.pointer(Address::Slot(index), self.function.slots[index].ty.clone())
    }

    /// A null pointer, or a struct of nothing but zeros.
    pub(crate) fn null(&mut self, ty: Type) -> Value {
        self.fixed(None, ty)
    }

    pub(crate) fn is_zero(&self, value: Value) -> bool {
        matches!(value, Value::Fixed(index) if self.function.fixed[index].0.is_none())
    }

    fn fixed(&mut self, address: Option<Address>, ty: Type) -> Value {
        self.function.fixed.push((address, ty));
        Value::Fixed(self.function.fixed.len() - 1)
    }

    /// The same address in another type. It costs nothing, but LLVM 14 insists.
    pub(crate) fn retype(&mut self, block: &mut Block, pointer: Value, ty: Type) -> Value {
        if *self.type_of(pointer) == ty {
            pointer
        } else {
            self.cast(block, Cast::Bitcast, pointer, ty)
        }
    }

    /// The address of a field, which has the type `ty`.
    pub(crate) fn field(
        &mut self,
        block: &mut Block,
        base: Value,
        index: usize,
        offset: u64,
        ty: Type,
    ) -> Value {
        self.append(block, InstKind::Field { base, index, offset }, ty.pointer())
    }

    /// The address of an element, which has the type `ty`. The index must be in range.
    pub(crate) fn element(
        &mut self,
        block: &mut Block,
        base: Value,
        index: Value,
        stride: u64,
        ty: Type,
    ) -> Value {
        self.append(block, InstKind::Element { base, index, stride }, ty.pointer())
    }

    pub(crate) fn offset(&mut self, block: &mut Block, base: Value, bytes: Value) -> Value {
        self.append(block, InstKind::Offset(base, bytes), Type::Pointer)
    }

    /// The size is an `i32`, as is that of [`Self::clear`].
    pub(crate) fn copy(&mut self, block: &mut Block, to: Value, from: Value, size: Value) {
        if size != Value::I32(0) {
            let [to, from] = [to, from].map(|pointer| self.retype(block, pointer, Type::Pointer));
            self.append(block, InstKind::Move { to, from, size }, Type::Void);
        }
    }

    pub(crate) fn clear(&mut self, block: &mut Block, to: Value, size: Value) {
        if size != Value::I32(0) {
            let to = self.retype(block, to, Type::Pointer);
            self.append(block, InstKind::Clear { to, size }, Type::Void);
        }
    }
}
