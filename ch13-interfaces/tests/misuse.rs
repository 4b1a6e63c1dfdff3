//! Mistakes that the library's types rule out. Each file in `misuse` must fail to
//! compile, with the message beside it.

#[test]
#[ignore = "has Cargo check every dependency again"]
fn misuse_does_not_compile() {
    trybuild::TestCases::new().compile_fail("tests/misuse/*.rs");
}
