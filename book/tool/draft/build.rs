//! Compiles a copy of a stage with some of its files replaced.
//!
//! The copy is a workspace of its own, with the repository's lock file, profiles and target
//! folder. Cargo then finds every dependency already built, and compiles only the stage.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;
use toml_edit::DocumentMut;

use crate::cargo;
use crate::repo::{Crate, Repo, read};
use crate::sandbox::copy;

/// The binary, and a temporary folder that holds it. `files` are from the stage's `src`.
pub fn build(
    repo: &Repo,
    krate: &Crate,
    files: &BTreeMap<&str, String>,
) -> Result<(TempDir, PathBuf)> {
    let target = cargo::target_folder(&repo.root)?;
    let drafts = target.join("book-drafts");
    fs::create_dir_all(&drafts)?;
    // All drafts of a stage use one folder, so that each compiles only what differs from the last.
    let turn = File::create(drafts.join(format!("{}.lock", krate.package)))?;
    turn.lock()?;
    let workspace = drafts.join(&krate.package);
    lay_out(repo, krate, files, &workspace)
        .with_context(|| format!("cannot copy the stage to {}", workspace.display()))?;

    eprintln!("Building a draft of {}", krate.package);
    let build = repo.binaries.like.build(&workspace, &krate.package);
    let output = build
        .env("CARGO_TARGET_DIR", &target)
        .env("CARGO_INCREMENTAL", "1")
        .stdout_capture()
        .stderr_capture()
        .unchecked()
        .run()
        .context("cannot start cargo")?;
    let errors = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.success(),
        "the draft does not compile:\n{errors}"
    );
    let messages = String::from_utf8_lossy(&output.stdout);
    let built = cargo::executable(&messages, &binary_name(krate));
    let built = built.with_context(|| format!("{} has no binary", krate.package))?;

    // Out of the way of the next draft, and under the name that the reader's binary would have.
    let folder = TempDir::new_in(&drafts)?;
    let name = format!("{}{}", krate.package, std::env::consts::EXE_SUFFIX);
    let binary = folder.path().join(name);
    fs::rename(built, &binary)?;
    Ok((folder, binary))
}

/// Under its own name, a draft's binary would overwrite the stage's.
fn binary_name(krate: &Crate) -> String {
    format!("{}-draft", krate.package)
}

fn lay_out(
    repo: &Repo,
    krate: &Crate,
    files: &BTreeMap<&str, String>,
    workspace: &Path,
) -> Result<()> {
    // Cargo tells packages of one name apart by their folders, so this must not be the stage's.
    let stage = workspace.join("draft");
    if stage.exists() {
        fs::remove_dir_all(&stage)?;
    }
    copy(&krate.dir, &stage)?;
    for (path, text) in files {
        fs::write(stage.join("src").join(path), text)?;
    }

    // A draft leaves code unused.
    let mut manifest: DocumentMut = read(&krate.dir.join("Cargo.toml"))?.parse()?;
    manifest.remove("bin");
    manifest.remove("lints");
    let name = binary_name(krate);
    let additions = "path = \"src/main.rs\"\n[lints.rust]\nunused = \"allow\"\n";
    let manifest = format!("{manifest}\n[[bin]]\nname = \"{name}\"\n{additions}");
    fs::write(stage.join("Cargo.toml"), manifest)?;

    let mut profiles: DocumentMut = read(&repo.root.join("Cargo.toml"))?.parse()?;
    profiles.retain(|key, _| key == "profile");
    // A draft runs only a few times, which would not repay optimising it.
    let mut path = ["profile", "test", "package"].into_iter();
    if let Some(tuned) = path.try_fold(profiles.as_table_mut(), |table, key| {
        table.get_mut(key)?.as_table_mut()
    }) {
        tuned.remove(&krate.package);
    }
    let members = "[workspace]\nresolver = \"3\"\nmembers = [\"draft\"]\n";
    fs::write(workspace.join("Cargo.toml"), format!("{members}{profiles}"))?;
    copy(&repo.root.join("Cargo.lock"), &workspace.join("Cargo.lock"))
}
