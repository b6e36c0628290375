//! The races of the run on show, by name. Finding them reads the whole log, so it is done a slice at a time.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::race_identity;
use crate::history::Position;
use crate::naming::Namer;
use crate::races::{self, Detector};
use crate::value::Location;
use crate::views::Viewer;
use crate::views::timeline::search;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Races {
    pub is_done: bool,
    /// The run is too large to be searched to its end.
    pub gave_up: bool,
    /// Each with the first time that one write replaces the other, or else the first time that it happens.
    pub races: Vec<Race>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Race {
    pub name: String,
    /// In the order in which they happened.
    pub accesses: [RaceAccess; 2],
}

impl Race {
    fn overwrites(&self) -> bool {
        self.accesses.iter().all(|access| access.writes)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RaceAccess {
    pub thread: String,
    pub writes: bool,
    /// The step just after.
    pub step: u32,
    pub span: Range<usize>,
}

#[derive(Default)]
pub(super) struct Search {
    detector: Detector,
    /// How many of the detector's races have been looked at.
    named: usize,
    /// Indices into `found`.
    reported: FxHashMap<(String, [u32; 2]), usize>,
    found: Vec<Race>,
}

impl Viewer<'_> {
    /// Goes on for about as long as reading `work` records takes.
    pub fn races(&mut self, work: usize) -> Races {
        let (run, mut search) = (self.run.clone(), std::mem::take(&mut self.memo.threads.races));
        let has_read = search.detector.advance(&run.log, &run.journal, self.playback.store(), work);
        let mut spent = 0;
        while let Some(&race) = search.detector.races.get(search.named).filter(|_| has_read && spent < work) {
            search.named += 1;
            let places = [search::past(&run.log, race.position), race.position];
            let name = places.into_iter().find_map(|position| self.name_at(race.cell, position, &mut spent));
            let (Some(name), [Some(first), Some(second)]) = (name, race.accesses.map(|access| self.access(access)))
            else {
                continue;
            };
            let lines = [&first, &second].map(|access| run.source.line_of(access.span.start));
            let index = *search.reported.entry(race_identity(&name, lines)).or_insert(search.found.len());
            let race = Race { name, accesses: [first, second] };
            match search.found.get_mut(index) {
                None => search.found.push(race),
                Some(known) if race.overwrites() && !known.overwrites() => *known = race,
                Some(_) => {}
            }
        }
        let is_done = has_read && search.named == search.detector.races.len();
        let races = Races { is_done, gave_up: search.detector.gave_up, races: search.found.clone() };
        self.memo.threads.races = search;
        races
    }

    fn name_at(&mut self, cell: Location, position: Position, spent: &mut usize) -> Option<String> {
        self.playback.move_to(position);
        let stacks = self.run.log.stacks_at(position);
        let mut namer = Namer::with_stacks(self.playback.store(), &self.run.program, &stacks);
        let name = namer.cell(cell);
        *spent += 4 * (namer.slots_seen() + position.chunk);
        name
    }

    fn access(&self, races::Access { thread, site, writes, step, .. }: races::Access) -> Option<RaceAccess> {
        Some(RaceAccess { thread: self.thread_name(thread), writes, step, span: self.outline.focus(site)? })
    }
}
