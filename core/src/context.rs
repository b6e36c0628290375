//! Execution contexts: the chain of call sites and loop turns that led to a point of a run.
//!
//! The tree of contexts is interned by fingerprint: a child is its parent mixed with one link. Equal chains give equal
//! contexts in every run, with no table to keep or to look in. Among ten million contexts, the chance that two share
//! their 64 bits is about 3 in a million.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Context(pub u64);

impl Context {
    pub const LIBRARY: Context = Context(0x243f_6a88_85a3_08d3);
    pub const PROGRAM: Context = Context(0x1319_8a2e_0370_7344);

    #[inline(always)]
    #[must_use]
    pub fn child(self, link: u64) -> Context {
        // Each stage is a bijection, so that two links from one parent never collide.
        let mut mixed = self.0.wrapping_add(link.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
        mixed = (mixed ^ (mixed >> 32)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        mixed = (mixed ^ (mixed >> 29)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Context(mixed ^ (mixed >> 32))
    }
}

/// Lets anything that is `Hash` extend a context, with the same result on 32-bit and 64-bit hosts.
impl std::hash::Hasher for Context {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        for word in bytes.chunks(8) {
            self.write_u64(word.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte)));
        }
    }

    fn write_u32(&mut self, link: u32) {
        self.write_u64(link.into());
    }

    fn write_u64(&mut self, link: u64) {
        *self = self.child(link);
    }

    fn write_usize(&mut self, link: usize) {
        self.write_u64(link as u64);
    }
}
