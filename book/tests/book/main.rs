//! Tests of `cargo book`, which run it as a writer or a reader would.

mod browser;
mod chromium;
mod commands;
mod compilers;
mod drafts;
mod fixture;
mod listings;
mod site;
