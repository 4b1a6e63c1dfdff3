//! The module's string constants, each held once.

use rustc_hash::FxHashMap;

use crate::ir::{Text, Value};

#[derive(Default)]
pub struct Texts {
    pub list: Vec<Text>,
    index_of: FxHashMap<Vec<u8>, usize>,
}

impl Texts {
    pub fn address_and_length(&mut self, text: &[u8]) -> Vec<Value> {
        let index = *self.index_of.entry(text.to_vec()).or_insert_with(|| {
            self.list.push(Text(text.to_vec()));
            self.list.len() - 1
        });
        vec![Value::Text(index), Value::I32(text.len() as i32)]
    }
}
