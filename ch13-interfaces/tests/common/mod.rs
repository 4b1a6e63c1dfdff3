//! Runs this stage's binary, as a user would.

use std::fs;
use std::path::Path;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Runs the compiler in `folder`, and gives its status, its output and its errors.
pub fn compiler(folder: &str, args: &[&str], stdin: &str) -> (i32, String, String) {
    let output = duct::cmd(env!("CARGO_BIN_EXE_ch13-interfaces"), args)
        .dir(Path::new(ROOT).join(folder))
        .env_remove("UGOPATH")
        .stdin_bytes(stdin)
        .stdout_capture()
        .stderr_capture()
        .unchecked()
        .run()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The file name and the text of each program in `folder`. For a program that is
/// a folder itself, the text is that of its `main.ugo`.
pub fn programs(folder: &str) -> Vec<(String, String)> {
    let mut programs = Vec::new();
    for entry in fs::read_dir(Path::new(ROOT).join(folder)).unwrap() {
        let entry = entry.unwrap();
        let main = if entry.path().is_dir() { entry.path().join("main.ugo") } else { entry.path() };
        if main.extension().is_some_and(|extension| extension == "ugo") {
            programs.push((
                entry.file_name().into_string().unwrap(),
                fs::read_to_string(main).unwrap(),
            ));
        }
    }
    assert!(!programs.is_empty(), "no programs in {folder}");
    programs.sort();
    programs
}
