#![deny(unused_must_use)]

use ch06_functions::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
