//! Hashes of sequences that come out the same however a sequence is cut into pieces.

/// A polynomial in the hashes of the items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Digest {
    pub(super) hash: u64,
    pub(super) count: u32,
}

impl Digest {
    /// Of one item.
    pub fn of(hash: u64) -> Self {
        Self { hash, count: 1 }
    }

    /// Of this sequence followed by another.
    pub fn then(self, next: Self) -> Self {
        const BASE: u64 = 0x9e37_79b9_7f4a_7c15;
        let weight = if next.count == 1 { BASE } else { BASE.wrapping_pow(next.count) };
        Self { hash: self.hash.wrapping_mul(weight).wrapping_add(next.hash), count: self.count + next.count }
    }

    pub fn count(self) -> u32 {
        self.count
    }

    /// The hash of the whole as one item with this label, mixed by SplitMix64's finaliser.
    pub(super) fn seal(self, label: u64) -> u64 {
        let mut bits = self.then(Self::of(label.wrapping_add(1))).hash;
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ (bits >> 31)
    }
}
