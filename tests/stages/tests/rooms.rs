//! Every stage has the same rooms, and imports go one way between them:
//!
//! ```text
//! cli → codegen → check → syntax → support
//! cli → backend → ir → support             codegen → ir
//! ```

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use ugo_corpus::Stage;
use walkdir::WalkDir;

/// Each room, and the others that it may import. `cli` may import anything.
const ROOMS: [(&str, &[&str]); 6] = [
    ("support", &[]),
    ("syntax", &["support"]),
    ("check", &["syntax", "support"]),
    ("ir", &["support"]),
    ("codegen", &["check", "syntax", "ir", "support"]),
    ("backend", &["ir", "support"]),
];

/// These could be built for a browser.
const PORTABLE: [&str; 4] = ["syntax", "check", "codegen", "ir"];

#[test]
fn src_shows_the_pipeline() {
    let expected = "backend check cli codegen ir lib.rs main.rs support syntax";
    for stage in Stage::all() {
        let entries = fs::read_dir(stage.folder().join("src")).unwrap();
        let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<_> = names.filter(|name| !name.starts_with('.')).collect();
        names.sort();
        assert_eq!(names.join(" "), expected, "{stage}");
    }
}

#[test]
fn imports_go_one_way() {
    for stage in Stage::all() {
        for (room, allowed) in ROOMS {
            for (file, mentions) in files(stage, room) {
                let wrong = |name: &&String| *name != room && !allowed.contains(&name.as_str());
                let wrong: Vec<_> = mentions.at_root.iter().filter(wrong).collect();
                assert!(wrong.is_empty(), "{stage}: {file} imports {wrong:?}");
            }
        }
    }
}

#[test]
fn the_passes_need_no_jit_thread_or_process() {
    let is_forbidden = |name: &&String| {
        name.starts_with("cranelift") || ["duct", "thread", "process", "stack"].contains(&&name[..])
    };
    for stage in Stage::all() {
        for room in PORTABLE {
            for (file, mentions) in files(stage, room) {
                let wrong: Vec<_> = mentions.modules.iter().filter(is_forbidden).collect();
                assert!(wrong.is_empty(), "{stage}: {file} uses {wrong:?}");
            }
        }
    }
}

#[test]
fn every_way_to_reach_another_room_is_seen() {
    let code = r#"
        use crate::ir::Type; // crate::comment
        use crate::{backend::{jit, llvm}, cli};
        use super::sibling;
        use std::thread;
        pub(crate) fn f() { super::super::codegen::generate("crate::text"); duct::cmd!(); }
    "#;
    let mentions = Mentions::of(code, 2);
    assert_eq!(
        Vec::from_iter(mentions.at_root),
        ["backend", "cli", "codegen", "ir"]
    );
    assert!(mentions.modules.contains("thread") && mentions.modules.contains("duct"));
}

/// Each Rust file of a room, and what it mentions.
fn files(stage: Stage, room: &str) -> Vec<(String, Mentions)> {
    let src = stage.folder().join("src");
    let mut files = Vec::new();
    for entry in WalkDir::new(src.join(room)) {
        let path = entry.unwrap().into_path();
        if path.extension().is_some_and(|extension| extension == "rs") {
            let name: &Path = path.strip_prefix(&src).unwrap();
            let depth = name.components().count() - usize::from(name.ends_with("mod.rs"));
            let mentions = Mentions::of(&fs::read_to_string(&path).unwrap(), depth);
            files.push((name.display().to_string(), mentions));
        }
    }
    files
}

#[derive(Default)]
struct Mentions {
    /// The names that it takes from the crate's root.
    at_root: BTreeSet<String>,
    /// Every name that is a step of a path.
    modules: BTreeSet<String>,
}

impl Mentions {
    /// `depth` is how many `super`s lead from this file to the root.
    fn of(code: &str, depth: usize) -> Mentions {
        let mut mentions = Mentions::default();
        mentions.read(code.parse().unwrap(), depth);
        mentions
    }

    fn read(&mut self, code: TokenStream, depth: usize) {
        let mut path = Vec::new();
        let mut tokens = code.into_iter().peekable();
        while let Some(token) = tokens.next() {
            match token {
                TokenTree::Ident(name) => path.push(name.to_string()),
                TokenTree::Group(list)
                    if !path.is_empty() && list.delimiter() == Delimiter::Brace =>
                {
                    self.read_list(&path, list.stream(), depth);
                }
                TokenTree::Group(group) => self.read(group.stream(), depth),
                _ => {}
            }
            let is_colon = |token: &TokenTree| token.to_string() == ":";
            if tokens.next_if(is_colon).is_none() || tokens.next_if(is_colon).is_none() {
                self.note(&path, depth);
                path.clear();
            }
        }
    }

    /// `prefix::{a, b::c}` is read as `prefix::a, prefix::b::c`.
    fn read_list(&mut self, prefix: &[String], list: TokenStream, depth: usize) {
        let tokens: Vec<_> = list.into_iter().collect();
        for item in tokens.split(|token| token.to_string() == ",") {
            let item = TokenStream::from_iter(item.iter().cloned());
            self.read(
                format!("{}::{item}", prefix.join("::")).parse().unwrap(),
                depth,
            );
        }
    }

    fn note(&mut self, path: &[String], depth: usize) {
        let supers = path.iter().take_while(|step| *step == "super").count();
        if path.first().is_some_and(|first| first == "crate") {
            self.at_root.extend(path.get(1).cloned());
        } else if supers >= depth {
            self.at_root.extend(path.get(supers).cloned());
        }
        if path.len() > 1 {
            self.modules.extend(path.iter().cloned());
        }
    }
}
