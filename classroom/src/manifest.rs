//! The `Cargo.toml` files that the classroom writes, and what it reads from a submission's.

use std::path::Path;

use anyhow::{Context, Result, ensure};
use toml_edit::{DocumentMut, Item, Table, value};

use crate::assign::Form;
use crate::assignment::{Assignment, Kind};
use crate::files;

/// The version of a handout's layout. Every later release must grade all earlier ones.
const HANDOUT_FORMAT: i64 = 1;

pub fn read(dir: &Path) -> Result<DocumentMut> {
    let path = dir.join("Cargo.toml");
    let manifest = files::read_text(&path)?.parse();
    manifest.with_context(|| format!("cannot understand {}", path.display()))
}

/// The starter's manifest, with the goal's crates added: the student will want those too,
/// and a class that shares one list of dependencies can share their build.
fn starter(assignment: &Assignment) -> Result<DocumentMut> {
    let mut manifest = read(&assignment.start.dir)?;
    let goal = read(&assignment.goal.dir)?;
    let wanted = goal.get("dependencies").and_then(Item::as_table);
    for (name, entry) in wanted.into_iter().flatten() {
        let dependencies = manifest["dependencies"].or_insert(toml_edit::table());
        dependencies[name] = entry.clone();
    }
    Ok(manifest)
}

/// The manifest of a handout whose source is in `dir`.
pub fn handout(assignment: &Assignment, form: Form, dir: &Path) -> Result<String> {
    let mut manifest = match form {
        Form::Starter => starter(assignment)?,
        Form::Guided { .. } => read(&assignment.goal.dir)?,
    };
    // The stage's own integration tests stay behind, for they pin what is about to change.
    for key in ["test", "workspace", "profile"] {
        manifest.remove(key);
    }
    manifest["package"]["publish"] = value(false);
    drop_unused_tools(&mut manifest, dir)?;
    let tools = manifest["dev-dependencies"].or_insert(toml_edit::table());
    tools["ugo-judge"]["path"] = value("grader/judge");
    if let Some(entry) = tools["ugo-judge"].as_inline_table_mut() {
        entry.fmt();
    }
    // Until the work is done, these would warn of all that waits for it.
    let lints: &[&str] = match (form, &assignment.kind) {
        (_, Kind::Extension) => &["dead_code"],
        (Form::Starter, _) => &["dead_code", "unused_imports"],
        _ => &[
            "dead_code",
            "unused_imports",
            "unused_mut",
            "unused_variables",
            "unreachable_code",
        ],
    };
    for lint in lints {
        manifest["lints"]["rust"][lint] = value("allow");
    }
    // A plain `cargo test` is to show the checklist and nothing else.
    if dir.join("src/lib.rs").is_file() {
        let library = manifest["lib"].or_insert(toml_edit::table());
        (library["test"], library["doctest"]) = (value(false), value(false));
    }
    if !manifest.contains_key("bin") {
        let mut binary = Table::new();
        binary["name"] = value(form.stage(assignment).name);
        binary["path"] = value("src/main.rs");
        manifest["bin"] = Item::ArrayOfTables([binary].into_iter().collect());
    }
    let binaries = manifest["bin"].as_array_of_tables_mut();
    for binary in binaries
        .into_iter()
        .flat_map(|binaries| binaries.iter_mut())
    {
        binary["test"] = value(false);
    }
    let name = value(&assignment.name);
    Ok(format!(
        r#"{manifest}
[[test]]
name = "cases"
harness = false

[package.metadata.ugo-handout]
format = {HANDOUT_FORMAT}
assignment = {name}

# A workspace of its own, so that it also builds inside another.
[workspace]

[profile.dev.package."*"]
debug = false
"#
    ))
}

/// Keeps the crates that unit tests use. The rest would only lengthen the first `cargo test`.
fn drop_unused_tools(manifest: &mut DocumentMut, dir: &Path) -> Result<()> {
    let mut source = String::new();
    for path in files::list(&dir.join("src"))? {
        if path.extension().is_some_and(|extension| extension == "rs") {
            source += &files::read_text(&dir.join("src").join(path))?;
        }
    }
    if let Some(tools) = manifest
        .get_mut("dev-dependencies")
        .and_then(Item::as_table_mut)
    {
        tools.retain(|name, _| source.contains(&format!("{}::", name.replace('-', "_"))));
    }
    Ok(())
}

/// The manifest of the judge's copy in a handout, where the corpus lies beside it.
pub fn judge(dir: &Path) -> Result<String> {
    let mut manifest = read(dir)?;
    manifest["dependencies"]["ugo-corpus"]["path"] = value("../corpus");
    Ok(manifest.to_string())
}

/// An empty library with the handout's dependencies, and nothing of any compiler's.
pub fn dependencies_only(assignment: &Assignment) -> Result<String> {
    let mut manifest = starter(assignment)?;
    manifest.retain(|key, _| matches!(key, "dependencies" | "target"));
    let package = "[package]\nname = \"ugo-shared-dependencies\"\nedition = \"2024\"\n";
    Ok(format!("{package}\n[workspace]\n{manifest}"))
}

/// Refuses a submission that came from a later release's handout.
pub fn check_format(manifest: &DocumentMut) -> Result<()> {
    let format = lookup(manifest, &["package", "metadata", "ugo-handout", "format"]);
    let format = format.and_then(Item::as_integer).unwrap_or(HANDOUT_FORMAT);
    ensure!(
        format <= HANDOUT_FORMAT,
        "handout format {format} needs a newer release of the grader"
    );
    Ok(())
}

/// The assignment that a crate was handed out for, if it came from a handout.
pub fn assignment(manifest: &DocumentMut) -> Option<&str> {
    let keys = ["package", "metadata", "ugo-handout", "assignment"];
    lookup(manifest, &keys)?.as_str()
}

/// The name of the binary that is the compiler, where a crate has several.
pub fn main_binary(manifest: &DocumentMut) -> Option<&str> {
    let field = |key| lookup(manifest, &["package", key])?.as_str();
    field("default-run").or_else(|| field("name"))
}

fn lookup<'a>(manifest: &'a DocumentMut, keys: &[&str]) -> Option<&'a Item> {
    keys.iter()
        .try_fold(manifest.as_item(), |item, key| item.get(key))
}
