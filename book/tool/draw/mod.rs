//! Draws trees, graphs and plots as SVG, without Graphviz.
//!
//! The SVG has classes and no colours, so it follows the book's theme. All text is monospaced,
//! so its size is known without a font.

mod dot;
mod graph;
mod layers;
mod plot;
mod tree;

use std::collections::BTreeSet;

use unicode_width::UnicodeWidthStr;

pub use self::dot::parse_dot;
pub use self::graph::{Edge, Graph};
pub use self::plot::plot;
pub use self::tree::Tree;
use crate::html::escape;
use ugo_diff::colour::LLVM;

/// For the 13-pixel font in book.css.
const CHAR_WIDTH: f64 = 7.8;
const LINE_HEIGHT: f64 = 17.0;
const PADDING: f64 = 6.0;
const MARGIN: f64 = 4.0;

/// A box: a title, with either a note centred under it or lines of IR.
#[derive(Default)]
pub struct Node {
    pub title: String,
    pub note: Option<String>,
    pub code: Vec<String>,
    /// The lines of the program that it stands for, which the explorer lights up.
    pub source_lines: BTreeSet<usize>,
}

fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHAR_WIDTH
}

impl Node {
    pub fn titled(title: &str) -> Node {
        Node {
            title: title.to_owned(),
            ..Node::default()
        }
    }

    /// Each line of text, with its class.
    fn lines(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let title = self.title.split('\n').map(|line| ("title", line));
        let note = self.note.iter().map(|line| ("note", line.as_str()));
        title
            .chain(note)
            .chain(self.code.iter().map(|line| ("code", line.as_str())))
    }

    fn width(&self) -> f64 {
        self.lines()
            .map(|line| text_width(line.1))
            .fold(0.0, f64::max)
            + 3.0 * PADDING
    }

    fn height(&self) -> f64 {
        self.lines().count() as f64 * LINE_HEIGHT + 2.0 * PADDING
    }

    /// The box, with the middle of its top edge at (`x`, `y`).
    fn svg(&self, x: f64, y: f64) -> String {
        let (width, height) = (self.width(), self.height());
        let left = x - width / 2.0;
        let lines: Vec<String> = self.source_lines.iter().map(usize::to_string).collect();
        let mut svg = format!(
            "<g class=node data-lines=\"{}\"><rect x={left:.0} y={y:.0} width={width:.0} height={height:.0} rx=5></rect>",
            lines.join(" ")
        );
        for (i, (class, line)) in self.lines().enumerate() {
            let baseline = y + PADDING + (i as f64 + 0.75) * LINE_HEIGHT;
            let start = if self.code.is_empty() {
                x - text_width(line) / 2.0
            } else {
                left + 1.5 * PADDING
            };
            let text = match class {
                "code" => LLVM
                    .lines(line)
                    .concat()
                    .replace("<span", "<tspan")
                    .replace("</span", "</tspan"),
                _ => escape(line),
            };
            svg += &format!("<text class={class} x={start:.0} y={baseline:.0}>{text}</text>");
        }
        svg + "</g>"
    }
}

/// A picture of `body`, whose top left corner is the origin. It shrinks to fit the page while
/// its text stays legible, and scrolls after that.
fn picture(description: &str, width: f64, height: f64, body: &str) -> String {
    let (width, height) = (width + 2.0 * MARGIN, height + 2.0 * MARGIN);
    format!(
        "<svg role=img aria-label=\"{}\" viewBox=\"-{MARGIN} -{MARGIN} {width:.0} {height:.0}\" \
         style=\"max-width:{width:.0}px;min-width:{:.0}px\">{body}</svg>",
        escape(description),
        width * 0.7,
    )
}
