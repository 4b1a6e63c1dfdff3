#![deny(unused_must_use)]

use ch09_structs::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
