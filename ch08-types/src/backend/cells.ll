; The library's cells. They are defined here, so that a module that prints a float
; asks its host only to write bytes.

@cells = internal global [512 x i32] zeroinitializer

define i32 @ugo_builtin_cell(i32 %index) {
  %cell = getelementptr [512 x i32], [512 x i32]* @cells, i32 0, i32 %index
  %value = load i32, i32* %cell
  ret i32 %value
}

define void @ugo_builtin_set_cell(i32 %index, i32 %value) {
  %cell = getelementptr [512 x i32], [512 x i32]* @cells, i32 0, i32 %index
  store i32 %value, i32* %cell
  ret void
}
