//! Keeps the reports on disk true at every moment of a run.
//!
//! They are written before the first student and after each one, and say who is still
//! waiting. However the run ends, even by a power cut, no earlier run's marks are left.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use super::{Args, archive};
use crate::report::{self, Class};
use crate::{files, style};

type Render = fn(&Class) -> Result<String>;

pub struct Output<'a> {
    reports: Vec<(&'a Path, Render)>,
    feedback_dir: Option<&'a Path>,
    /// A file for each student, if there is to be feedback.
    feedback: Vec<PathBuf>,
    /// Whether standard output is for JSON alone.
    prints_json: bool,
}

impl<'a> Output<'a> {
    /// Fails now if a report cannot be written, before any of them is touched.
    pub fn new(args: &'a Args, class: &Class) -> Result<Output<'a>> {
        ensure!(
            class.names.len() == 1 || args.gradescope.is_none(),
            "--gradescope reports on one submission"
        );
        let asked: [(Option<&PathBuf>, Render); 4] = [
            (args.csv.as_ref(), report::csv::render),
            (args.junit.as_ref(), |class| {
                Ok(report::junit::render(class))
            }),
            (args.gradescope.as_ref(), report::gradescope::render),
            (args.json.iter().flatten().next(), report::json::render),
        ];
        let reports: Vec<(&Path, Render)> = (asked.into_iter())
            .filter_map(|(path, render)| Some((path?.as_path(), render)))
            .collect();
        let feedback_dir = args.feedback.as_deref();
        let feedback = feedback_dir.map_or_else(Vec::new, |dir| file_for_each(dir, &class.names));
        let paths = reports.iter().map(|&(path, _)| path);
        for path in paths.chain(feedback.iter().map(PathBuf::as_path)) {
            // As after `--json handed-in/*`, where the option takes the first student.
            ensure!(
                !archive::is_zip(path) && !archive::is_foreign(path),
                "cannot write a report over {}, which may be a submission",
                path.display()
            );
            files::check_writable(path)?;
        }
        Ok(Output {
            reports,
            feedback_dir,
            feedback,
            prints_json: args.json == Some(None),
        })
    }

    pub fn start(&self, class: &Class) -> Result<()> {
        for (file, name) in self.feedback.iter().zip(&class.names) {
            files::replace(file, report::feedback::waiting(class, name))?;
        }
        self.write_reports(class)
    }

    /// Reports on the student who has just been graded. `on_terminal` is what to print.
    pub fn add(&self, class: &Class, on_terminal: &str) -> Result<()> {
        if let Some((file, grade)) = self.feedback.iter().zip(&class.grades).next_back() {
            files::replace(file, report::feedback::render(class, grade))?;
        }
        if !self.prints_json {
            style::print(on_terminal)?;
        }
        self.write_reports(class)
    }

    pub fn finish(&self, class: &Class) -> Result<()> {
        if self.prints_json {
            style::print(&report::json::render(class)?)?;
        } else {
            style::print(&report::terminal::class(class))?;
        }
        let paths = self.reports.iter().map(|&(path, _)| path);
        for path in paths.chain(self.feedback_dir) {
            eprintln!("Wrote {}", path.display());
        }
        Ok(())
    }

    fn write_reports(&self, class: &Class) -> Result<()> {
        for (path, render) in &self.reports {
            // What has gone into a pipe or onto a terminal cannot be replaced.
            let is_stream = path.exists() && !path.is_file();
            if !is_stream || class.waiting().is_empty() {
                files::replace(path, render(class)?)?;
            }
        }
        Ok(())
    }
}

/// Names that every system allows, and that differ even where case does not count.
fn file_for_each(dir: &Path, students: &[String]) -> Vec<PathBuf> {
    const LONGEST: usize = 200;
    let mut taken = BTreeSet::new();
    let mut paths = Vec::new();
    for student in students {
        let stem = student.replace(|c: char| c.is_control() || r#"<>:"/\|?*"#.contains(c), "_");
        let stem = &stem[..stem.floor_char_boundary(LONGEST)];
        let (mut name, mut number) = (format!("{stem}.txt"), 1);
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem} ({number}).txt");
        }
        paths.push(dir.join(name));
    }
    paths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_students_share_a_feedback_file() {
        let long = "é".repeat(200);
        let students = ["ada", "Ada", "a/b", "a:b", "../up", &long].map(String::from);
        let cut = format!("{}.txt", "é".repeat(100));
        let names = [
            "ada.txt",
            "Ada (2).txt",
            "a_b.txt",
            "a_b (2).txt",
            ".._up.txt",
            &cut,
        ];
        assert_eq!(
            file_for_each(Path::new(""), &students),
            names.map(Path::new)
        );
    }
}
