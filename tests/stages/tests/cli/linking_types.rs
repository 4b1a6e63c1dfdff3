//! Linked C takes and returns every type that C and µGo pass alike.

use ugo_corpus::Stage;
use ugo_tests::{Expect, Scratch, have, since};

/// Links `main` with `c`, by the oldest and the newest clang, with the optimiser off and on.
fn prints(first: Stage, main: &str, c: &str, expected: &str) {
    if !have(&["clang-14", "clang-22"]) {
        return;
    }
    let scratch = Scratch::with_main(main);
    scratch.write("linked.c", c);
    for stage in since(first) {
        for flags in ["--clang clang-14 -O 0", "--clang clang-22 -O 2"] {
            scratch
                .run(stage, &format!("build {flags} main.ugo linked.c"))
                .succeeded();
            scratch.execute("a.out").ended(0, expected);
        }
    }
}

/// The narrow arguments have other bits above them, and C trusts its caller to clear those.
#[test]
#[ignore = "slow"]
fn numbers_of_every_width() {
    let main = "package main

type celsius float32

func show(a int8, b uint8, c int16, d uint16, e rune, f uint, g int64, h uint64, i celsius, j float64, k uintptr, l int8)
func low(n int) int8
func lowUnsigned(n int) uint16
func twice(n uint64) uint64
func half(c celsius) celsius

func main() {
	n := 0x1234FFFE + input()
	show(int8(n), uint8(n), int16(n), uint16(n), '世', 1<<32-1, -1<<63, 1<<64-1, 0.5, 0.1, 7, int8(n))
	println(int(low(n)), int(lowUnsigned(n)), twice(1<<62), half(5))
}
";
    let c = r#"#include <stdint.h>
#include <stdio.h>

void ugo_main_show(int8_t a, uint8_t b, int16_t c, uint16_t d, int32_t e, uint32_t f, int64_t g,
                   uint64_t h, float i, double j, uintptr_t k, int8_t l) {
    printf("%d %d %d %d %d %u %lld %llu %g %g %d %d\n", a, b, c, d, e, f, (long long)g,
           (unsigned long long)h, i, j, (int)k, l);
}
int8_t ugo_main_low(int n) { return n; }
uint16_t ugo_main_lowUnsigned(int n) { return n; }
uint64_t ugo_main_twice(uint64_t n) { return 2 * n; }
float ugo_main_half(float c) { return c / 2; }
"#;
    let expected = "\
-2 254 -2 65534 19990 4294967295 -9223372036854775808 18446744073709551615 0.5 0.1 7 -2
-2 65534 9223372036854775808 2.5
";
    prints(Stage::CH08, main, c, expected);
}

#[test]
#[ignore = "slow"]
fn pointers_to_structs_that_c_lays_out_alike() {
    let main = r#"package main

import "unsafe"

type record struct {
	tag   int8
	count int64
	ok    bool
	marks [3]uint16
	inner struct {
		b byte
		x float32
	}
	next *record
	last byte
}

func size() uintptr
func fill(r *record)
func second(r *record) *record

func main() {
	var pair [2]record
	fill(&pair[0])
	r := second(&pair[0])
	println(size() == unsafe.Sizeof(*r), r == &pair[1], pair[0].next == r)
	println(r.tag, r.count, r.ok, r.marks[2], r.inner.b, r.inner.x, r.next == nil, r.last)
}
"#;
    let c = "#include <stdint.h>

struct record {
    int8_t tag;
    int64_t count;
    _Bool ok;
    uint16_t marks[3];
    struct { uint8_t b; float x; } inner;
    struct record *next;
    uint8_t last;
};

uintptr_t ugo_main_size(void) { return sizeof(struct record); }
void ugo_main_fill(struct record *r) {
    r[0].next = &r[1];
    r[1] = (struct record){-1, 1LL << 40, 1, {0, 0, 65535}, {200, 0.5f}, 0, 7};
}
struct record *ugo_main_second(struct record *r) { return r->next; }
";
    let expected = "true true true\n-1 1099511627776 true 65535 200 0.5 true 7\n";
    prints(Stage::CH09, main, c, expected);
}
