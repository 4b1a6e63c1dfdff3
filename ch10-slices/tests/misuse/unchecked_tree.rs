use ch10_slices::{Source, generate, parse};

fn main() {
    let source = Source::new("main.ugo", b"").unwrap();
    let tree = parse(&source).unwrap();
    generate(&tree);
}
