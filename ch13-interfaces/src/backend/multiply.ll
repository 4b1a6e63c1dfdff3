; LLVM can replace a loop of sums by a formula with products of more than 64 bits.
; WebAssembly has no such instruction, so LLVM calls this function, which a C
; library would supply. Defining it here keeps it out of the module's imports.
;
; With a = a1·2^64 + a0 and b likewise, the low 128 bits of a·b are
; a0·b0 + (a0·b1 + a1·b0)·2^64. Only a0·b0 needs its upper half, and that comes
; from long multiplication in digits of 32 bits. `optnone` stops LLVM from
; recognising all this as a 128-bit product, and so as a call to itself.

define hidden i128 @__multi3(i128 %a, i128 %b) noinline optnone {
  %a0 = trunc i128 %a to i64
  %b0 = trunc i128 %b to i64
  %a.upper = lshr i128 %a, 64
  %b.upper = lshr i128 %b, 64
  %a1 = trunc i128 %a.upper to i64
  %b1 = trunc i128 %b.upper to i64

  %x0 = and i64 %a0, 4294967295
  %x1 = lshr i64 %a0, 32
  %y0 = and i64 %b0, 4294967295
  %y1 = lshr i64 %b0, 32
  %x0y0 = mul i64 %x0, %y0
  %x0y1 = mul i64 %x0, %y1
  %x1y0 = mul i64 %x1, %y0
  %x1y1 = mul i64 %x1, %y1
  %carry0 = lshr i64 %x0y0, 32
  %row1 = add i64 %x1y0, %carry0
  %digit1 = and i64 %row1, 4294967295
  %row2 = add i64 %x0y1, %digit1
  %carry1 = lshr i64 %row1, 32
  %carry2 = lshr i64 %row2, 32
  %carries = add i64 %carry1, %carry2
  %a0b0.upper = add i64 %x1y1, %carries

  %a0b0 = mul i64 %a0, %b0
  %a0b1 = mul i64 %a0, %b1
  %a1b0 = mul i64 %a1, %b0
  %cross = add i64 %a0b1, %a1b0
  %upper = add i64 %a0b0.upper, %cross

  %upper.wide = zext i64 %upper to i128
  %lower.wide = zext i64 %a0b0 to i128
  %shifted = shl i128 %upper.wide, 64
  %product = or i128 %shifted, %lower.wide
  ret i128 %product
}
