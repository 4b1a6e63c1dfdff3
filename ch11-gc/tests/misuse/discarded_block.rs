#![deny(unused_must_use)]

use ch11_gc::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
