//! Memory for a program that runs in this process.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr;

const PAGE_BYTES: usize = 64 << 10;

pub extern "C" fn more_pages(count: i32) -> *mut u8 {
    zeroed(count as usize * PAGE_BYTES)
}

pub extern "C" fn free_pages(start: *mut u8, count: i32) -> bool {
    let Ok(layout) = Layout::from_size_align(count as usize * PAGE_BYTES, 8) else { return false };
    // SAFETY: only the collector calls this, with what one call of `more_pages` gave it.
    #[expect(unsafe_code)]
    unsafe {
        System.dealloc(start, layout)
    };
    true
}

pub fn for_globals(size: usize) -> *mut u8 {
    let start = zeroed(size);
    if start.is_null() {
        super::die(b"fatal error: out of memory\n");
    }
    start
}

/// Null if there is no more. The system makes each page only when it is first touched.
fn zeroed(size: usize) -> *mut u8 {
    // SAFETY: the size is not zero.
    #[expect(unsafe_code)]
    Layout::from_size_align(size.max(1), 8)
        .map_or(ptr::null_mut(), |layout| unsafe { System.alloc_zeroed(layout) })
}

pub extern "C" fn move_bytes(to: *mut u8, from: *const u8, size: i32) {
    // SAFETY: only the program calls this, with two places that have this size.
    #[expect(unsafe_code)]
    unsafe {
        ptr::copy(from, to, size as usize)
    };
}

pub extern "C" fn clear_bytes(to: *mut u8, size: i32) {
    // SAFETY: only the program calls this, with a place that has this size.
    #[expect(unsafe_code)]
    unsafe {
        to.write_bytes(0, size as usize)
    };
}
