//! Builds handouts for the proofs, one after another in one target folder.
//!
//! Handouts of the same stage take turns in one folder, where only the files that differ are
//! written. So each build after a stage's first is incremental, and takes seconds.

use std::path::{Path, PathBuf};
use std::{env, fs};

use toml_edit::{DocumentMut, value};
use ugo_corpus::{Stage, repository};

use crate::common::expect_status;
use crate::{CACHE, files, run};

const BENCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/classroom-bench");

/// Whoever holds it may build.
pub struct Bench {
    _turn: fs::File,
}

impl Bench {
    pub fn take() -> Bench {
        fs::create_dir_all(BENCH).unwrap();
        let turn = fs::File::create(Path::new(BENCH).join("lock")).unwrap();
        turn.lock().unwrap();
        if !target().exists() {
            // Grading builds the dependencies, and a copy saves building Cranelift twice.
            let dir = tempfile::tempdir().unwrap();
            run(dir.path(), &["assign", "ch05", "starter"], 0);
            let grade = ["grade", "ch05", "starter", "--new-only", "--cache", CACHE];
            run(dir.path(), &grade, 1);
            files::copy_tree(&Path::new(CACHE).join("dependencies"), &target()).unwrap();
        }
        write_all_features();
        Bench { _turn: turn }
    }

    /// Cargo, in the bench's copy of a handout.
    pub fn cargo(&self, handout: &Path, args: &[&str]) -> duct::Expression {
        let mut manifest = manifest(handout);
        manifest["dependencies"]["all-features"]["path"] = value("../all-features");
        let copy = Path::new(BENCH).join(package(handout));
        let paths = files::list(handout).unwrap();
        for stale in files::list(&copy).unwrap_or_default() {
            if !paths.contains(&stale) {
                fs::remove_file(copy.join(stale)).unwrap();
            }
        }
        for path in paths {
            let bytes = match path.to_str() {
                Some("Cargo.toml") => manifest.to_string().into_bytes(),
                Some("Cargo.lock") => fs::read(repository().join(&path)).unwrap(),
                _ => fs::read(handout.join(&path)).unwrap(),
            };
            update(&copy.join(path), &bytes);
        }
        duct::cmd(env!("CARGO"), args)
            .dir(copy)
            .env("CARGO_TARGET_DIR", target())
            .env("CARGO_PROFILE_DEV_DEBUG", "false")
            .env("CARGO_INCREMENTAL", "1")
    }

    /// Builds a handout, which must draw no warning. Gives the command that starts its compiler.
    pub fn build(&self, handout: &Path) -> String {
        let build = expect_status(&self.cargo(handout, &["build", "--quiet"]), 0);
        assert!(!build.stderr.contains("warning"), "{}", build.stderr);
        let name = package(handout) + env::consts::EXE_SUFFIX;
        let binary = handout.join("target").join(&name);
        files::copy(&target().join("debug").join(name), &binary).unwrap();
        shlex::try_quote(binary.to_str().unwrap()).unwrap().into()
    }
}

fn target() -> PathBuf {
    Path::new(BENCH).join("target")
}

/// A crate with the last stage's dependencies and no code. A handout that depends on it gains
/// no crate to use, but turns on the same features as any other, and so shares their Cranelift.
fn write_all_features() {
    let mut manifest = manifest(&Stage::LAST.folder());
    manifest.retain(|key, _| key == "dependencies");
    let manifest = format!("[package]\nname = \"all-features\"\nedition = \"2024\"\n{manifest}");
    let dir = Path::new(BENCH).join("all-features");
    update(&dir.join("Cargo.toml"), manifest.as_bytes());
    update(&dir.join("src/lib.rs"), b"");
}

/// Leaves a file alone if it is right, so that Cargo finds it fresh.
fn update(path: &Path, bytes: &[u8]) {
    if fs::read(path).ok().as_deref() != Some(bytes) {
        files::write(path, bytes).unwrap();
    }
}

fn manifest(dir: &Path) -> DocumentMut {
    let text = fs::read_to_string(dir.join("Cargo.toml")).unwrap();
    text.parse().unwrap()
}

fn package(dir: &Path) -> String {
    manifest(dir)["package"]["name"].as_str().unwrap().into()
}
