#![deny(unused_must_use)]

use ch05_control_flow::ir::{Builder, Type};

fn main() {
    Builder::new("main".into(), Type::I32);
}
