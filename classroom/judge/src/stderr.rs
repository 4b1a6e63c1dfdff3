//! The two things that are read from a compiler's standard error: whether it crashed,
//! and which line it blames. The wording of a message is never looked at.

/// Whether a language's runtime reports that the compiler died.
///
/// Python, Java, Node and others then exit with 1, just as a refusal does, so the status
/// cannot tell. Each test is tied to the start of a line, because an error may quote source.
pub fn shows_crash(stderr: &str) -> bool {
    const OPENINGS: [&str; 10] = [
        "Traceback (most recent call last)", // Python
        "Exception in thread ",              // Java, Kotlin, Scala
        "Unhandled exception",               // .NET
        "Node.js v",                         // Node
        "Fatal error: exception ",           // OCaml
        "CallStack (from HasCallStack)",     // Haskell
        "terminate called ",                 // C++
        "SUMMARY: AddressSanitizer",         // C
        "PHP Fatal error:",                  // PHP
        "stack traceback:",                  // Lua
    ];
    stderr.lines().any(|line| {
        let rust = line.starts_with("thread '") && line.contains(" panicked at ");
        let ruby = line.contains(".rb:") && line.contains(":in ") && line.ends_with("Error)");
        rust || ruby || OPENINGS.iter().any(|opening| line.starts_with(opening))
    }) || shows_bad_python(stderr)
}

/// Python prints no traceback for a script that it cannot parse. A compiler may well call its
/// own errors `SyntaxError`, so it takes a place outside the µGo program too.
fn shows_bad_python(stderr: &str) -> bool {
    const ERRORS: [&str; 3] = ["SyntaxError: ", "IndentationError: ", "TabError: "];
    let in_script = |line: &str| line.starts_with("  File \"") && !line.contains(".ugo\"");
    let is_error = |line: &str| ERRORS.iter().any(|error| line.starts_with(error));
    stderr.lines().any(in_script) && stderr.lines().any(is_error)
}

/// Whether Go's runtime reports a panic in Go code. A µGo program's panic reads much the
/// same and has the same status, but has no `.go` file in its trace.
pub fn shows_go_crash(stderr: &str) -> bool {
    let in_trace = |line: &str| line.starts_with('\t') && line.contains(".go:");
    stderr.contains("\ngoroutine ") && stderr.lines().any(in_trace)
}

/// The file, if one is named, and the line of the first error.
///
/// Only the first counts: a compiler may stop there, and naming every line must not pay.
pub fn blamed_line(stderr: &str) -> Option<(Option<&str>, usize)> {
    let mut errors = Vec::new();
    let mut in_warning = false;
    for line in stderr.lines().map(str::trim_start) {
        let lower = line.to_ascii_lowercase();
        if lower.starts_with("warning") || lower.contains(": warning") {
            in_warning = true;
        } else if !(in_warning && line.starts_with("-->")) {
            in_warning = false;
            errors.push(line);
        }
    }
    // In rustc's layout the place follows the message, which may mention other places.
    let arrows = errors.iter().filter(|line| line.starts_with("-->"));
    let places: Vec<_> = arrows.chain(&errors).filter_map(|l| place(l)).collect();
    let with_file = places.iter().find(|(file, _)| file.is_some());
    with_file.or(places.first()).copied()
}

/// The first place in a line of text.
fn place(text: &str) -> Option<(Option<&str>, usize)> {
    let mut file = None;
    for (at, suffix) in text.match_indices(".ugo") {
        let (before, after) = text.split_at(at + suffix.len());
        let name = (before.rsplit([' ', '\t', '"', '\'', '`', '(', '[', '<', ':', '='])).next();
        // main.ugo:7, main.ugo(7,2), main.ugo[7], "main.ugo":7, main.ugo@7
        let after = after.trim_start_matches(['"', '\'', '`']).trim_start();
        let after = after.strip_prefix([':', '(', '[', '@']);
        if let Some(line) = after.and_then(leading_number) {
            return Some((name, line));
        }
        file = file.or(name);
    }
    let line = line_in_words(text).or_else(|| line_and_column(text))?;
    Some((file, line))
}

/// `line 7`, `Line: 7` or `line=7`.
fn line_in_words(text: &str) -> Option<usize> {
    let text = text.to_ascii_lowercase();
    text.match_indices("line").find_map(|(at, word)| {
        let is_word = !text[..at].ends_with(char::is_alphanumeric);
        let after = text[at + word.len()..].trim_start_matches([':', '=', '"']);
        leading_number(after).filter(|_| is_word)
    })
}

/// `7:2` as a word of its own, or `7:` at the start.
fn line_and_column(text: &str) -> Option<usize> {
    // A numbered line of quoted source is no message.
    let message = text.split(" | ").next()?;
    let mut words = message.split([' ', '(', '[']).enumerate();
    words.find_map(|(at, word)| {
        let (line, rest) = word.split_once(':')?;
        let is_place = at == 0 || leading_number(rest).is_some();
        line.parse().ok().filter(|_| is_place)
    })
}

fn leading_number(text: &str) -> Option<usize> {
    let mut runs = text.trim_start().split(|c: char| !c.is_ascii_digit());
    runs.next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_blamed_line_is_found_in_any_layout() {
        for stderr in [
            "main.ugo:7:2: undefined: x",
            "main.ugo:7: undefined: x\nmain.ugo:9: undefined: y",
            "Oops (main.ugo:7)",
            "error:main.ugo:7",
            "cannot compile main.ugo: see main.ugo:7",
            "error: x is declared at main.ugo:3 already\n --> main.ugo:7:2",
            "warning: unused\n --> main.ugo:3:2\n\nerror: undefined\n --> main.ugo:7:2",
            "main.ugo:3:2: warning: unused\nmain.ugo:7:2: error: undefined",
            "Warning: main.ugo:3 is odd\nmain.ugo:7: no",
            "main.ugo(7,2): error E1: undefined",
            "main.ugo (7): undefined",
            "main.ugo: 7: undefined",
            "[main.ugo 7:2] undefined",
            "main.ugo, line 7, column 2: undefined",
            "  File \"main.ugo\", line 7\nSyntaxError: undefined",
            "error on line 7 of main.ugo",
            "error: x was declared on line 3\n  at main.ugo:7",
            r#"{"file": "main.ugo", "line": 7}"#,
        ] {
            assert_eq!(blamed_line(stderr), Some((Some("main.ugo"), 7)), "{stderr}");
        }
    }

    #[test]
    fn a_line_may_come_without_its_file() {
        for stderr in [
            "[line 7] Error at 'x': undefined",
            "Line 7: undefined\nLine 9: undefined",
            "7:2: undefined",
            "7: undefined",
            "error at 7:2: undefined",
        ] {
            assert_eq!(blamed_line(stderr), Some((None, 7)), "{stderr}");
        }
        for stderr in ["main.ugo has 7 errors", "newline 7", "no\n7 | case 1:2"] {
            assert_eq!(blamed_line(stderr), None, "{stderr}");
        }
    }

    #[test]
    fn a_script_that_python_cannot_parse_has_crashed() {
        let report = |file| format!("  File \"{file}\", line 3\n    x =\nSyntaxError: invalid");
        assert!(shows_crash(&report("/home/ada/ugo.py")));
        assert!(!shows_crash(&report("main.ugo")));
        assert!(!shows_crash("SyntaxError: main.ugo:3: expected a name"));
    }

    #[test]
    fn a_crash_is_told_from_an_error_that_quotes_one() {
        assert!(shows_crash(
            "\nthread 'main' (12) panicked at src/lexer.rs:4:9:\nboom"
        ));
        assert!(shows_crash(
            "Exception in thread \"main\" java.lang.NullPointerException"
        ));
        assert!(shows_crash(
            "Error: boom\n    at main (c.js:1:7)\n\nNode.js v20.20.2"
        ));
        assert!(!shows_crash(
            "error: oops\n3 | x // thread 'main' panicked at dawn"
        ));
    }

    #[test]
    fn a_panic_in_the_program_is_no_crash_of_the_compiler() {
        let panic = "panic: runtime error: integer divide by zero\n\ngoroutine 1 [running]:\n";
        assert!(!shows_go_crash(&format!(
            "{panic}main.main()\n\tmain.ugo:4"
        )));
        assert!(shows_go_crash(&format!(
            "{panic}main.eval()\n\t/src/eval.go:40 +0x1d"
        )));
    }
}
