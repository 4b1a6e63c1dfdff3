//! Puts a finished build where the user asked for it, without losing anything.

use std::fs;
use std::io;
use std::path::Path;

use tempfile::NamedTempFile;

use crate::support::diagnostic::{Diagnostic, Result};

const SOURCE_EXTENSIONS: [&str; 4] = ["ugo", "go", "c", "ll"];

/// Refuses an output that is one of the `inputs`, or looks like someone's source.
pub fn protect<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let Ok(existing) = output.canonicalize() else { return Ok(()) };
    let is_source = |path: &Path| {
        path.extension().is_some_and(|extension| {
            SOURCE_EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known))
        })
    };
    let is_input =
        inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing));
    let problem = if existing.is_dir() {
        "it is a folder"
    } else if is_input || is_source(output) || is_source(&existing) {
        "that would overwrite a source file"
    } else {
        return Ok(());
    };
    Err(Diagnostic::new(format!("cannot write {}: {problem}", output.display()))
        .help("give `-o` another name"))
}

/// Replaces `output` in one step, so that it is never half written.
pub fn install(built: &Path, output: &Path) -> Result<()> {
    let replace = || -> io::Result<()> {
        // A device such as `/dev/null` is to be written to, not replaced.
        if output.metadata().is_ok_and(|existing| !existing.is_file()) {
            return fs::write(output, fs::read(built)?);
        }
        let folder = output.parent().filter(|folder| *folder != "").unwrap_or(".".as_ref());
        folder.metadata()?;
        let staged = NamedTempFile::new_in(folder)?.into_temp_path();
        fs::copy(built, &staged)?;
        Ok(staged.persist(output)?)
    };
    replace().map_err(|error| Diagnostic::io(format!("write {}", output.display()), error))
}
