//! Every stage in one binary: `stage ch05 run prime.ugo`.
//!
//! Cargo builds a package's own binaries before its tests, but not those of other
//! packages. Through this one, the tests can never meet a stale stage.

use std::env;
use std::process::ExitCode;

use ugo_corpus::Stage;

fn main() -> ExitCode {
    let mut args = env::args_os().skip(1);
    let name = args.next().unwrap_or_default();
    let stage: Stage = match name.to_string_lossy().parse() {
        Ok(stage) => stage,
        Err(why) => {
            eprintln!("error: {why}");
            return ExitCode::from(2);
        }
    };
    let mains = [
        ch01_minimal::main,
        ch02_expr::main,
        ch03_minimal_program::main,
        ch04_scope::main,
        ch05_control_flow::main,
        ch06_functions::main,
        ch07_packages::main,
        ch08_types::main,
        ch09_structs::main,
        ch10_slices::main,
        ch11_gc::main,
        ch12_closures::main,
        ch13_interfaces::main,
    ];
    mains[stage.number() - 1](stage.name(), args)
}
