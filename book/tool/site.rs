//! The book as a whole: which pages it has, and handing them to mdBook.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{env, fs, thread};

use anyhow::{Context, Result, bail, ensure};
use mdbook_driver::MDBook;
use mdbook_preprocessor::book::Book;
use mdbook_preprocessor::config::Config;
use mdbook_preprocessor::{Preprocessor, PreprocessorContext};

use crate::page::{self, Expanded};
use crate::repo::{Binaries, Repo, relative, walk};

#[derive(Clone)]
pub struct Site {
    /// The repository's root.
    pub root: PathBuf,
    /// The folder of book.toml.
    pub book: PathBuf,
    binaries: Binaries,
}

impl Site {
    /// The repository that the current folder is in, or else the one that this tool came from.
    pub fn find(book: Option<PathBuf>, binaries: Binaries) -> Result<Site> {
        let here = env::current_dir()?;
        let mut candidates = here
            .ancestors()
            .chain(Path::new(env!("CARGO_MANIFEST_DIR")).parent());
        let root = candidates.find(|dir| dir.join("book/book.toml").is_file());
        let root = root.context("run this inside the repository")?.to_owned();
        let book = book.map_or_else(|| root.join("book"), |book| here.join(book));
        ensure!(
            book.join("book.toml").is_file(),
            "{} has no book.toml",
            book.display()
        );
        Ok(Site {
            root,
            book,
            binaries,
        })
    }

    pub fn repo(&self) -> Result<Repo> {
        Repo::open(&self.root, self.binaries.clone())
    }

    fn src(&self) -> PathBuf {
        self.book.join("src")
    }

    /// Builds the pages named, or all of them, and says where it put them.
    pub fn build(&self, out: Option<&Path>, pages: &[PathBuf], verify: bool) -> Result<PathBuf> {
        let mut config = Config::from_disk(self.book.join("book.toml"))?;
        config.update_from_env()?;
        if let Some(out) = out {
            // mdBook empties the folder first.
            let empty = fs::read_dir(out).map_or(!out.exists(), |mut files| files.next().is_none());
            let is_book = out.join(".nojekyll").exists() && out.join("toc.html").exists();
            ensure!(
                empty || is_book,
                "{} holds something other than a built book",
                out.display()
            );
            config.build.build_dir = std::path::absolute(out)?;
        }
        let mut book = if pages.is_empty() {
            MDBook::load_with_config(&self.book, config)?
        } else {
            let lines = self
                .select(pages)?
                .into_iter()
                .map(|page| format!("- [{page}](<{page}>)\n"));
            let summary = mdbook_summary::parse_summary(&lines.collect::<String>())?;
            MDBook::load_with_config_and_summary(&self.book, config, summary)?
        };
        book.with_preprocessor(Expander {
            site: self.clone(),
            whole: pages.is_empty(),
            verify,
        });
        crate::warnings::deny(|| book.build())?;
        Ok(book.build_dir_for("html"))
    }

    /// Speaks mdBook's protocol for preprocessors: JSON in, JSON out.
    pub fn preprocess(&self) -> Result<()> {
        let (context, book) = mdbook_preprocessor::parse_input(io::stdin().lock())?;
        let site = Site {
            book: context.root.clone(),
            ..self.clone()
        };
        let book = Expander {
            site,
            whole: true,
            verify: false,
        }
        .run(&context, book)?;
        Ok(serde_json::to_writer(
            io::BufWriter::new(io::stdout()),
            &book,
        )?)
    }

    pub fn check(&self, pages: &[PathBuf], print: bool) -> Result<()> {
        let paths = if pages.is_empty() {
            let paths = listed(&MDBook::load(&self.book)?.book);
            self.refuse_unlisted(&paths)?;
            paths
        } else {
            self.select(pages)?
        };
        let expanded = self.expand(&paths, true)?;
        if print {
            for (path, page) in &expanded {
                writeln!(io::stdout(), "═══ {path}\n{}", page.plain)?;
            }
        }
        self.report(&expanded)?;
        eprintln!("Checked {}", count(paths.len(), "page"));
        Ok(())
    }

    /// The pages that these files and folders hold, as paths from `src`.
    fn select(&self, names: &[PathBuf]) -> Result<Vec<String>> {
        let src = self.src().canonicalize()?;
        let mut pages = Vec::new();
        for name in names {
            let places = [src.join(name), name.clone()].into_iter();
            let place = places
                .flat_map(|place| place.canonicalize())
                .find(|place| place.starts_with(&src));
            let place = place.with_context(|| format!("the book has no {}", name.display()))?;
            let files = walk(&place).map(|file| relative(file.path(), &src));
            pages.extend(files.filter(|file| file.ends_with(".md") && file != "SUMMARY.md"));
        }
        Ok(pages)
    }

    /// mdBook would leave such a page out, and links to it would lead nowhere.
    fn refuse_unlisted(&self, listed: &[String]) -> Result<()> {
        let mut pages = self.select(&[self.src()])?;
        pages.retain(|page| !listed.contains(page));
        ensure!(
            pages.is_empty(),
            "SUMMARY.md does not list {}",
            pages.join(", ")
        );
        Ok(())
    }

    fn expand(&self, paths: &[String], verify: bool) -> Result<BTreeMap<String, Expanded>> {
        let (repo, src) = (self.repo()?, self.src());
        let waiting = Mutex::new(paths.iter());
        let next = || waiting.lock().ok()?.next();
        let work = || -> Vec<_> {
            let expand =
                |path: &String| Ok((path.clone(), page::expand(&repo, &src, path, verify)?));
            std::iter::from_fn(next).map(expand).collect()
        };
        thread::scope(|scope| {
            let cores = thread::available_parallelism().map_or(1, usize::from);
            let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
            let results = workers.into_iter().map(|worker| worker.join());
            results
                .flat_map(|result| result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
                .collect()
        })
    }

    fn report(&self, pages: &BTreeMap<String, Expanded>) -> Result<()> {
        let mut errors = 0;
        for (path, page) in pages {
            let path = relative(&self.src().join(path), &self.root);
            for (line, error) in &page.errors {
                let message = format!("{error:#}").trim_end().replace('\n', "\n    ");
                eprintln!("{path}:{line}: {message}\n");
                errors += 1;
            }
        }
        if errors > 0 {
            bail!("the book has {}", count(errors, "error"));
        }
        Ok(())
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn listed(book: &Book) -> Vec<String> {
    let paths = book
        .chapters()
        .filter_map(|chapter| chapter.source_path.as_deref());
    paths.map(|path| relative(path, Path::new("."))).collect()
}

struct Expander {
    site: Site,
    /// Whether the book should have every page that there is.
    whole: bool,
    /// Whether to run the drafts too, and the commands that need other tools.
    verify: bool,
}

impl Preprocessor for Expander {
    /// As in book.toml, so that this takes the place of the command there.
    fn name(&self) -> &str {
        "ugo"
    }

    fn run(&self, _: &PreprocessorContext, mut book: Book) -> Result<Book> {
        let paths = listed(&book);
        if self.whole {
            self.site.refuse_unlisted(&paths)?;
        }
        let mut pages = self.site.expand(&paths, self.verify)?;
        self.site.report(&pages)?;
        book.for_each_chapter_mut(|chapter| {
            let path = chapter
                .source_path
                .as_deref()
                .map(|path| relative(path, Path::new(".")));
            // Only the stages' chapters have numbers, so that "chapter 5" is always ch05.
            chapter
                .number
                .take_if(|_| !path.as_ref().is_some_and(|path| path.starts_with("ch")));
            if let Some(page) = path.and_then(|path| pages.remove(&path)) {
                chapter.content = page.markdown;
            }
        });
        Ok(book)
    }
}
