//! Cranelift has no void and no structs: a value is any number of scalars. This says
//! which, and where each lies when the value is in memory.

use crate::ir::{Type, Variable};

/// Every variable starts at a multiple of this, which is enough for any type.
pub const ALIGNMENT: u64 = 8;

/// Where each variable starts, and how many bytes they take together.
pub fn lay_out(variables: &[Variable]) -> (Vec<i32>, usize) {
    let (mut offsets, mut size) = (Vec::new(), 0);
    for variable in variables {
        offsets.push(size as i32);
        size += variable.size.next_multiple_of(ALIGNMENT);
    }
    (offsets, size as usize)
}

pub fn scalars(ty: &Type) -> Vec<&Type> {
    match ty {
        Type::Void => Vec::new(),
        Type::Struct(fields) => fields.iter().flat_map(scalars).collect(),
        scalar => vec![scalar],
    }
}

pub fn scalar_count(ty: &Type) -> usize {
    match ty {
        Type::Void => 0,
        Type::Struct(fields) => fields.iter().map(scalar_count).sum(),
        _ => 1,
    }
}

/// Where a field's scalars start among those of its struct.
pub fn first_scalar(ty: &Type, field: usize) -> usize {
    let Type::Struct(fields) = ty else { unreachable!("only a struct has fields") };
    fields[..field].iter().map(scalar_count).sum()
}

/// The offset of each scalar.
pub fn offsets(ty: &Type) -> Vec<usize> {
    let mut offsets = Vec::new();
    each_scalar(ty, 0, &mut |offset, _| offsets.push(offset));
    offsets
}

/// Visits the offset and the size of each scalar, in a value that lies at `start`.
pub fn each_scalar(ty: &Type, start: usize, visit: &mut impl FnMut(usize, usize)) {
    let Type::Struct(fields) = ty else { return visit(start, size(ty)) };
    let mut offset = 0_usize;
    for field in fields {
        offset = offset.next_multiple_of(alignment(field));
        each_scalar(field, start + offset, visit);
        offset += size(field);
    }
}

pub fn size(ty: &Type) -> usize {
    let Type::Struct(fields) = ty else { return alignment(ty) };
    let end = fields
        .iter()
        .fold(0_usize, |end, field| end.next_multiple_of(alignment(field)) + size(field));
    end.next_multiple_of(alignment(ty))
}

pub fn alignment(ty: &Type) -> usize {
    match ty {
        Type::Struct(fields) => fields.iter().map(alignment).max().unwrap_or(1),
        _ if ty.is_pointer() => size_of::<usize>(),
        _ => ty.bits().div_ceil(8) as usize,
    }
}
