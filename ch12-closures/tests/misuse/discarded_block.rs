#![deny(unused_must_use)]

use ch12_closures::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
