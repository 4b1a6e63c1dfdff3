#![deny(unused_must_use)]

use ch02_expr::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
