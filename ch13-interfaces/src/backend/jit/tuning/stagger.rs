//! Memory for machine code. Cranelift starts a new page for each function that is finished alone.
//! The processor's caches go by the low bits of an address, so functions that all start a page
//! would keep pushing each other out. Here each starts as far into its page as the last one ended.

use std::io;

use cranelift_jit::{BranchProtection, JITMemoryKind, JITMemoryProvider, SystemMemoryProvider};
use cranelift_module::ModuleResult;

const PAGE_BYTES: usize = 4096;

pub struct Staggered {
    pages: SystemMemoryProvider,
    last_end: usize,
}

impl Staggered {
    pub fn new() -> Staggered {
        Staggered { pages: SystemMemoryProvider::new(), last_end: 0 }
    }
}

impl JITMemoryProvider for Staggered {
    fn allocate(&mut self, size: usize, align: u64, kind: JITMemoryKind) -> io::Result<*mut u8> {
        let gap = self.last_end.next_multiple_of(align as usize) % PAGE_BYTES;
        self.last_end = gap + size;
        Ok(self.pages.allocate(gap + size, align, kind)?.wrapping_add(gap))
    }

    fn finalize(&mut self, protection: BranchProtection) -> ModuleResult<()> {
        self.pages.finalize(protection)
    }

    // SAFETY: code is never freed, so this does nothing.
    #[expect(unsafe_code)]
    unsafe fn free_memory(&mut self) {}
}
