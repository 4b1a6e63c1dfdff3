//! One build of a guided handout that stands for all of its steps.
//!
//! Wherever the handout has a `todo!()`, it gets the finished code back, behind a test of
//! [`VARIABLE`]. So it stops at the same places as the handout with that many steps put back.

use std::fs;
use std::ops::Range;
use std::path::Path;

use syn::spanned::Spanned;
use syn::visit::{self, Visit};

use crate::files;

/// The variable of the environment that says how many steps are put back.
pub const VARIABLE: &str = "UGO_SOLVED";

/// Fills each gap in the Rust of `handout` from `finished`.
pub fn install(handout: &Path, finished: &Path) {
    let (handout, finished) = (handout.join("src"), finished.join("src"));
    for path in files::list(&handout).unwrap() {
        let read = |src: &Path| fs::read_to_string(src.join(&path)).unwrap();
        let (gapped, whole) = (read(&handout), read(&finished));
        if gapped != whole {
            fs::write(handout.join(&path), switched(&gapped, &whole)).unwrap();
        }
    }
}

fn switched(gapped: &str, whole: &str) -> String {
    let mut originals = bodies(whole).into_iter().peekable();
    let (mut text, mut copied) = (String::new(), 0);
    for body in bodies(gapped) {
        let original = originals.next().unwrap();
        let Some(step) = step_of(&gapped[body.clone()]) else {
            continue;
        };
        while originals
            .next_if(|next| next.start < original.end)
            .is_some()
        {}
        text += &gapped[copied..body.start];
        text += &format!(
            "{{ if std::env::var({VARIABLE:?}).unwrap().parse::<u8>().unwrap() < {step} {{ {} }} {} }}",
            &gapped[body.clone()],
            &whole[original],
        );
        copied = body.end;
    }
    text + &gapped[copied..]
}

/// The step that has to write this body, if it is a gap.
fn step_of(body: &str) -> Option<u8> {
    let mut lines = body.lines().map(str::trim);
    let first = lines.find(|line| *line != "{" && !line.starts_with("//"))?;
    let (step, _name) = first.strip_prefix("todo!(\"step ")?.split_once(':')?;
    step.parse().ok()
}

/// The places where a gap can be, in order: the bodies of functions and of `match` arms.
fn bodies(source: &str) -> Vec<Range<usize>> {
    let mut bodies = Bodies(Vec::new());
    bodies.visit_file(&syn::parse_file(source).unwrap());
    bodies.0
}

struct Bodies(Vec<Range<usize>>);

impl Visit<'_> for Bodies {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        self.0.push(function.block.span().byte_range());
        visit::visit_item_fn(self, function);
    }

    fn visit_impl_item_fn(&mut self, method: &syn::ImplItemFn) {
        self.0.push(method.block.span().byte_range());
        visit::visit_impl_item_fn(self, method);
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.visit_pat(&arm.pat);
        self.0.push(arm.body.span().byte_range());
        self.visit_expr(&arm.body);
    }
}

#[test]
fn a_gap_gets_its_own_code_back() {
    let whole = "fn f() { match a { 1 => match b { _ => c }, _ => d } } fn g() { e }";
    let gapped = "fn f() { match a { 1 => todo!(\"step 2: x\"), _ => d } } \
                  fn g() {\n// Why.\ntodo!(\"step 1: y\")\n}";
    let test = r#"if std::env::var("UGO_SOLVED").unwrap().parse::<u8>().unwrap() <"#;
    assert_eq!(
        switched(gapped, whole).replace(test, "BEFORE"),
        "fn f() { match a { 1 => { BEFORE 2 { todo!(\"step 2: x\") } match b { _ => c } }, _ => d } } \
         fn g() { BEFORE 1 { {\n// Why.\ntodo!(\"step 1: y\")\n} } { e } }"
    );
}
