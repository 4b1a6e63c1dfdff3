//! The interpreter's loads and stores. Every host has the low byte first, so the bytes of a
//! scalar are the first of its word.

use std::ptr;
use std::slice::Iter;

use crate::backend::jit::layout::{alignment, size};
use crate::backend::jit::runtime::memory::{clear_bytes, move_bytes};
use crate::ir::Type;

pub fn load(address: u64, ty: &Type, list: &mut Vec<u64>) {
    each_scalar(address, ty, &mut |address, size| {
        let mut word = 0_u64;
        move_scalar((&raw mut word).cast(), pointer(address), size);
        list.push(word);
    });
}

pub fn store(address: u64, ty: &Type, words: &mut Iter<u64>) {
    each_scalar(address, ty, &mut |address, size| {
        let word = words.next().expect("each scalar has a word");
        move_scalar(pointer(address), ptr::from_ref(word).cast(), size);
    });
}

pub fn copy(to: u64, from: u64, size: u64) {
    move_bytes(pointer(to), pointer(from), size as i32);
}

pub fn clear(to: u64, size: u64) {
    clear_bytes(pointer(to), size as i32);
}

/// With its size spelled out, a move is one instruction and no call.
fn move_scalar(to: *mut u8, from: *const u8, size: i32) {
    match size {
        8 => move_bytes(to, from, 8),
        4 => move_bytes(to, from, 4),
        2 => move_bytes(to, from, 2),
        _ => move_bytes(to, from, 1),
    }
}

/// Visits the address and the size of each scalar in a value.
fn each_scalar(mut address: u64, ty: &Type, visit: &mut impl FnMut(u64, i32)) {
    let Type::Struct(fields) = ty else { return visit(address, size(ty) as i32) };
    let start = address;
    for field in fields {
        address = start + (address - start).next_multiple_of(alignment(field) as u64);
        each_scalar(address, field, visit);
        address += size(field) as u64;
    }
}

fn pointer(address: u64) -> *mut u8 {
    ptr::with_exposed_provenance_mut(address as usize)
}
