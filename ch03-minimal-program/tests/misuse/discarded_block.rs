#![deny(unused_must_use)]

use ch03_minimal_program::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
