//! Go's spelling of flags: one dash before a long name, as in `-goos=wasm`, and
//! a value for a switch, as in `-debug=false`.

use std::ffi::OsString;

use clap::{Arg, Command};

/// Rewrites those in the spelling that clap reads, and leaves all else alone.
pub fn respell(grammar: &Command, args: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let flags: Vec<&Arg> =
        grammar.get_subcommands().chain([grammar]).flat_map(Command::get_arguments).collect();
    let (mut args, mut respelled) = (args.into_iter(), Vec::new());
    for arg in args.by_ref() {
        let ends_flags = arg == "--" || arg == "--args" || arg == "-args";
        match arg.to_str().and_then(|text| go_flag(text, &flags)) {
            Some(words) => respelled.extend(words.map(OsString::from)),
            None => respelled.push(arg),
        }
        if ends_flags {
            break;
        }
    }
    respelled.extend(args);
    respelled
}

/// If `text` is one of `flags` by its long name, what to put in its place.
fn go_flag(text: &str, flags: &[&Arg]) -> Option<Option<String>> {
    let flag = text.strip_prefix("--").or_else(|| text.strip_prefix('-'))?;
    let (name, value) = flag.split_once('=').unwrap_or((flag, ""));
    let is_switch = name == "help"
        || !flags.iter().find(|known| known.get_long() == Some(name))?.get_action().takes_values();
    Some(match value {
        "true" | "TRUE" | "True" | "t" | "T" | "1" if is_switch => Some(format!("--{name}")),
        "false" | "FALSE" | "False" | "f" | "F" | "0" if is_switch => None,
        _ => Some(format!("--{flag}")),
    })
}
