use ch13_interfaces::{Source, generate, parse};

fn main() {
    let source = Source::new("main.ugo", b"").unwrap();
    let tree = parse(&source).unwrap();
    generate(&tree);
}
