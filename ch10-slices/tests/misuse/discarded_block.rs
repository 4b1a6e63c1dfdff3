#![deny(unused_must_use)]

use ch10_slices::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
