//! Writes programs that grow in one way only, and works out what they print.

use std::fs::{self, File};
use std::io::{BufWriter, Result, Write};
use std::path::Path;

/// Writes a program that does `steps` steps of the recurrence in [`after_steps`].
pub type Shape = fn(folder: &Path, steps: i32) -> Result<()>;

/// The ways in which a program can grow, each with the steps of its smaller size.
pub const SHAPES: [(&str, Shape, i32); 4] = [
    ("functions", many_functions, 2_000),
    ("locals", many_locals, 2_000),
    ("packages", many_packages, 100 * STEPS_IN_A_PACKAGE),
    ("types", many_types, 500),
];

const STEPS_IN_A_PACKAGE: i32 = 20;

/// What every [`Shape`] prints.
pub fn after_steps(steps: i32) -> i32 {
    (1..=steps).fold(0, |x, step| {
        let x = x.wrapping_mul(31).wrapping_add(step);
        if x % 3 == 0 { x ^ 85 } else { x }
    })
}

/// Declares `x{step}` from `previous`.
fn write_step(out: &mut impl Write, step: i32, previous: &str) -> Result<()> {
    writeln!(out, "\tx{step} := {previous}*31 + {step}")?;
    writeln!(out, "\tif x{step}%3 == 0 {{\n\t\tx{step} ^= 85\n\t}}")
}

fn many_functions(folder: &Path, steps: i32) -> Result<()> {
    let mut out = start_file(&folder.join("main.ugo"), "main")?;
    for step in 1..=steps {
        writeln!(out, "func step{step}(x int) int {{")?;
        write_step(&mut out, step, "x")?;
        writeln!(out, "\treturn x{step}\n}}\n")?;
    }
    write_callers(&mut out, steps)?;
    out.flush()
}

fn many_locals(folder: &Path, steps: i32) -> Result<()> {
    let mut out = start_file(&folder.join("main.ugo"), "main")?;
    writeln!(out, "func main() {{\n\tx0 := input()")?;
    for step in 1..=steps {
        write_step(&mut out, step, &format!("x{}", step - 1))?;
    }
    writeln!(out, "\tprintln(x{steps})\n}}")?;
    out.flush()
}

/// A chain, in which each package imports the one before it.
fn many_packages(folder: &Path, steps: i32) -> Result<()> {
    let packages = steps / STEPS_IN_A_PACKAGE;
    for number in 1..=packages {
        let (name, previous) = (format!("link{number}"), format!("link{}", number - 1));
        let mut out = start_file(&folder.join(&name).join("link.ugo"), &name)?;
        let done = (number - 1) * STEPS_IN_A_PACKAGE;
        if number == 1 {
            writeln!(out, "func Value() int {{\n\tx0 := input()")?;
        } else {
            writeln!(out, "import \"{previous}\"\n")?;
            writeln!(out, "func Value() int {{\n\tx{done} := {previous}.Value()")?;
        }
        for step in done + 1..=done + STEPS_IN_A_PACKAGE {
            write_step(&mut out, step, &format!("x{}", step - 1))?;
        }
        writeln!(out, "\treturn x{}\n}}", done + STEPS_IN_A_PACKAGE)?;
        out.flush()?;
    }
    let mut out = start_file(&folder.join("main.ugo"), "main")?;
    writeln!(out, "import \"link{packages}\"\n")?;
    writeln!(out, "func main() {{\n\tprintln(link{packages}.Value())\n}}")?;
    out.flush()
}

/// Each step has a struct of its own, which it keeps in a map and finds again behind an interface.
fn many_types(folder: &Path, steps: i32) -> Result<()> {
    let mut out = start_file(&folder.join("main.ugo"), "main")?;
    writeln!(out, "type Stepper interface{{ Step(x int) int }}\n")?;
    writeln!(out, "var steppers = map[any]Stepper{{}}\n")?;
    for step in 1..=steps {
        let (name, previous) = (format!("Type{step}"), format!("Type{}", (step - 1).max(1)));
        writeln!(out, "type {name} struct {{\n\tname string\n\tprevious *{previous}\n}}\n")?;
        writeln!(out, "func (t *{name}) Step(x int) int {{")?;
        write_step(&mut out, step, "x")?;
        writeln!(out, "\treturn x{step}\n}}\n")?;
        writeln!(out, "func step{step}(x int) int {{")?;
        writeln!(out, "\tsteppers[{name}{{}}] = &{name}{{}}")?;
        writeln!(out, "\treturn steppers[{name}{{}}].Step(x)\n}}\n")?;
    }
    write_callers(&mut out, steps)?;
    out.flush()
}

/// Writes a `main` that passes a value through `step1` to `step{count}`, by way of functions
/// that call fifty each, so that no one function grows much with the count.
pub fn write_callers(out: &mut impl Write, count: i32) -> Result<()> {
    const GROUP: i32 = 50;
    let firsts = (1..=count).step_by(GROUP as usize);
    for first in firsts.clone() {
        writeln!(out, "func from{first}(x int) int {{")?;
        for step in first..=count.min(first + GROUP - 1) {
            writeln!(out, "\tx = step{step}(x)")?;
        }
        writeln!(out, "\treturn x\n}}\n")?;
    }
    writeln!(out, "func main() {{\n\tvar x int")?;
    for first in firsts {
        writeln!(out, "\tx = from{first}(x)")?;
    }
    writeln!(out, "\tprintln(x)\n}}")
}

pub fn start_file(path: &Path, package: &str) -> Result<BufWriter<File>> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut out = BufWriter::new(File::create(path)?);
    writeln!(out, "package {package}\n")?;
    Ok(out)
}
