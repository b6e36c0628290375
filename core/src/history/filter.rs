//! Small summaries of sets of locations, which can tell that two sets have nothing in common.
//!
//! Each location sets one bit by its page and one by itself. A chunk that walks many neighbouring objects fills the
//! second half and leaves the first sparse; one that hammers a few variables on a busy page does the opposite.

use crate::value::Location;

const HALF: usize = 1024;
const WORDS: usize = HALF / 64;

#[inline(always)]
fn bits(location: Location) -> [usize; 2] {
    let at = location.0 as usize;
    [(at >> 7) % HALF, HALF + at % HALF]
}

#[derive(Clone, Debug, Default)]
pub struct Filter([u64; 2 * WORDS]);

impl Filter {
    #[inline(always)]
    pub fn insert(&mut self, location: Location) {
        for bit in bits(location) {
            self.0[bit / 64] |= 1 << (bit % 64);
        }
    }

    /// False only if the location is not in the set.
    pub fn may_have(&self, location: Location) -> bool {
        bits(location).into_iter().all(|bit| self.0[bit / 64] & 1 << (bit % 64) != 0)
    }

    /// False only if the two sets are disjoint.
    pub fn may_meet(&self, other: &Filter) -> bool {
        let meets =
            |from: usize| (from..from + WORDS).fold(0, |common, word| common | self.0[word] & other.0[word]) != 0;
        meets(0) && meets(WORDS)
    }
}

/// A filter from which locations can be taken out again.
pub struct CountingFilter {
    filter: Filter,
    counts: Vec<u32>,
}

impl Default for CountingFilter {
    fn default() -> Self {
        CountingFilter { filter: Filter::default(), counts: vec![0; 2 * HALF] }
    }
}

impl CountingFilter {
    #[inline]
    pub fn insert(&mut self, location: Location) {
        self.filter.insert(location);
        for bit in bits(location) {
            self.counts[bit] += 1;
        }
    }

    #[inline]
    pub fn remove(&mut self, location: Location) {
        for bit in bits(location) {
            self.counts[bit] -= 1;
            if self.counts[bit] == 0 {
                self.filter.0[bit / 64] &= !(1 << (bit % 64));
            }
        }
    }

    pub fn filter(&self) -> &Filter {
        &self.filter
    }
}
