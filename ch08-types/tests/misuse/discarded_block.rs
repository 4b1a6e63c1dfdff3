#![deny(unused_must_use)]

use ch08_types::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
