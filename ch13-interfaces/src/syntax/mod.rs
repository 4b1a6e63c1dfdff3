//! From text to a syntax tree: what the program says. Nothing here asks what it means.

pub mod ast;
pub mod lexer;
pub mod library;
pub mod literal;
pub mod packages;
pub mod parser;
pub mod token;
