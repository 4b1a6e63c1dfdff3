//! The module's constant runs of bytes, each held once.

use rustc_hash::FxHashMap;

use crate::ir::{Text, Value};

#[derive(Default)]
pub struct Texts {
    pub list: Vec<Text>,
    index_of: FxHashMap<Vec<u8>, usize>,
}

impl Texts {
    pub fn address_and_length(&mut self, text: &[u8]) -> Vec<Value> {
        vec![self.address(text), Value::I32(text.len() as i32)]
    }

    pub fn address(&mut self, text: &[u8]) -> Value {
        Value::Text(self.index(text))
    }

    pub fn index(&mut self, text: &[u8]) -> usize {
        *self.index_of.entry(text.to_vec()).or_insert_with(|| {
            self.list.push(Text(text.to_vec()));
            self.list.len() - 1
        })
    }
}
