use ch13_interfaces::ir::{Builder, Op, Type, Value};

fn main() {
    let (mut ir, mut entry) = Builder::new("main".into(), Type::I32);
    ir.ret(entry, Value::I32(0));
    ir.binary(&mut entry, Op::Add, Value::I32(1), Value::I32(2));
}
