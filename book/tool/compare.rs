//! `{{#diff}}`: how the source of one crate differs from another's.

use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use ugo_diff::colour::{Language, RUST};
use ugo_diff::{Diff, Lessons, SOURCE_FOLDERS};

use crate::args::{Args, suggestion};
use crate::diff::{self, Unified};
use crate::listing;
use crate::repo::{Crate, Repo, read, relative, walk};

pub fn diff(repo: &Repo, args: &mut Args) -> Result<String> {
    let pair = Pair {
        old: repo.krate(&args.word("a crate, such as ch04")?)?,
        new: repo.krate(&args.word("a second crate, such as ch05")?)?,
        context: context(args)?,
    };
    if let Some(name) = args.option("item") {
        return pair.item(&name);
    }
    match &args.rest()[..] {
        [] => pair.whole(repo, args.option("lesson")),
        names => names.iter().map(|name| pair.named_file(name)).collect(),
    }
}

/// How many unchanged lines to show around each change.
pub fn context(args: &mut Args) -> Result<usize> {
    let lines = args
        .option("context")
        .map_or(Ok(3), |lines| lines.parse::<u16>());
    Ok(lines.context("`context` is a number of lines")?.into())
}

struct Pair<'a> {
    old: &'a Crate,
    new: &'a Crate,
    context: usize,
}

impl Pair<'_> {
    fn item(&self, name: &str) -> Result<String> {
        let text = |krate: &Crate| {
            let item = krate.index()?.find(name);
            let item = item.with_context(|| format!("in {}", krate.package))?;
            anyhow::Ok(listing::dedent(&item.text()))
        };
        let diff = Diff::of_text(&text(self.old)?, &text(self.new)?);
        self.figure(&Unified::new(&RUST, &diff, self.context), name)
    }

    /// The end of a path is enough, and `check.rs` also finds `check/mod.rs`.
    fn named_file(&self, name: &str) -> Result<String> {
        let (files, from_src) = (self.files(), format!("src/{name}"));
        let ends_with = |file: &str| format!("/{file}").ends_with(&format!("/{name}"));
        let mut found: Vec<&str> = files.iter().map(String::as_str).collect();
        found.retain(|file| ends_with(file) || ends_with(&file.replace("/mod.rs", ".rs")));
        let file = match found[..] {
            [file] => file,
            _ if found.contains(&from_src.as_str()) => &from_src,
            [] => bail!("neither has {name}{}", suggestion(&from_src, &files)),
            _ => bail!("`{name}` could be `{}`", found.join("` or `")),
        };
        self.figure(&self.file(file).0, file)
    }

    fn whole(&self, repo: &Repo, lesson: Option<String>) -> Result<String> {
        let changed = |file: &String| (file.clone(), self.file(file));
        let mut files: Vec<_> = self.files().iter().map(changed).collect();
        files.retain(|(_, (diff, _))| !diff.is_empty());
        let mut title = format!("{} → {}", self.old.package, self.new.package);
        let groups = match lesson {
            Some(name) => {
                let (lessons, stage) = (Lessons::read(&repo.root)?, self.new.short_name());
                title += &format!(": {}", lessons.find(stage, &name)?.title);
                ugo_diff::by_lesson(files, &lessons, stage, &name)?
            }
            None => ugo_diff::by_room(files),
        };
        ensure!(!groups.is_empty(), "their sources are the same");
        Ok(diff::folded(&title, &groups))
    }

    /// The source files of either one, as paths from its folder.
    fn files(&self) -> BTreeSet<String> {
        let mut files = BTreeSet::new();
        for krate in [self.old, self.new] {
            for folder in SOURCE_FOLDERS {
                let found = walk(&krate.dir.join(folder));
                files.extend(found.map(|file| relative(file.path(), &krate.dir)));
            }
        }
        files
    }

    fn file(&self, file: &str) -> diff::Changed {
        let [old, new] = [self.old, self.new].map(|krate| read(&krate.dir.join(file)).ok());
        let fate = match (&old, &new) {
            (None, _) => " (new)",
            (_, None) => " (removed)",
            _ => "",
        };
        let diff = Diff::of_text(&old.unwrap_or_default(), &new.unwrap_or_default());
        let unified = Unified::new(Language::of_file(file), &diff, self.context);
        (unified, fate)
    }

    fn figure(&self, diff: &Unified, what: &str) -> Result<String> {
        ensure!(!diff.is_empty(), "`{what}` is the same in both");
        let (old, new) = (self.old.short_name(), self.new.short_name());
        Ok(diff.figure(&format!("{what}: {old} → {new}")))
    }
}
