//! Writes a long program that looks like real code, from the pieces in `programs/large`.
//!
//! `parts.txt` holds groups of declarations, each with a function `stepNTH` that calls all the
//! others. `passages.txt` holds runs of statements that change the variable `x`. In both, a line of
//! `----` comes between two pieces, and these words are filled in:
//!
//! | Word | Becomes |
//! | --- | --- |
//! | `NTH` | the number of the part |
//! | `@` | the number of the passage in its part, so that no variable is declared twice |
//! | `SMALL`, `LARGE` | a random number |
//! | `PASSAGES` | a few random passages |
//! | `FIELDS` | a few random fields, so that the structs differ in layout |

use std::io::{Result, Write};
use std::path::Path;

use fastrand::Rng;

use crate::inputs::{start_file, write_callers};

const START: &str = include_str!("../programs/large/start.txt");
const PARTS: &str = include_str!("../programs/large/parts.txt");
const PASSAGES: &str = include_str!("../programs/large/passages.txt");

const FIELDS: [&str; 6] = [
    "active bool",
    "weight float64",
    "note string",
    "serial int64",
    "tags []string",
    "owner *Pair",
];

/// Most functions are short, and a few are long.
const PASSAGES_IN_A_ROW: [u32; 10] = [0, 1, 1, 1, 1, 2, 2, 3, 4, 8];

/// Writes a little over `lines` lines, which are also Go, and are the same each time.
pub fn write(file: &Path, lines: usize) -> Result<()> {
    let mut out = start_file(file, "main")?;
    writeln!(out, "{START}")?;
    let mut author = Author { rng: Rng::with_seed(1), parts: 0, passages: 0 };
    let mut written = 0;
    while written < lines {
        let part = author.part();
        writeln!(out, "{part}")?;
        written += part.lines().count() + 1;
    }
    write_callers(&mut out, author.parts)?;
    out.flush()
}

struct Author {
    rng: Rng,
    parts: i32,
    /// How many the latest part has.
    passages: i32,
}

impl Author {
    fn part(&mut self) -> String {
        self.parts += 1;
        self.passages = 0;
        let mut text = String::new();
        for line in self.piece_of(PARTS).lines() {
            let word = line.trim_start();
            let indent = &line[..line.len() - word.len()];
            let filling = match word {
                "PASSAGES" => self.passages(),
                "FIELDS" => self.fields(),
                _ => format!("{word}\n"),
            };
            text.extend(filling.lines().map(|line| format!("{indent}{line}\n")));
        }
        while text.contains("SMALL") || text.contains("LARGE") {
            text = text.replacen("SMALL", &self.rng.u32(3..12).to_string(), 1);
            text = text.replacen("LARGE", &self.rng.u32(100..10_000).to_string(), 1);
        }
        text.replace("NTH", &self.parts.to_string())
    }

    fn passages(&mut self) -> String {
        let mut text = String::new();
        for _ in 0..self.one_of(&PASSAGES_IN_A_ROW) {
            self.passages += 1;
            text += &self.piece_of(PASSAGES).replace('@', &self.passages.to_string());
        }
        text
    }

    fn fields(&mut self) -> String {
        let chosen: Vec<&str> = FIELDS.into_iter().filter(|_| self.rng.u32(..3) == 0).collect();
        chosen.join("\n")
    }

    fn piece_of(&mut self, file: &'static str) -> &'static str {
        let pieces: Vec<&str> = file.split("----").map(str::trim_start).collect();
        self.one_of(&pieces)
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }
}
