#![deny(unused_must_use)]

use ch04_scope::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
