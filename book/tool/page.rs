//! Expands one page: each directive and code block becomes HTML, or an error with its line.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use ugo_diff::colour::Language;

use crate::args::Args;
use crate::draft::Drafts;
use crate::html::{self, escape};
use crate::listing::Listing;
use crate::markdown::{self, Kind};
use crate::repo::{Repo, read};
use crate::sandbox::Sandbox;
use crate::transcript::{Mode, transcript};
use crate::{diff, directives, draw, links};

#[derive(Default)]
pub struct Expanded {
    pub markdown: String,
    /// The same with plain text in place of the HTML, if the page was verified.
    pub plain: String,
    /// With their line numbers.
    pub errors: Vec<(usize, anyhow::Error)>,
}

/// `path` is from `src`. With `verify`, recorded transcripts are run and compared.
pub fn expand(repo: &Repo, src: &Path, path: &str, verify: bool) -> Result<Expanded> {
    let text = read(&src.join(path))?;
    let mut page = Page {
        path,
        sandbox: Sandbox::new(repo, false)?,
        tool_sandbox: verify.then(|| Sandbox::new(repo, true)).transpose()?,
        open_folds: Vec::new(),
        drafts: Drafts::default(),
    };
    for (name, text) in shared_files(&src.join(path))? {
        // A bad name is reported on the page that has it.
        let _ = page.sandbox.write(&name, &text);
    }

    let mut out = Expanded::default();
    let mut errors = links::broken(repo, src, path, &text);
    let mut at = 0;
    for piece in markdown::pieces(&text) {
        let start = piece.range.start;
        let html = match &piece.kind {
            Kind::Directive(inner) => page
                .directive(inner, start)
                .with_context(|| format!("{{{{#{inner}}}}}")),
            Kind::Block { info, text } => page.block(info, text, start),
            Kind::Stray => Err(anyhow!("a directive must stand alone on one line")),
        };
        match html {
            Ok(html) => {
                out.markdown += &text[at..start];
                out.markdown += &markdown::embed(&text, start, &html);
                if verify {
                    out.plain += &text[at..start];
                    out.plain += &format!("┌──\n{}└──", html::plain(&html));
                }
                at = piece.range.end;
            }
            Err(error) => errors.push((start, error)),
        }
    }
    out.markdown += &text[at..];
    out.plain += &text[at..];

    let unclosed = |start| (start, anyhow!("this fold has no `{{{{#end}}}}`"));
    errors.extend(page.open_folds.into_iter().map(unclosed));
    errors.extend(page.drafts.finish());
    errors.sort_by_key(|(offset, _)| *offset);
    let numbered = |(offset, error)| (markdown::line_number(&text, offset), error);
    out.errors = errors.into_iter().map(numbered).collect();
    Ok(out)
}

/// The files that the other pages of this page's folder make, where they make them only once.
fn shared_files(page: &Path) -> Result<Vec<(String, String)>> {
    let mut made: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for entry in page.parent().context("a page has a folder")?.read_dir()? {
        let other = entry?.path();
        if other == page || other.extension().is_none_or(|extension| extension != "md") {
            continue;
        }
        for piece in markdown::pieces(&read(&other)?) {
            if let Kind::Block { info, text } = piece.kind
                && let Some(name) = Args::parse(&info)
                    .ok()
                    .and_then(|mut args| args.option("file"))
            {
                made.entry(name).or_default().push(text);
            }
        }
    }
    made.retain(|_, texts| texts.len() == 1);
    Ok(made
        .into_iter()
        .map(|(name, texts)| (name, texts.concat()))
        .collect())
}

struct Page<'a> {
    path: &'a str,
    sandbox: Sandbox<'a>,
    /// Recorded commands run apart, so that nothing else can come to depend on what they make.
    tool_sandbox: Option<Sandbox<'a>>,
    /// Where each fold that has not ended yet began.
    open_folds: Vec<usize>,
    drafts: Drafts<'a>,
}

impl Page<'_> {
    fn directive(&mut self, text: &str, offset: usize) -> Result<String> {
        let mut args = Args::parse(text)?;
        let name = args.word("a directive's name")?;
        let html = match name.as_str() {
            "answer" | "fold" => {
                self.open_folds.push(offset);
                let title = if name == "fold" {
                    args.word("a title")?
                } else {
                    "Answer".to_owned()
                };
                format!(
                    "<details class=fold><summary>{}</summary>",
                    html::inline(&title)
                )
            }
            "end" => {
                self.open_folds.pop().context("there is no fold to end")?;
                "</details>".to_owned()
            }
            _ => {
                let html = directives::show(&self.sandbox, &name, &mut args)?;
                html::captioned(html, args.option("caption"))
            }
        };
        args.finish()?;
        Ok(html)
    }

    fn block(&mut self, info: &str, text: &str, offset: usize) -> Result<String> {
        let mut args = Args::parse(info)?;
        let language = args.next_word().unwrap_or_default();
        // mdBook's own attributes, as in `rust,ignore`, mean nothing here.
        let language = language.split(',').next().unwrap_or_default();
        let file = args.option("file");
        if let Some(name) = &file {
            let taken = self.sandbox.repo.root.join(name).exists() && self.is_tracked(name);
            ensure!(
                !taken,
                "the repository has a `{name}`, which the reader would overwrite"
            );
            self.sandbox.write(name, text)?;
        }
        let html = match (language, &file) {
            ("console", None) if args.flag("draft") => self.try_draft(text, &args.list("needs"))?,
            ("console", None) => self.console(text, &args.list("needs"))?,
            ("rust", None) if let Some(name) = args.option("draft") => {
                let krate = self.sandbox.repo.krate(&name)?;
                self.drafts.add(krate, text, offset, &mut args)?
            }
            ("dot", None) => html::figure("drawing", "", &draw::parse_dot(text)?.svg("A diagram")),
            ("diff", None) => html::figure("listing diff", "", &html::pre(&diff::colour(text))),
            _ => {
                let title = match &file {
                    Some(name) => escape(name),
                    None if language == "rust" => {
                        "<em>A sketch, not from the source</em>".to_owned()
                    }
                    None => String::new(),
                };
                Listing::new(Language::named(language), text).show(&title, &mut args)?
            }
        };
        let html = html::captioned(html, args.option("caption"));
        let hidden = args.flag("hidden");
        args.finish()?;
        Ok(if hidden { "<!-- -->".to_owned() } else { html })
    }

    /// Tells the project's own files from those that a reader saved while following the book.
    fn is_tracked(&self, name: &str) -> bool {
        let listed = duct::cmd!("git", "ls-files", "--", name).dir(&self.sandbox.repo.root);
        listed
            .stderr_null()
            .read()
            .is_ok_and(|files| !files.is_empty())
    }

    fn console(&self, text: &str, needs: &[String]) -> Result<String> {
        let mode = match &self.tool_sandbox {
            _ if needs.is_empty() => Mode::Live(&self.sandbox),
            Some(sandbox) if self.has_all(needs)? => {
                sandbox.copy_from(&self.sandbox)?;
                Mode::Verified(sandbox)
            }
            _ => Mode::Recorded,
        };
        transcript(self.sandbox.repo, "", text, mode)
    }

    fn try_draft(&mut self, text: &str, needs: &[String]) -> Result<String> {
        let repo = self.sandbox.repo;
        let verify = self.tool_sandbox.is_some() && self.has_all(needs)?;
        let version = self.drafts.run()?;
        let krate = version.krate;
        let commands = text.lines().filter(|line| line.starts_with("$ "));
        let mut words = commands.flat_map(str::split_whitespace);
        ensure!(
            words.any(|word| repo.krate(word).is_ok_and(|it| it.folder == krate.folder)),
            "the draft is of {}, which no command here runs",
            krate.package
        );
        if !verify {
            return transcript(repo, &version.title(), text, Mode::Recorded);
        }
        let mut sandbox = Sandbox::new(repo, !needs.is_empty())?;
        sandbox.copy_from(&self.sandbox)?;
        sandbox.draft = Some((krate, version.binary(repo)?));
        transcript(repo, &version.title(), text, Mode::Verified(&sandbox))
    }

    /// Whether these programs are installed. In CI they have to be.
    fn has_all(&self, needs: &[String]) -> Result<bool> {
        let Some(tool) = needs.iter().find(|tool| which::which(tool).is_err()) else {
            return Ok(true);
        };
        if std::env::var_os("CI").is_some() {
            bail!("these commands need `{tool}`, which is not on PATH");
        }
        eprintln!("{}: skipped commands that need `{tool}`", self.path);
        Ok(false)
    }
}
