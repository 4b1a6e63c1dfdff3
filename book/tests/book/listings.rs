//! Rust by name, grammars, files and source diffs.

use pretty_assertions::assert_eq;

use crate::fixture::Fixture;

/// What the directive shows under its title.
#[track_caller]
fn listing(directive: &str) -> String {
    let shown = Fixture::tiny().shows(directive);
    shown.split_once('\n').unwrap().1.to_owned()
}

#[test]
fn an_item_comes_with_its_comment_and_its_file() {
    assert_eq!(
        Fixture::tiny().shows("{{#item ch01 Expr Stmt::Expr}}"),
        "ch01-old/src/syntax/parser.rs\npub struct Expr;\n\n/// An expression alone.\nExpr(Expr),\n"
    );
    assert_eq!(listing("{{#item ch01 'mod parser'}}"), "//! Parses.\n");
}

#[test]
fn methods_are_told_from_fields_and_from_each_other() {
    assert_eq!(
        listing("{{#item ch01 Parser::next docs=no}}"),
        "fn next(&mut self) {}\n"
    );
    assert_eq!(listing("{{#item ch01 Parser::next:}}"), "next: &'a str,\n");
    assert_eq!(
        listing("{{#item ch01 'Debug for Expr::fmt'}}"),
        "fn fmt(&self) { \"debug\" }\n"
    );
    assert_eq!(
        listing("{{#item ch01 'impl Display for Expr'}}"),
        "impl fmt::Display for Expr {\n    fn fmt(&self) { \"display\" }\n}\n"
    );
}

#[test]
fn an_item_can_be_cut_down() {
    assert_eq!(
        Fixture::tiny().shows("{{#item ch01 Parser::stmt arm=Kind::Or}}"),
        "ch01-old/src/syntax/parser.rs in Parser::stmt\n⋯\n\
         // Braces in a string must not confuse anything.\nKind::Or => self.expect(\"}\"),\n⋯\n"
    );
    assert_eq!(
        listing("{{#item ch01 stmt body=no}}"),
        "/// stmt = expr\nfn stmt(&mut self) -> Stmt {\n    ⋯\n}\n"
    );
    assert_eq!(
        listing("{{#item ch01 stmt from='let kind' until=match}}"),
        "⋯\nlet kind = self.next();\n⋯\n"
    );
    assert_eq!(
        listing("{{#file ch02/examples/a.ugo to=two}}"),
        "one\ntwo\n⋯\n"
    );
}

#[test]
fn a_copy_of_a_stage_is_not_taken_for_it() {
    let book = Fixture::tiny();
    book.write("ch01-copy/Cargo.toml", "[package]\nname = \"ch01-old\"\n");
    for name in ["ch01", "ch01-old"] {
        assert!(
            book.shows(&format!("{{{{#item {name} Expr}}}}"))
                .starts_with("ch01-old/")
        );
    }
}

#[test]
fn marked_lines_are_highlighted() {
    let html = Fixture::tiny().html("{{#file ch02/examples/a.ugo mark=tw}}");
    assert!(
        html.contains("one\n<span class=\"row marked\">two</span>\nthree"),
        "{html}"
    );
}

#[test]
fn whatever_is_out_of_date_fails_the_build() {
    let book = Fixture::tiny();
    for (page, words) in [
        (
            "# Title\n\n{{#item ch01 Parser::stmts}}",
            "book/src/page.md:3: {{#item ch01 Parser::stmts}}: there is no `Parser::stmts`; did you mean `Parser::stmt`?",
        ),
        (
            "{{#item ch01 Expr::fmt}}",
            "could be `syntax::parser::Display for Expr::fmt` or `syntax::parser::Debug for Expr::fmt`",
        ),
        ("{{#item ch09 Expr}}", "there is no crate `ch09`"),
        ("{{#item ch01 stmt arm=Kind}}", "2 arms"),
        ("{{#item ch01 stmt from=self}}", "`from` needs just one"),
        (
            "{{#item ch01 stmt from=OrOr to=match}}",
            "no later line holds `match`",
        ),
        ("{{#item ch01 stmt mark=gone}}", "no line holds `gone`"),
        ("{{#item ch01 stmt form=x}}", "unexpected `form=`"),
        ("{{#itme ch01 stmt}}", "did you mean `item`?"),
        ("See {{#item ch01 stmt}}", "must stand alone"),
        (
            "{{#file ch02/examples/b.ugo}}",
            "there is no file `ch02-new/examples/b.ugo`",
        ),
        ("{{#file ../a.ugo}}", "outside the repository"),
        ("{{#grammar ch01 block}}", "has no rule `block`"),
        ("{{#diff ch01 ch02 lib.rs}}", "is the same in both"),
        ("{{#diff ch01 ch02 lexer.rs}}", "neither has lexer.rs"),
        (
            "{{#diff ch01 ch02 lesson=a}}",
            "does not divide ch02 into lessons",
        ),
    ] {
        book.refuses(page, words);
    }
}

#[test]
fn the_grammar_comes_from_the_parser() {
    let book = Fixture::tiny();
    assert_eq!(
        book.shows("{{#grammar ch01}}"),
        "stmt = expr\nexpr = number\n     | \"(\" expr \")\"\n"
    );
    assert_eq!(
        book.shows("{{#grammar ch02 since=ch01}}"),
        "stmt = expr | block\n"
    );
}

#[test]
fn a_stage_diff_has_the_files_that_differ() {
    assert_eq!(
        Fixture::tiny().shows("{{#diff ch01 ch02 context=0}}"),
        "\
ch01-old → ch02-new
src/syntax/parser.rs +2 −2
⋯ impl Parser<'_>
-     /// stmt = expr
+     /// stmt = expr | block
⋯ fn stmt(&mut self) -> Stmt
-                 self.expr()
+                 self.block()
src/check/mod.rs (new) +1 −0
+ struct Scope;
"
    );
    assert!(
        listing("{{#diff ch01 ch02 item=stmt}}")
            .starts_with("- /// stmt = expr\n+ /// stmt = expr | block\n  fn stmt")
    );
}

#[test]
fn a_name_need_not_say_which_room_it_is_in() {
    let book = Fixture::tiny();
    for (directive, title) in [
        ("item ch02 parser::Expr", "ch02-new/src/syntax/parser.rs"),
        ("item ch02 check::Scope", "ch02-new/src/check/mod.rs"),
        (
            "item ch02 'mod syntax::parser'",
            "ch02-new/src/syntax/parser.rs",
        ),
        ("diff ch01 ch02 parser.rs", "src/syntax/parser.rs: "),
        ("diff ch01 ch02 check.rs", "src/check/mod.rs: "),
    ] {
        let shown = book.shows(&format!("{{{{#{directive}}}}}"));
        assert!(shown.starts_with(title), "{shown}");
    }
    book.write("ch02-new/src/cli/parser.rs", "//! Parses flags.\n");
    book.refuses(
        "{{#diff ch01 ch02 parser.rs}}",
        "could be `src/cli/parser.rs` or `src/syntax/parser.rs`",
    );
    book.refuses(
        "{{#item ch02 'mod parser'}}",
        "could be `mod cli::parser` or `mod syntax::parser`",
    );
}

#[test]
fn a_lesson_is_shown_apart_and_its_scaffolding_is_folded() {
    let book = Fixture::tiny();
    book.write("ch02-new/src/backend/jit.rs", "struct Jit;\n");
    book.write("ch02-new/src/ir/mod.rs", "struct Module;\n");
    book.write(
        "diff/lessons.toml",
        "ch02 = [
            { name = 'scopes', title = 'Scopes', files = ['backend/', 'check/', 'ir/mod.rs'] },
            { name = 'blocks', title = 'Blocks', files = ['syntax/', 'check/mod.rs'] },
        ]",
    );
    let page = "{{#diff ch01 ch02 lesson=scopes}}";
    assert_eq!(
        book.shows(page),
        "\
ch01-old → ch02-new: Scopes
The lesson +1 −0
src/ir/mod.rs (new) +1 −0
+ struct Module;
Shared with other lessons +1 −0
src/check/mod.rs (new) also blocks +1 −0
+ struct Scope;
Scaffolding +1 −0
src/backend/jit.rs (new) +1 −0
+ struct Jit;
"
    );
    assert!(
        book.html(page)
            .contains("<details><summary><b>Scaffolding</b>")
    );
    book.refuses(
        &page.replace("scopes", "loops"),
        "no lesson `loops`, only scopes, blocks",
    );
}
