//! Builds handouts for the proofs, all in one target folder.
//!
//! Handouts of the same stage take turns in one folder, where only the files that differ are
//! written. So each build after a stage's first is incremental, and takes seconds. They have the
//! workspace's profile for tests and its intermediate files, and so its optimised Cranelift.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Once;
use std::{env, fs};

use toml_edit::{DocumentMut, value};
use ugo_corpus::{Stage, repository};

use crate::common::expect_status;
use crate::files;

const BENCH: &str = concat!(env!("CARGO_TARGET_TMPDIR"), "/classroom-bench");

type Source = Vec<(PathBuf, Vec<u8>)>;

/// Whoever holds it may build the handouts of one stage.
pub struct Bench {
    _turn: fs::File,
    /// For each source that has been built, the command that starts its compiler.
    built: RefCell<HashMap<Source, String>>,
}

impl Bench {
    pub fn take(stage: Stage) -> Bench {
        static SHARED: Once = Once::new();
        fs::create_dir_all(BENCH).unwrap();
        let turn = fs::File::create(Path::new(BENCH).join(format!("{stage}.lock"))).unwrap();
        turn.lock().unwrap();
        SHARED.call_once(write_all_features);
        Bench {
            _turn: turn,
            built: RefCell::default(),
        }
    }

    /// Cargo, in the bench's copy of a handout.
    pub fn cargo(&self, handout: &Path, args: &[&str]) -> duct::Expression {
        let mut profiles = manifest(repository())["profile"].clone();
        // A handout is built for a few runs, which would not repay optimising it.
        let tuned = profiles["test"]["package"].as_table_mut().unwrap();
        tuned.remove(Stage::LAST.name());
        profiles["test"]["debug-assertions"] = value(false);
        profiles["test"]["overflow-checks"] = value(true);
        let mut manifest = manifest(handout);
        manifest["profile"] = profiles;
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
            .env("CARGO_BUILD_BUILD_DIR", intermediate_files())
            .env("CARGO_INCREMENTAL", "1")
    }

    /// Builds a handout, which must draw no warning. Gives the command that starts its compiler.
    pub fn build(&self, handout: &Path) -> String {
        let mut paths = files::list(handout).unwrap();
        paths.retain(|path| path.starts_with("src") || path.starts_with("lib"));
        let read = |path: PathBuf| (path.clone(), fs::read(handout.join(path)).unwrap());
        let source = paths.into_iter().map(read).collect();
        self.built
            .borrow_mut()
            .entry(source)
            .or_insert_with(|| self.build_anew(handout))
            .clone()
    }

    fn build_anew(&self, handout: &Path) -> String {
        let build = self.cargo(handout, &["build", "--quiet", "--profile=test"]);
        let build = expect_status(&build, 0);
        assert!(!build.stderr.contains("warning"), "{}", build.stderr);
        let name = package(handout) + env::consts::EXE_SUFFIX;
        let binary = tempfile::tempdir_in(handout.parent().unwrap())
            .unwrap()
            .keep()
            .join(&name);
        files::copy(&target().join("debug").join(name), &binary).unwrap();
        shlex::try_quote(binary.to_str().unwrap()).unwrap().into()
    }
}

fn target() -> PathBuf {
    Path::new(BENCH).join("target")
}

/// The workspace's own. Binaries end up in [`target`], so none overwrites a stage's.
fn intermediate_files() -> &'static Path {
    Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap()
}

/// A crate with the last stage's dependencies and no code. A handout that depends on it gains
/// no crate to use, but turns on the same features as any other, and so shares their builds.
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
