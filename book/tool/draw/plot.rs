//! Plots what `--gc trace` prints: the heap's size against all that has been allocated.

use anyhow::{Context, Result, ensure};
use regex::Regex;

use super::{LINE_HEIGHT, PADDING, picture, text_width};

/// The axes' lengths, and the room to the left of them and above.
const WIDTH: f64 = 560.0;
const HEIGHT: f64 = 220.0;
const LEFT: f64 = 36.0;
const TOP: f64 = 2.0 * LINE_HEIGHT;

/// One line of a trace, in MiB.
#[derive(Debug, PartialEq)]
struct Collection {
    /// By the program, from its start until this collection.
    allocated: f64,
    before: f64,
    alive: f64,
    held: f64,
}

fn parse(trace: &str) -> Result<Vec<Collection>> {
    let pattern = Regex::new(r"^gc \d+: (\d+) KiB -> (\d+) KiB alive, .* heap (\d+) KiB$")?;
    let mut collections: Vec<Collection> = Vec::new();
    for line in trace.lines() {
        let found = pattern.captures(line);
        let found = found.with_context(|| format!("`{line}` is not a line of a trace"))?;
        let mib = |group: usize| found[group].parse().map(|kib: f64| kib / 1024.0);
        let (before, alive, held) = (mib(1)?, mib(2)?, mib(3)?);
        let freed = collections
            .last()
            .map_or(0.0, |last| last.allocated - last.alive);
        collections.push(Collection {
            allocated: freed + before,
            before,
            alive,
            held,
        });
    }
    Ok(collections)
}

/// Round numbers from 0 up to `most`, and no more than seven of them.
fn ticks(most: f64) -> impl Iterator<Item = f64> {
    let mut steps = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|n| n * 10_f64.powi(power)));
    let step = steps.find(|step| most / step < 7.0).unwrap_or(most);
    (0..=(most / step) as u32).map(move |n| f64::from(n) * step)
}

fn text(class: &str, x: f64, y: f64, words: &str) -> String {
    format!("<text class=\"{class}\" x={x:.0} y={y:.0}>{words}</text>")
}

fn line(class: &str, points: &[(f64, f64)]) -> String {
    let points: Vec<String> = points
        .iter()
        .map(|(x, y)| format!("{x:.0},{y:.0}"))
        .collect();
    format!(
        "<polyline class=\"edge {class}\" points=\"{}\"></polyline>",
        points.join(" ")
    )
}

pub fn plot(trace: &str, description: &str) -> Result<String> {
    let collections = parse(trace)?;
    let widest = collections.last().map_or(0.0, |last| last.allocated);
    ensure!(widest > 0.0, "the program never collects anything");
    let heights = collections.iter().map(|one| one.before.max(one.held));
    let highest = heights.fold(0.0, f64::max);
    let bottom = TOP + HEIGHT;
    let at = |allocated: f64, size: f64| {
        (
            LEFT + WIDTH * allocated / widest,
            bottom - HEIGHT * size / highest,
        )
    };

    let mut svg = line("axes", &[(LEFT, TOP), (LEFT, bottom), at(widest, 0.0)]);
    for tick in ticks(widest) {
        let x = at(tick, 0.0).0;
        svg += &text("label", x, bottom + LINE_HEIGHT, &tick.to_string());
    }
    for tick in ticks(highest) {
        let y = at(0.0, tick).1 + LINE_HEIGHT / 4.0;
        svg += &text("label", LEFT / 2.0, y, &tick.to_string());
    }
    let under = bottom + 2.0 * LINE_HEIGHT + PADDING;
    svg += &text("label", LEFT + WIDTH / 2.0, under, "MiB allocated so far");
    svg += &text("label", LEFT / 2.0, LINE_HEIGHT, "MiB");

    let (mut used, mut held) = (vec![at(0.0, 0.0)], Vec::new());
    let mut last_held = 0.0;
    for one in &collections {
        used.extend([one.before, one.alive].map(|size| at(one.allocated, size)));
        // The heap grows at any time, but shrinks only in a collection.
        held.extend([one.held.max(last_held), one.held].map(|size| at(one.allocated, size)));
        last_held = one.held;
    }
    let mut x = 2.0 * LEFT;
    for (class, name, points) in [
        ("used", "in use", used),
        ("held", "held from the host", held),
    ] {
        let y = LINE_HEIGHT * 0.75;
        svg += &line(class, &points);
        svg += &line(class, &[(x, y), (x + LEFT, y)]);
        svg += &text(class, x + LEFT + PADDING, LINE_HEIGHT, name);
        x += 2.0 * LEFT + text_width(name);
    }
    let (width, height) = (LEFT + WIDTH + LINE_HEIGHT, under + PADDING);
    Ok(picture(description, width, height, &svg))
}

#[cfg(test)]
mod tests {
    use super::*;

    const TRACE: &str = "gc 1: 4096 KiB -> 3072 KiB alive, next at 6144 KiB, heap 5120 KiB\n\
                         gc 2: 6144 KiB -> 0 KiB alive, next at 4096 KiB, heap 8192 KiB\n";

    #[test]
    fn what_survives_a_collection_is_not_allocated_again() {
        let allocated = parse(TRACE).unwrap().into_iter().map(|one| one.allocated);
        assert_eq!(Vec::from_iter(allocated), [4.0, 7.0]);
    }

    #[test]
    fn each_collection_is_a_drop() {
        // A MiB is 560 / 7 wide, and 220 / 8 high.
        let teeth = "points=\"36,254 356,144 356,172 596,89 596,254\"";
        let svg = plot(TRACE, "").unwrap();
        assert!(svg.contains(teeth), "{svg}");
    }

    #[test]
    fn anything_but_a_trace_is_refused() {
        let error = |trace| plot(trace, "").unwrap_err().to_string();
        assert_eq!(error(""), "the program never collects anything");
        assert_eq!(error("panic: 1"), "`panic: 1` is not a line of a trace");
    }
}
