//! Output that the checker has laid out in pieces: one call for each piece.

use super::Generator;
use crate::check::checked::{Piece, Values};
use crate::ir::{Block, Builtin, Value};

impl Generator<'_> {
    /// Computes all the values, then writes the pieces in order.
    pub(super) fn print(&mut self, block: &mut Block, args: &Values, pieces: &[Piece]) {
        let values = self.values(block, args);

        let mut used = 0;
        for piece in pieces {
            match piece {
                Piece::Text(text) => {
                    self.print_text(block, text);
                    continue;
                }
                Piece::Plain => self.print_value(block, values[used], args[used].ty),
                Piece::Library(function, ints) => {
                    let param = self.program.functions[*function].params[0];
                    let mut all = vec![self.convert(block, values[used], args[used].ty, param)];
                    all.extend(ints.iter().copied().map(Value::I32));
                    self.call_function(block, *function, all);
                }
                Piece::Skipped => {}
            }
            used += 1;
        }
    }

    fn print_text(&mut self, block: &mut Block, text: &[u8]) {
        if let [byte] = text {
            return self.print_byte(block, *byte);
        }
        let args = self.needs.texts.address_and_length(text);
        self.builtin(block, Builtin::PrintText, args);
    }
}
