//! The real book in headless Chromium. Screenshots are left in `target/tmp/book-screenshots`.

use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::chromium::Chromium;
use crate::fixture::{cargo_book, outcome, repository, tool};

/// One test, because the book and the browser are slow to start.
#[test]
#[ignore = "builds and checks the whole book"]
fn the_book_works_in_a_browser() {
    let dir = tempfile::tempdir().unwrap();
    let book = dir.path();
    outcome(cargo_book(&["build", "--check", "--out", book.to_str().unwrap()]).dir(repository()))
        .unwrap_or_else(|error| panic!("{error}"));
    let Some(program) = tool(&["chromium", "google-chrome", "chromium-browser"]) else {
        return;
    };
    let mut browser = Chromium::start(program);

    browser.device(1440, 900, "light");
    code_is_coloured_and_commands_can_be_copied(&mut browser, book);
    answers_are_folded(&mut browser, book);
    search_finds_a_page(&mut browser, book);
    the_explorer_follows_the_pointer(&mut browser, book);
    the_explorer_has_every_example(&mut browser, book);
    every_page_fits_a_phone(&mut browser, book);
    a_wide_table_becomes_cards_on_a_phone(&mut browser, book);
    take_screenshots(&mut browser, book);
    assert_eq!(browser.problems, Vec::<String>::new());
}

fn select(selector: &str) -> String {
    format!("document.querySelector({})", json!(selector))
}

fn code_is_coloured_and_commands_can_be_copied(browser: &mut Chromium, book: &Path) {
    browser.open(book, "index.html");
    let mut colour =
        |selector| browser.eval(&format!("getComputedStyle({}).color", select(selector)));
    assert_ne!(colour(".listing .kw"), colour(".listing code"));
    assert!(browser.texts(".listing .kw").contains(&"func".to_owned()));
    assert!(browser.texts(".console .kw").contains(&"mul".to_owned()));

    browser.eval(
        "document.addEventListener('copy', () => window.copied = document.activeElement.value)",
    );
    browser.point(&select(".console pre"));
    browser.until(&format!(
        "getComputedStyle({}).opacity == 1",
        select(".console .buttons")
    ));
    browser.click(&select(".console .clip-button"));
    assert_eq!(
        browser.eval("window.copied"),
        "cargo run -q -p ch05-control-flow -- run prime.ugo | head -n 5"
    );
}

fn answers_are_folded(browser: &mut Chromium, book: &Path) {
    browser.open(book, "ch05/review.html");
    let visible = format!("{}.checkVisibility()", select(".fold > p"));
    assert_eq!(browser.eval(&visible), false);
    browser.click(&select(".fold > summary"));
    assert_eq!(browser.eval(&visible), true);

    let mut background = |selector| {
        browser.eval(&format!(
            "getComputedStyle({}).backgroundColor",
            select(selector)
        ))
    };
    assert_ne!(background(".diff .add"), background(".diff .del"));
}

fn search_finds_a_page(browser: &mut Chromium, book: &Path) {
    browser.open(book, "index.html");
    browser.click(&select("#mdbook-search-toggle"));
    browser.until("document.activeElement.id == 'mdbook-searchbar'");
    "relocation"
        .chars()
        .for_each(|key| browser.press(&key.to_string()));
    let result = select("#mdbook-searchresults a[href*='jit.html?highlight=relocation#linking']");
    browser.until(&format!("{result} != null"));
    browser.click(&result);
    browser.until(
        "location.pathname.endsWith('/jit.html') && document.querySelector('main mark') != null",
    );
}

fn the_explorer_follows_the_pointer(browser: &mut Chromium, book: &Path) {
    browser.open(book, "explorer.html#ch05/gcd");
    let line = |text: &str| {
        format!(
            "[...document.querySelectorAll('[data-pane=Source] [data-lines]')].find(e => e.textContent.includes('{text}'))"
        )
    };
    let lit = |browser: &mut Chromium, pane: &str| {
        browser
            .texts(&format!("[data-pane={pane}] .lit"))
            .join("\n")
    };

    browser.point(&line("a%b"));
    assert!(
        lit(browser, "IR").contains("@ugo_builtin_rem") && !lit(browser, "IR").contains("print")
    );
    assert!(lit(browser, "Tokens").contains("\"%\""));
    assert!(lit(browser, "Tree").contains("Binary %"));
    assert!(lit(browser, "Graph").contains("for.body"));
    let in_sight = "{ const row = document.querySelector('[data-pane=IR] .lit'), r = row.getBoundingClientRect(); \
                    row.contains(document.elementFromPoint(r.left + 5, r.top + 5)) }";
    assert_eq!(browser.eval(in_sight), true);

    // A click holds the line, and the keys move it.
    browser.click(&line("a%b"));
    browser.point(&line("func main"));
    assert!(lit(browser, "Source").contains("a%b"));
    browser.press("ArrowUp");
    assert!(lit(browser, "Source").contains("for "));
    assert!(lit(browser, "IR").contains("icmp"));

    browser.click(&select("input[value=Tokens]"));
    assert_eq!(
        browser.eval(&format!(
            "{}.checkVisibility()",
            select("[data-pane=Tokens]")
        )),
        false
    );
}

fn the_explorer_has_every_example(browser: &mut Chromium, book: &Path) {
    browser.open(book, "explorer.html");
    let stages = browser.texts("[name=stage] option");
    assert_eq!(stages, crate::fixture::stages());
    let choose = |browser: &mut Chromium, name: &str, value: &str| {
        browser.eval(&format!(
            "{{ const s = {}; s.value = '{value}'; s.dispatchEvent(new Event('change', {{ bubbles: true }})) }}",
            select(&format!("[name={name}]"))
        ))
    };
    for stage in stages {
        choose(browser, "stage", &stage[..4]);
        let title = format!("{}.textContent", select("[data-pane=Source] small"));
        browser.until(&format!("{title}.startsWith('{stage}')"));
        for file in fs::read_dir(repository().join(&stage).join("examples")).unwrap() {
            let path = file.unwrap().path();
            let Some(name) = path
                .file_name()
                .unwrap()
                .to_str()
                .unwrap()
                .strip_suffix(".ugo")
            else {
                continue;
            };
            choose(browser, "example", name);
            browser.until(&format!("{title} == '{stage}/examples/{name}.ugo'"));
            let source = fs::read_to_string(&path).unwrap();
            assert_eq!(
                browser.texts("[data-pane=Source] [data-lines]"),
                Vec::from_iter(source.lines())
            );
            assert!(
                !browser.texts("[data-pane=IR] [data-lines]").is_empty(),
                "{stage} {name}"
            );
            let filled = if stage.starts_with("ch01") { 3 } else { 6 };
            assert_eq!(
                browser.texts(".explorer .rows").len(),
                filled,
                "{stage} {name}"
            );
        }
    }
}

/// Wide code must scroll in its own box, and a table must show all its columns.
/// This also opens every page, to see what it loads.
fn every_page_fits_a_phone(browser: &mut Chromium, book: &Path) {
    browser.device(375, 740, "light");
    let summary = fs::read_to_string(repository().join("book/src/SUMMARY.md")).unwrap();
    for page in summary
        .lines()
        .filter_map(|line| line.rsplit_once("](")?.1.strip_suffix(".md)"))
    {
        browser.open(book, &format!("{page}.html"));
        let overflow =
            "{ const main = document.querySelector('main'); main.scrollWidth - main.clientWidth }";
        assert_eq!(browser.eval(overflow), 0, "{page} is too wide");
        let hidden = "[...document.querySelectorAll('.table-wrapper')]\
                      .filter(box => box.scrollWidth > box.clientWidth).length";
        assert_eq!(browser.eval(hidden), 0, "a table of {page} is too wide");
        assert!(
            !browser.texts("main").concat().contains("{{#"),
            "{page} shows a directive"
        );
    }
}

fn a_wide_table_becomes_cards_on_a_phone(browser: &mut Chromium, book: &Path) {
    browser.open(book, "reference/command-line.html");
    let cell = select(".cards td:last-child");
    let label = browser.eval(&format!("getComputedStyle({cell}, '::before').content"));
    let heading = browser.texts(".cards th:last-child").remove(0);
    assert!(label.as_str().unwrap().contains(&heading), "{label}");

    browser.device(1440, 900, "light");
    browser.until(&format!("{} == null", select(".cards")));
}

fn take_screenshots(browser: &mut Chromium, book: &Path) {
    let out = Path::new(env!("CARGO_TARGET_TMPDIR")).join("book-screenshots");
    fs::create_dir_all(&out).unwrap();
    for (device, width, height, scheme, theme) in [
        ("light", 1440, 900, "light", "light"),
        ("dark", 1440, 900, "dark", "navy"),
        ("phone", 375, 740, "light", "light"),
    ] {
        browser.device(width, height, scheme);
        for (name, page, subject) in [
            ("introduction", "index.html", "h1"),
            ("graph", "ch05/loops.html", ".drawing"),
            ("table", "reference/command-line.html", "table"),
            ("diff", "ch05/review.html", ".diff > pre"),
            (
                "explorer",
                "explorer.html#ch05/gcd",
                "[data-pane=Source] [data-lines='7']",
            ),
        ] {
            browser.open(book, page);
            assert_eq!(
                browser.eval(&format!(
                    "document.documentElement.classList.contains('{theme}')"
                )),
                true
            );
            browser.point(&select(subject));
            browser.screenshot(&out.join(format!("{name}-{device}.png")));
        }
    }
}
