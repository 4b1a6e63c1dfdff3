//! C's mathematics library, which Rust's own library links already. An executable
//! calls the very same functions, so both give the same last digits.

// SAFETY: these are C's signatures, and the functions touch no memory of ours.
#[expect(unsafe_code)]
unsafe extern "C" {
    fn sin(x: f64) -> f64;
    fn cos(x: f64) -> f64;
    fn tan(x: f64) -> f64;
    fn asin(x: f64) -> f64;
    fn acos(x: f64) -> f64;
    fn atan(x: f64) -> f64;
    fn sinh(x: f64) -> f64;
    fn cosh(x: f64) -> f64;
    fn tanh(x: f64) -> f64;
    fn asinh(x: f64) -> f64;
    fn acosh(x: f64) -> f64;
    fn atanh(x: f64) -> f64;
    fn exp(x: f64) -> f64;
    fn expm1(x: f64) -> f64;
    fn log(x: f64) -> f64;
    fn log1p(x: f64) -> f64;
    fn log2(x: f64) -> f64;
    fn log10(x: f64) -> f64;
    fn cbrt(x: f64) -> f64;
    fn atan2(x: f64, y: f64) -> f64;
    fn hypot(x: f64, y: f64) -> f64;
    fn pow(x: f64, y: f64) -> f64;
}

pub fn address(name: &str) -> *const () {
    match name {
        "sin" => sin as _,
        "cos" => cos as _,
        "tan" => tan as _,
        "asin" => asin as _,
        "acos" => acos as _,
        "atan" => atan as _,
        "sinh" => sinh as _,
        "cosh" => cosh as _,
        "tanh" => tanh as _,
        "asinh" => asinh as _,
        "acosh" => acosh as _,
        "atanh" => atanh as _,
        "exp" => exp as _,
        "expm1" => expm1 as _,
        "log" => log as _,
        "log1p" => log1p as _,
        "log2" => log2 as _,
        "log10" => log10 as _,
        "cbrt" => cbrt as _,
        "atan2" => atan2 as _,
        "hypot" => hypot as _,
        "pow" => pow as _,
        _ => unreachable!("no builtin is called {name}"),
    }
}
