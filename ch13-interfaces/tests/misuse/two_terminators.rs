use ch13_interfaces::ir::{Builder, Type, Value};

fn main() {
    let (mut ir, entry) = Builder::new("main".into(), Type::I32);
    ir.ret(entry, Value::I32(0));
    ir.ret(entry, Value::I32(1));
}
