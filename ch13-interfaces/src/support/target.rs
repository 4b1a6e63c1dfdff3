//! What a program is compiled for. The passes need only one fact about it.

/// The kind of machine that will run a program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The machine that the compiler runs on.
    #[default]
    Native,
    Wasm,
}

impl Target {
    /// The width of an address.
    pub(crate) fn pointer_bits(self) -> u32 {
        match self {
            Target::Native => usize::BITS,
            Target::Wasm => 32,
        }
    }
}
