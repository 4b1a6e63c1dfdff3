; The heap's pages, for WebAssembly. A module grows its own memory, so one that allocates
; asks nothing more of its host.

declare i32 @llvm.wasm.memory.grow.i32(i32, i32)

define i8* @ugo_builtin_more_pages(i32 %count) {
  %first = call i32 @llvm.wasm.memory.grow.i32(i32 0, i32 %count)
  %failed = icmp eq i32 %first, -1
  %offset = shl i32 %first, 16
  %start = inttoptr i32 %offset to i8*
  %result = select i1 %failed, i8* null, i8* %start
  ret i8* %result
}

; A module's memory never shrinks.
define i1 @ugo_builtin_free_pages(i8* %start, i32 %count) {
  ret i1 false
}
