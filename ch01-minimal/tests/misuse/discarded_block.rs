#![deny(unused_must_use)]

use ch01_minimal::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
