//! A source file: its name, its text, and the line and column of each offset.

use std::fs::File;
use std::io::{self, Read};
use std::ops::{Index, Range};
use std::path::Path;

use super::decode::decode;
use super::diagnostic::Diagnostic;
use super::library;
use super::limits::MAX_SOURCE_BYTES;
use super::span::Span;

/// A line and a column. Both count from 1, and columns count characters.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// The name and the text of one file.
#[derive(Debug)]
pub struct Source {
    file: u32,
    pub(crate) name: String,
    pub(crate) text: String,
    line_starts: Vec<u32>,
    /// The offsets of bytes that continue a character, and so take no column.
    continuations: Vec<u32>,
}

impl Source {
    /// Decodes the contents of a file. `name` is what messages will call it.
    ///
    /// # Errors
    ///
    /// The file is too large, or it is not text.
    pub fn new(name: &str, bytes: &[u8]) -> Result<Source, Diagnostic> {
        if bytes.len() > MAX_SOURCE_BYTES {
            let limit = MAX_SOURCE_BYTES >> 20;
            return Err(Diagnostic::new(format!("{name} is larger than the limit of {limit} MiB")));
        }
        let text = decode(bytes).ok_or_else(|| {
            Diagnostic::new(format!("{name} holds binary data, not source text"))
                .help("if it is a program, save it as UTF-8")
        })?;
        let mut line_starts = vec![0];
        line_starts.extend(text.match_indices('\n').map(|(at, _)| at as u32 + 1));
        let mut continuations = Vec::new();
        if !text.is_ascii() {
            continuations
                .extend((0..text.len() as u32).filter(|&at| !text.is_char_boundary(at as usize)));
        }
        Ok(Source { file: 0, name: name.to_owned(), text, line_starts, continuations })
    }

    /// Reads a file, or for `-` standard input.
    ///
    /// # Errors
    ///
    /// The file cannot be read, or [`Source::new`] refuses it.
    pub fn read(path: &Path) -> Result<Source, Diagnostic> {
        let is_stdin = path == "-";
        let name = if is_stdin { "<stdin>".into() } else { path.to_string_lossy() };
        if !is_stdin && path.is_dir() {
            let error = Diagnostic::new(format!("{name} is a folder, not a source file"));
            return Err(error);
        }
        // One byte past the limit is enough to refuse, however endless the input.
        let read = |from: &mut dyn Read| {
            let mut bytes = Vec::new();
            from.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
        };
        let bytes = if is_stdin {
            read(&mut io::stdin())
        } else {
            File::open(path).and_then(|mut file| read(&mut file))
        };
        Source::new(&name, &bytes.map_err(|error| Diagnostic::io(format!("read {name}"), error))?)
    }

    /// Gives the file the number that its spans will carry.
    pub(crate) fn numbered(self, file: u32) -> Source {
        Source { file, ..self }
    }

    pub(crate) fn span(&self, bytes: Range<usize>) -> Span {
        Span { file: self.file, start: bytes.start as u32, end: bytes.end as u32 }
    }

    pub(crate) fn slice(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let chars_before =
            |end: u32| end as usize - self.continuations.partition_point(|&at| at < end);
        let column = chars_before(offset) - chars_before(self.line_starts[line - 1]) + 1;
        Position { line, column }
    }

    /// The bytes of a line, without its `\n`.
    pub(crate) fn line_range(&self, line: usize) -> Range<usize> {
        let next = self.line_starts.get(line);
        self.line_starts[line - 1] as usize
            ..next.map_or(self.text.len(), |&start| start as usize - 1)
    }
}

/// Every file of a program.
#[derive(Debug, Default)]
pub struct Sources {
    pub(crate) files: Vec<Source>,
}

impl Sources {
    /// Adds a file, and gives it the number that its spans will carry.
    pub fn add(&mut self, source: Source) {
        self.files.push(source.numbered(self.files.len() as u32));
    }
}

impl Index<Span> for Sources {
    type Output = Source;

    fn index(&self, span: Span) -> &Source {
        library::file(span.file).unwrap_or_else(|| &self.files[span.file as usize])
    }
}
