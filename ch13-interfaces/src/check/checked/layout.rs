//! Layout: how many bytes a value takes, and where each field of a struct lies.
//!
//! A number or a pointer starts at a multiple of its own size. Fields keep their order,
//! with padding between them as needed. LLVM lays out its types by the same rules, and
//! the JIT takes its numbers from here.

use super::{Class, Field, Shape, Type, Types};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// A multiple of `align`, so that in an array each element is aligned too.
    pub size: u64,
    pub align: u64,
    pub has_pointers: bool,
    pub equality: Equality,
    /// How many arrays and structs lie one inside the other.
    pub depth: u32,
}

/// What it takes to tell whether two values are equal. A whole needs as much as the
/// hardest of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Equality {
    /// They are just if their bytes are.
    Bytes,
    /// Some bytes do not count, such as padding, or are those of a float.
    Parts,
    /// The runtime must look at the text of some strings.
    Strings,
    /// It must look at the types of some interface values, and may find that it cannot go on.
    Interfaces,
    /// Go has no `==` for this type.
    Undefined,
}

impl Layout {
    fn scalar(bits: u32, equality: Equality) -> Layout {
        let size = u64::from(bits / 8);
        Layout { size, align: size, has_pointers: false, equality, depth: 0 }
    }
}

impl Types {
    /// The layout of a type in a program that has passed the checker.
    pub fn layout(&self, ty: Type) -> Layout {
        self.try_layout(ty).expect("the checker has laid out every type in use")
    }

    /// `None` while some part of the type is not yet known.
    pub fn try_layout(&self, ty: Type) -> Option<Layout> {
        let word = (self.target.pointer_bits() / 8).into();
        match self.class(ty) {
            Class::Bool => Some(Layout::scalar(8, Equality::Bytes)),
            Class::Integer { bits, .. } => Some(Layout::scalar(bits, Equality::Bytes)),
            Class::Float { bits } => Some(Layout::scalar(bits, Equality::Parts)),
            Class::Pointer(_) | Class::UnsafePointer | Class::Nil => {
                Some(self.header(0, Equality::Bytes))
            }
            Class::Map(..) => Some(self.header(0, Equality::Undefined)),
            Class::Func => Some(self.header(word, Equality::Undefined)),
            Class::Interface => Some(self.header(word, Equality::Interfaces)),
            Class::String => Some(self.header(4, Equality::Strings)),
            Class::Slice(_) => Some(self.header(8, Equality::Undefined)),
            Class::Array { .. } | Class::Struct(_) => match self.underlying(ty) {
                Type::Composite(index) => self.composites[index].layout,
                _ => None,
            },
            Class::Unknown => None,
        }
    }

    /// A pointer, and `more` bytes: a string has a length there, a slice a capacity too,
    /// and a function or an interface a second pointer.
    fn header(&self, more: u64, equality: Equality) -> Layout {
        let pointer = Layout::scalar(self.target.pointer_bits(), equality);
        Layout { size: round_up(pointer.size + more, pointer.align), has_pointers: true, ..pointer }
    }

    /// Where a field starts, from the start of its struct.
    pub fn offset(&self, ty: Type, field: usize) -> u64 {
        let Class::Struct(index) = self.class(ty) else { unreachable!("only a struct has fields") };
        self.composites[index].offsets[field]
    }

    /// How deeply a type nests, in memory or in its spelling.
    pub fn depth(&self, ty: Type) -> u32 {
        let height =
            if let Type::Composite(index) = ty { self.composites[index].height } else { 0 };
        height.max(self.try_layout(ty).map_or(0, |layout| layout.depth))
    }

    /// Works out the layout of an array or a struct from those of its parts, if they
    /// have theirs. So nothing here recurses, however long a chain of types is.
    pub fn lay_out(&mut self, ty: Type) -> Option<Layout> {
        let (Type::Composite(index), None) = (ty, self.try_layout(ty)) else {
            return self.try_layout(ty);
        };
        let (layout, offsets) = match &self.composites[index].shape {
            Shape::Array(length, element) => {
                let element = self.try_layout(*element)?;
                let size = element.size.saturating_mul((*length).into());
                (Layout { size, depth: element.depth + 1, ..element }, Vec::new())
            }
            _ => self.struct_layout(ty)?,
        };
        (self.composites[index].layout, self.composites[index].offsets) = (Some(layout), offsets);
        Some(layout)
    }

    /// Each field starts at the next multiple of its alignment. It gives the offsets too.
    fn struct_layout(&self, ty: Type) -> Option<(Layout, Vec<u64>)> {
        let mut whole =
            Layout { size: 0, align: 1, has_pointers: false, equality: Equality::Bytes, depth: 1 };
        let (mut offsets, mut compared_bytes) = (Vec::new(), 0_u64);
        for Field { name, ty, .. } in self.fields(ty) {
            let field = self.try_layout(*ty)?;
            compared_bytes =
                compared_bytes.saturating_add(if name == "_" { 0 } else { field.size });
            whole.equality = whole.equality.max(field.equality);
            let offset = round_up(whole.size, field.align);
            offsets.push(offset);
            whole.size = offset.saturating_add(field.size);
            whole.align = whole.align.max(field.align);
            whole.has_pointers |= field.has_pointers;
            whole.depth = whole.depth.max(field.depth + 1);
        }
        let spare = u64::from(self.needs_spare_byte(ty));
        whole.size = round_up(whole.size.saturating_add(spare), whole.align);
        if compared_bytes < whole.size {
            whole.equality = whole.equality.max(Equality::Parts);
        }
        Some((whole, offsets))
    }

    /// If the last field is empty, its address would be that of whatever follows the
    /// struct. Go keeps it inside with one more byte.
    pub fn needs_spare_byte(&self, ty: Type) -> bool {
        let is_empty = |ty| self.try_layout(ty).is_some_and(|layout| layout.size == 0);
        let fields = self.fields(ty);
        fields.last().is_some_and(|last| is_empty(last.ty))
            && !fields.iter().all(|field| is_empty(field.ty))
    }
}

fn round_up(size: u64, align: u64) -> u64 {
    size.checked_next_multiple_of(align).unwrap_or(u64::MAX)
}
