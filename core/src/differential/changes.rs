//! What an edit did to the code, site by site, found by comparing the fingerprints of two versions.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::bytecode::{Code, Instruction, Program, Target};
use crate::history::SiteId;

/// The code that runs from it differs, or is gone.
const EDITED: u8 = 1;
/// One of the ways that led to it leads elsewhere now.
const DIVERTED: u8 = 2;
/// It now comes after a site that it came before.
const MOVED: u8 = 4;

#[derive(Default)]
pub struct Changes {
    flags: Vec<u8>,
    /// Boundaries that followed each other and no longer do.
    cut: FxHashSet<(SiteId, SiteId)>,
    count: usize,
    /// A call that has led to `Math.random()` draws other numbers now.
    pub reshuffled: bool,
}

impl Changes {
    /// `rolled` is [`crate::machine::Machine::rolled`].
    pub fn between(old: &Program, new: &Program, rolled: &[bool]) -> Changes {
        let mut changes = Changes { flags: vec![0; old.site_count().max(new.site_count())], ..Changes::default() };
        for old in old.own_functions() {
            match new.code(old.id) {
                Some(new) if Rc::ptr_eq(old, new) => {}
                Some(new) => changes.compare(old, new, rolled),
                None => old.sites.keys().for_each(|&site| changes.flag(site, EDITED)),
            }
        }
        changes
    }

    fn flag(&mut self, site: SiteId, flag: u8) {
        self.flags[site.0 as usize] |= flag;
        self.count += 1;
    }

    fn compare(&mut self, old: &Code, new: &Code, rolled: &[bool]) {
        for (&site, &was) in &old.sites {
            match new.sites.get(&site) {
                Some(&is) => self.compare_site(site, (old, was), (new, is), rolled),
                None => self.flag(site, EDITED),
            }
        }
        let mut furthest = 0;
        for (site, &was) in new.places.iter().filter_map(|place| old.sites.get_key_value(&place.site)) {
            if was < furthest {
                self.flags[site.0 as usize] |= MOVED;
            }
            furthest = furthest.max(was);
        }
    }

    fn compare_site(&mut self, site: SiteId, (old, was): (&Code, Target), (new, is): (&Code, Target), rolled: &[bool]) {
        let has_rolled = rolled.get(site.0 as usize) == Some(&true);
        self.reshuffled |= has_rolled && old.places[was as usize].dice != new.places[is as usize].dice;
        let instruction = old.instructions[was as usize];
        // Any other site is in the log only where an exception reached it.
        let is_boundary = matches!(instruction, Instruction::Step(_) | Instruction::Mark(_));
        if !is_boundary && old.handler_stretch(was) != new.handler_stretch(is) {
            self.flag(site, EDITED);
        }
        if !is_boundary && !matches!(instruction, Instruction::Resumed(..)) {
            return;
        }
        match old.stretches.get(&was).zip(new.stretches.get(&is)) {
            Some((before, now)) if before.fingerprint == now.fingerprint => {
                for (&next, _) in before.successors.iter().zip(&now.successors).filter(|(before, now)| before != now) {
                    self.cut.insert((site, next));
                    self.flag(next, DIVERTED);
                }
            }
            _ => self.flag(site, EDITED),
        }
    }

    /// A measure of the edit's size, which is 0 if the two versions run alike.
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    fn has(&self, site: SiteId, flags: u8) -> bool {
        self.flags[site.0 as usize] & flags != 0
    }

    #[inline(always)]
    pub(super) fn is_edited(&self, site: SiteId) -> bool {
        self.has(site, EDITED)
    }

    #[inline(always)]
    pub(super) fn is_cut(&self, from: SiteId, to: SiteId) -> bool {
        self.has(to, DIVERTED) && self.cut.contains(&(from, to))
    }

    pub(super) fn is_moved(&self, site: SiteId) -> bool {
        self.has(site, MOVED)
    }

    pub(super) fn may_affect(&self, sites: &[SiteId]) -> bool {
        self.count > 0 && sites.iter().any(|&site| self.has(site, EDITED | DIVERTED))
    }
}
