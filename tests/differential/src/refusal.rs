//! Reads a stage's errors, to tell when it is right to refuse a program that Go accepts.

pub struct Excuse<'a> {
    pub reason: &'static str,
    /// The error that gives it.
    pub message: &'a str,
}

/// The first of `errors` that refuses the program on purpose.
pub fn on_purpose(errors: &str) -> Option<Excuse<'_>> {
    messages(errors).find_map(|message| Some(Excuse { reason: reason(message)?, message }))
}

/// Whether Go looks for each of these errors only when its type checker has found nothing.
pub fn go_finds_late(errors: &str) -> bool {
    messages(errors).all(|message| message.starts_with("`print` and `println` cannot show"))
}

/// The other lines quote the program, which may say anything.
fn messages(errors: &str) -> impl Iterator<Item = &str> {
    errors.lines().filter_map(|line| line.strip_prefix("error: "))
}

fn reason(message: &str) -> Option<&'static str> {
    let says = |words: &str| message.contains(words);
    if says("µGo has no ") || (says("µGo's ") && says(" has no ")) {
        Some("µGo lacks the feature")
    } else if says(" arrives in ch") || says(" arrive in ch") {
        Some("the feature is a later stage's")
    } else if says("format has no") || says("cannot print a value") {
        Some("Printf is checked at compile time")
    } else if says("beyond the limit of") {
        Some("it passes one of µGo's limits")
    } else {
        None
    }
}
