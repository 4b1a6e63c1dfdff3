//! Any bytes, through the last stage's decoder, lexer, parser, checker and code generator.
//! They must give IR or an error, and every message must be fit to show.

#![no_main]

use ch13_interfaces::{Source, Sources, compile};

/// Separates the files of the package, so that one input can be several.
const FORM_FEED: u8 = 0x0c;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut sources = Sources::default();
    for (number, file) in bytes.split(|&byte| byte == FORM_FEED).enumerate() {
        match Source::new(&format!("{number}.ugo"), file) {
            Ok(source) => sources.add(source),
            Err(_) => return,
        }
    }
    // With no folders to look in, only the standard packages can be imported: nothing is read.
    let (level, messages) = match compile(&mut sources, &[]) {
        Ok((module, warnings)) => {
            assert!(module.to_string().contains("@main("));
            ("warning", warnings)
        }
        Err(errors) => {
            assert!(!errors.is_empty(), "refused without a reason");
            ("error", errors)
        }
    };
    // The command line shows no more than these.
    for message in messages.iter().take(20) {
        assert!(message.render(&sources).starts_with(level));
    }
});
