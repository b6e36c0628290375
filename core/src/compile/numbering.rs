//! Numbers for a function's slots and for those of its scopes, which stay put when other variables come and go.
//!
//! Any numbering would be correct, since reuse compares the instructions. A steady one keeps them equal.

use rustc_hash::FxHashMap;

use crate::lang::ir::NodeId;

/// The frame, or the scope on the heap that belongs to a node.
pub type Table = Option<NodeId>;

#[derive(Clone, Default)]
pub struct Numbering {
    before: FxHashMap<(Table, u64), u32>,
    now: FxHashMap<(Table, u64), u32>,
    /// Which numbers this version or the one before it uses, and the first that may be free.
    taken: FxHashMap<Table, (Vec<bool>, usize)>,
}

impl Numbering {
    pub fn next_version(&mut self) -> Numbering {
        let mut next = Numbering { before: std::mem::take(&mut self.now), ..Numbering::default() };
        for (&(table, _), &number) in &next.before {
            let (taken, _) = next.taken.entry(table).or_default();
            taken.resize(taken.len().max(number as usize + 1), false);
            taken[number as usize] = true;
        }
        next
    }

    /// Gives a new number each time, even for a key that it has seen.
    pub fn number(&mut self, table: Table, mut key: u64) -> u32 {
        while self.now.contains_key(&(table, key)) {
            key = key.wrapping_add(1);
        }
        let number = self.before.get(&(table, key)).copied().unwrap_or_else(|| {
            let (taken, free) = self.taken.entry(table).or_default();
            *free += taken.get(*free..).unwrap_or_default().iter().take_while(|&&taken| taken).count() + 1;
            *free as u32 - 1
        });
        self.now.insert((table, key), number);
        number
    }
}
