#![deny(unused_must_use)]

use ch13_interfaces::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
