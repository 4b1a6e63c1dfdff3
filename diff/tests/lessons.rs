//! `lessons.toml` against the stages as they are.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use pretty_assertions::assert_eq;
use ugo_diff::{Lessons, SOURCE_FOLDERS};
use walkdir::WalkDir;

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The folder of the stage with this number. A reader's copy of it has another name than its package.
fn folder(number: u8) -> PathBuf {
    let is_it = |dir: &PathBuf| {
        let name = dir.file_name().unwrap().to_string_lossy();
        let manifest = fs::read_to_string(dir.join("Cargo.toml")).unwrap_or_default();
        name.starts_with(&format!("ch{number:02}-")) && manifest.contains(&format!("\"{name}\""))
    };
    let entries = fs::read_dir(repository()).unwrap();
    let found = entries.map(|entry| entry.unwrap().path()).find(is_it);
    found.unwrap_or_else(|| panic!("there is no stage {number}"))
}

fn sources(stage: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    let folders = SOURCE_FOLDERS.map(|name| stage.join(name));
    for entry in folders
        .iter()
        .filter(|it| it.exists())
        .flat_map(WalkDir::new)
    {
        let path = entry.unwrap().into_path();
        // Not `.DS_Store`, or an editor's swap file.
        if path.is_file() && !path.file_name().unwrap().to_string_lossy().starts_with('.') {
            let name = path.strip_prefix(stage).unwrap().to_string_lossy();
            files.insert(name.replace('\\', "/"), fs::read(&path).unwrap());
        }
    }
    files
}

#[test]
fn every_changed_file_is_in_a_lesson_and_every_listed_file_is_changed() {
    let lessons = Lessons::read(repository()).unwrap();
    assert!(lessons.of("ch07").len() > 1);
    for stage in lessons.stages() {
        let number: u8 = stage.trim_start_matches("ch").parse().unwrap();
        let (old, new) = (sources(&folder(number - 1)), sources(&folder(number)));
        let mut changed: Vec<&str> = old.keys().chain(new.keys()).map(String::as_str).collect();
        changed.retain(|&path| old.get(path) != new.get(path));
        changed.sort();
        changed.dedup();
        let mistakes = lessons.mistakes(stage, &changed).join("\n");
        assert!(mistakes.is_empty(), "mend diff/lessons.toml:\n{mistakes}");
    }
}

#[test]
fn a_forgotten_file_and_a_missing_one_are_both_named() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("lessons");
    fs::create_dir_all(root.join("diff")).unwrap();
    let text = "[[ch02]]\nname = 'a'\ntitle = 'A'\nfiles = ['lib.rs', 'gone.rs', 'ir/', 'cli/']";
    fs::write(root.join("diff/lessons.toml"), text).unwrap();
    let changed = ["src/lib.rs", "src/ir/print.rs", "src/iron.rs"];
    assert_eq!(
        Lessons::read(&root).unwrap().mistakes("ch02", &changed),
        [
            "ch02 changes src/iron.rs, which is in no lesson",
            "`a` lists gone.rs, which ch02 does not change",
            "`a` lists cli/, which ch02 does not change",
        ]
    );
}

#[test]
fn a_lesson_may_list_files_of_the_library() {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("library-lessons");
    fs::create_dir_all(root.join("diff")).unwrap();
    let text = "[[ch09]]\nname = 'a'\ntitle = 'A'\nfiles = ['lib/io/', 'lib/os/os.ugo']";
    fs::write(root.join("diff/lessons.toml"), text).unwrap();
    let changed = ["lib/io/io.ugo", "lib/os/os.ugo", "lib/os/file.ugo"];
    assert_eq!(
        Lessons::read(&root).unwrap().mistakes("ch09", &changed),
        ["ch09 changes lib/os/file.ugo, which is in no lesson"]
    );
}
