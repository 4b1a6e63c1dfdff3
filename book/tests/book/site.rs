//! The book as a whole: Markdown around the directives, links, mdBook's protocol and the server.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::fixture::{Fixture, outcome};

#[test]
fn folds_and_listings_nest_in_lists_and_quotes() {
    let html = Fixture::tiny().html(
        "1. Why?\n   {{#answer}}\n   *Because.*\n   ```text\n   a\n\n   *b*\n   ```\n   {{#end}}\n2. Next\n\n\
         > {{#file ch02/examples/a.ugo}}\n> Quoted `{{#item x}}`.\n",
    );
    let mut rest = html.as_str();
    for part in [
        "<ol>",
        "<details",
        "<em>Because.</em>",
        "a\n\n*b*",
        "</details>",
        "</li>",
        "Next",
        "</ol>",
        "<blockquote>",
        "three",
        "<code>{{#item x}}</code>",
        "</blockquote>",
    ] {
        rest = rest
            .split_once(part)
            .unwrap_or_else(|| panic!("{part} is misplaced in {html}"))
            .1;
    }
}

#[test]
fn unbalanced_markup_fails_the_build() {
    let book = Fixture::tiny();
    book.refuses("{{#answer}}", "has no `{{#end}}`");
    book.refuses("{{#end}}", "no fold to end");
    book.refuses("A Vec<Token> here.", "<token>");
}

#[test]
fn links_are_followed() {
    let book = Fixture::tiny();
    book.write("book/src/SUMMARY.md", "- [Page](page.md)\n- [B](a/b.md)\n");
    book.write(
        "book/src/a/b.md",
        "# The `if`, µGo's way\n# Twice\n# Twice\n[up](../page.md)",
    );
    book.html(
        "# Top\n[1](a/b.md#the-if-µgos-way) [2](a/b.md#twice-1) [3](#top) [4](https://go.dev) a[i]",
    );
    let target = fs::read_to_string(book.path("book/html/a/b.html")).unwrap();
    assert!(target.contains("id=\"the-if-µgos-way\"") && target.contains("id=\"twice-1\""));

    book.refuses("[x](a/c.md)", "there is no a/c.md");
    book.refuses("![x](x.png)", "there is no x.png");
    book.refuses("[x](a/b.md#twice-2)", "a/b.md has no `#twice-2`");
    book.refuses("[x](../book.toml)", "leaves the book");
    book.refuses("[x][y]", "`[y]` is not defined");
    book.write("book/src/a/c.md", "");
    book.refuses("", "SUMMARY.md does not list a/c.md");
}

#[test]
fn a_helper_is_folded_and_can_be_linked_to() {
    let book = Fixture::tiny();
    let helpers = "{{#helpers ch01 Parser::next Expr}}";
    let html = book.html(&format!("[`next`](#Parser::next)\n\n{helpers}"));
    for part in [
        "href=\"#Parser::next\"",
        "<details><summary>Parser::next <em>ch01-old/src/syntax/parser.rs</em></summary>",
        "<div id=\"Parser::next\">",
        "<div id=\"Expr\">",
    ] {
        assert!(html.contains(part), "{part} is not in {html}");
    }
    book.refuses(
        &format!("[x](#Parser::stmt)\n\n{helpers}"),
        "page.md has no `#Parser::stmt`",
    );
}

#[test]
fn a_checkout_with_crlf_gives_the_same_book() {
    let book = Fixture::tiny();
    let page = "{{#item ch01 stmt}}\n\n{{#grammar ch02}}\n\n{{#diff ch01 ch02}}\n\n\
                ```console\n$ cat ch02/examples/a.ugo\ntwo\n```\n";
    let expected = book.html(page);
    for file in walkdir::WalkDir::new(book.path("")) {
        let path = file.unwrap().into_path();
        if let Ok(text) = fs::read_to_string(&path) {
            fs::write(path, text.replace('\n', "\r\n")).unwrap();
        }
    }
    assert_eq!(book.html(&page.replace('\n', "\r\n")), expected);
}

#[test]
fn a_build_empties_no_folder_but_its_own() {
    let book = Fixture::tiny();
    let error = book.run("", &["build", "--out", "ch01-old"]).unwrap_err();
    assert!(
        error.contains("something other than a built book"),
        "{error}"
    );
    assert!(book.path("ch01-old/Cargo.toml").exists());
    for _ in 0..2 {
        book.run("", &["build", "--out", "preview", "page.md"])
            .unwrap();
    }
    assert!(book.path("preview/page.html").exists());
}

#[test]
fn it_works_as_a_preprocessor_for_mdbook() {
    let book = Fixture::tiny();
    book.run("{{#item ch01 Expr}}", &["preprocess", "supports", "html"])
        .unwrap();
    book.run("{{#item ch01 Expr}}", &["preprocess", "supports", "epub"])
        .unwrap_err();
    let loaded = mdbook_driver::MDBook::load(book.path("book")).unwrap();
    let context =
        mdbook_preprocessor::PreprocessorContext::new(loaded.root, loaded.config, "html".into());
    let input = json!([context, loaded.book]).to_string();
    let output: Value =
        serde_json::from_str(&outcome(book.command(&["preprocess"]).stdin_bytes(input)).unwrap())
            .unwrap();
    let content = output["items"][0]["Chapter"]["content"].as_str().unwrap();
    assert!(content.contains("<span class=ty>Expr</span>"), "{content}");
}

struct Server(duct::ReaderHandle);

impl Drop for Server {
    fn drop(&mut self) {
        self.0.kill().unwrap();
    }
}

#[test]
fn the_server_stays_on_loopback_and_follows_edits() {
    let book = Fixture::tiny();
    book.write("book/src/page.md", "{{#item ch02 Scope}}");
    let server = Server(
        book.command(&["serve", "--port", "0"])
            .stderr_null()
            .unchecked()
            .reader()
            .unwrap(),
    );
    let line = BufReader::new(&server.0).lines().next().unwrap().unwrap();
    let address = line
        .split_once("http://")
        .unwrap()
        .1
        .split(' ')
        .next()
        .unwrap();
    let (host, port) = address.split_once(':').unwrap();
    assert_eq!(host, "127.0.0.1");
    let get = |path: &str| {
        let mut stream = TcpStream::connect(address).unwrap();
        write!(stream, "GET {path} HTTP/1.0\r\n\r\n").unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response
    };

    assert!(get("/?search=x").contains("Scope"));
    for path in ["/missing.html", "/../book.toml", "/%2e%2e/book.toml"] {
        assert!(get(path).starts_with("HTTP/1.0 404"), "{path}");
    }
    let error = outcome(book.command(&["serve", "--port", port])).unwrap_err();
    assert!(error.contains("try another `--port`"), "{error}");

    let version = || get("/-/version").lines().last().unwrap().to_owned();
    let before = version();
    book.write("ch02-new/src/check/mod.rs", "struct Scope(Edited);\n");
    let deadline = Instant::now() + Duration::from_secs(60);
    while !get("/page.html").contains("Edited") {
        assert!(Instant::now() < deadline, "the book was not rebuilt");
        std::thread::sleep(Duration::from_millis(200));
    }
    assert_ne!(version(), before);
}
