; Run-time errors for WebAssembly. Each notes its reason and traps, so a program
; that merely divides asks nothing more of its host.

@ugo_panic_reason = global i32 0

declare void @llvm.trap()

define void @ugo_builtin_panic_divide() {
  store volatile i32 1, i32* @ugo_panic_reason
  call void @llvm.trap()
  unreachable
}

define void @ugo_builtin_panic_shift() {
  store volatile i32 2, i32* @ugo_panic_reason
  call void @llvm.trap()
  unreachable
}
