//! The interpreter's loads and stores. Every host has the low byte first, so the bytes of a
//! scalar are the first of its word.

use std::ptr;

use crate::backend::jit::runtime::memory::{clear_bytes, move_bytes};

pub fn load(address: u64, size: u8) -> u64 {
    let mut word = 0_u64;
    move_scalar((&raw mut word).cast(), pointer(address), size);
    word
}

pub fn store(address: u64, size: u8, word: u64) {
    move_scalar(pointer(address), (&raw const word).cast(), size);
}

pub fn copy(to: u64, from: u64, size: u64) {
    move_bytes(pointer(to), pointer(from), size as i32);
}

pub fn clear(to: u64, size: u64) {
    clear_bytes(pointer(to), size as i32);
}

/// With its size spelled out, a move is one instruction and no call.
fn move_scalar(to: *mut u8, from: *const u8, size: u8) {
    match size {
        8 => move_bytes(to, from, 8),
        4 => move_bytes(to, from, 4),
        2 => move_bytes(to, from, 2),
        _ => move_bytes(to, from, 1),
    }
}

pub fn pointer(address: u64) -> *mut u8 {
    ptr::with_exposed_provenance_mut(address as usize)
}
