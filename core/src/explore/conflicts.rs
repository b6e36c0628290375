//! What each thread has been seen to touch anywhere in the search, and which of those uses can conflict.
//!
//! Two uses conflict if they are of one resource, one of them changes it, their threads may overlap, and no lock is held
//! at both. All other uses commute with whatever other threads do.

use rustc_hash::{FxHashMap, FxHashSet};

use super::family::{Actor, Family, Lineage};
use crate::history::SiteId;
use crate::sorting::Sort;
use crate::store::Interner;
use crate::value::{Location, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Resource {
    Cell(Location),
    Lock(Value),
    /// Whatever ends the run uses it too, by cutting it short.
    Output,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct LockSet(u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Use {
    pub actor: Actor,
    pub locks: LockSet,
    /// Of the point that comes before it.
    pub site: SiteId,
    pub changes: bool,
}

struct Known {
    usage: Use,
    rivals: Vec<Lineage>,
}

#[derive(Default)]
pub struct Conflicts {
    uses: FxHashMap<Resource, Vec<Known>>,
    /// Each sorted by its bits.
    lock_sets: Interner<Vec<u64>>,
    /// The sites before which a move ends, so that other threads can go first.
    stops: FxHashSet<SiteId>,
    /// Whether anything has been found that earlier moves should have known.
    pub has_news: bool,
    pub bytes: usize,
    /// Uses compared.
    pub work: u64,
}

impl Conflicts {
    pub fn lock_set(&mut self, locks: impl Iterator<Item = Value>) -> LockSet {
        let mut keys: Vec<u64> = locks.map(Value::bits).collect();
        keys.order();
        self.work += keys.len() as u64;
        let (known, bytes) = (self.lock_sets.len(), size_of_val(&*keys));
        let id = self.lock_sets.intern(keys);
        self.bytes += (self.lock_sets.len() - known) * (32 + bytes);
        LockSet(id)
    }

    pub fn is_stop(&self, site: SiteId) -> bool {
        self.stops.contains(&site)
    }

    pub fn add_stop(&mut self, site: SiteId) {
        self.has_news |= self.stops.insert(site);
    }

    /// Gives the threads with uses that conflict with this one.
    pub fn note(&mut self, resource: Resource, usage: Use, family: &Family) -> &[Lineage] {
        let uses = self.uses.entry(resource).or_insert_with(|| Vec::with_capacity(1));
        self.work += 1 + uses.len() as u64 / 8;
        if let Some(index) = uses.iter().position(|known| known.usage == usage) {
            return &uses[index].rivals;
        }
        let held = self.lock_sets.get(usage.locks.0);
        let is_guarded =
            |other: Use| self.lock_sets.get(other.locks.0).iter().any(|key| held.binary_search(key).is_ok());
        let mut rivals = Vec::new();
        for known in uses.iter_mut().filter(|known| usage.changes || known.usage.changes) {
            self.work += 1;
            if family.may_overlap(usage.actor, known.usage.actor) && !is_guarded(known.usage) {
                self.has_news |= add(&mut known.rivals, usage.actor.lineage);
                add(&mut rivals, known.usage.actor.lineage);
                self.bytes += 2 * size_of::<Lineage>();
                // A move ends at every lock anyway.
                if !matches!(resource, Resource::Lock(_)) {
                    self.has_news |= self.stops.insert(usage.site) | self.stops.insert(known.usage.site);
                }
            }
        }
        self.bytes += 2 * size_of::<Known>();
        uses.push(Known { usage, rivals });
        &uses[uses.len() - 1].rivals
    }
}

/// Tells whether it was new.
pub fn add<T: PartialEq>(set: &mut Vec<T>, item: T) -> bool {
    let is_new = !set.contains(&item);
    set.extend(is_new.then_some(item));
    is_new
}
