#![deny(unused_must_use)]

use ch07_packages::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
