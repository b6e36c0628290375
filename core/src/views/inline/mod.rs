//! The values shown at the ends of lines: what each line wrote or returned, in the calls and turns around a step.

mod note;

use rustc_hash::{FxHashMap, FxHashSet};

use self::note::Note;
use super::Viewer;
use super::outline::is_stop;
use super::picture::effects::is_resumption;
use super::picture::preview::shortened;
use super::timeline::search::Direction;
use super::timeline::trail::{Met, Trail, is_boundary, is_quiet, net_delta};
use crate::bytecode::{Code, Role, Target};
use crate::history::{Chunk, Position, RecordKind, SiteId};
use crate::sorting::{Sort, SortedMap};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlineValue {
    pub line: u32,
    pub text: String,
}

/// By the position of a step, or of a function's entry.
pub type Notes = FxHashMap<Position, Note>;

/// So many calls, from the innermost on, are looked at, and the top level.
const MOST_CALLS: usize = 24;
/// In each of them, so many statements on either side of where it stands.
const REACH: usize = 80;
const MOST_NOTES_KEPT: usize = 20_000;
const LONGEST_TEXT: usize = 100;

impl Viewer<'_> {
    pub fn inline_values(&mut self, step: u32) -> Vec<InlineValue> {
        let mut chosen = self.chosen_steps(step);
        chosen.order();
        if self.memo.notes.len() > MOST_NOTES_KEPT {
            self.memo.notes.clear();
        }
        // From the last to the first is one sweep, and it ends where the next update needs the store.
        for &(position, _) in chosen.iter().rev() {
            if !self.memo.notes.contains_key(&position) {
                let note = self.note(position).unwrap_or_default();
                self.memo.notes.insert(position, note);
            }
        }
        let mut lines: SortedMap<u32, Vec<&(String, String)>> = SortedMap::default();
        for (position, site) in chosen {
            let (Some(line), Some(note)) = (self.outline.line_of(site), self.memo.notes.get(&position)) else {
                continue;
            };
            let items = lines.get_or_default(line);
            items.retain(|(name, _)| note.iter().all(|(later, _)| later != name));
            items.extend(note);
        }
        let value = |(line, items): (u32, Vec<&(String, String)>)| {
            let items: Vec<String> = items.into_iter().map(|(name, value)| format!("{name} {value}")).collect();
            InlineValue { line, text: shortened(&items.join(", "), LONGEST_TEXT) }
        };
        lines.into_entries().into_iter().filter(|(_, items)| !items.is_empty()).map(value).collect()
    }

    /// For each function on the stack, its innermost call speaks.
    fn chosen_steps(&self, step: u32) -> Vec<(Position, SiteId)> {
        let (log, program) = (&self.run.log, &self.run.program);
        let spot = self.spot_before(step);
        let (mut position, mut trail) = (spot.position, Trail::at(log, spot.position));
        let last = || Trail::at(log, position).boundary(Direction::Back).map(|(_, record)| record);
        let mut site = log.cursor(position).peek().or_else(last).map(|record| record.site());
        let (mut chosen, mut seen) = (Vec::new(), FxHashSet::default());
        for depth in 0.. {
            if let Some((code, at)) = site.and_then(|site| program.locate(site))
                && (depth < MOST_CALLS || code.id == program.script.id)
                && seen.insert(code.id)
            {
                self.choose_in_frame(code, at, position, &mut chosen);
            }
            let Some((enter, entry)) = trail.edge(Direction::Back) else { break };
            (position, site) = (enter, Some(entry.record.site()));
        }
        chosen
    }

    /// Each statement's last run before the position, or else its first after. In a loop, that has to be in this turn.
    fn choose_in_frame(&self, code: &Code, at: Target, position: Position, chosen: &mut Vec<(Position, SiteId)>) {
        let (earlier, later) = code.places.split_at(at as usize);
        let near = earlier
            .iter()
            .rev()
            .filter(|it| is_stop(it))
            .take(REACH)
            .chain(later.iter().filter(|it| is_stop(it)).take(REACH));
        let entry = code.places.first().filter(|place| place.role == Role::Entry && code.entrance.filled > 2);
        let mut unfound: FxHashSet<SiteId> = near.chain(entry).map(|place| place.site).collect();
        for direction in [Direction::Back, Direction::Forward] {
            let (mut wanted, mut trail) = (unfound.clone(), Trail::at(&self.run.log, position));
            let mut counters: Vec<usize> =
                code.loops_around(&code.places[at as usize]).map(|around| around.counter.into()).collect();
            let mut is_restoring = false;
            while !wanted.is_empty() {
                let skip = |chunk: &Chunk| {
                    counters.iter().all(|&counter| net_delta(chunk, counter) == 0)
                        && (is_quiet(chunk) || !chunk.summary.sites.iter().any(|site| wanted.contains(site)))
                };
                let (position, entry) = match trail.follow(direction, skip) {
                    Some((position, Met::Own(entry))) => (position, entry),
                    Some((_, Met::Call(_))) => continue,
                    _ => break,
                };
                if is_boundary(entry.record) {
                    is_restoring = direction == Direction::Back && is_resumption(&self.run, entry);
                    if entry.record.kind() != RecordKind::Resume && wanted.remove(&entry.record.site()) {
                        unfound.remove(&entry.record.site());
                        chosen.push((position, entry.record.site()));
                    }
                } else if let Some((slot, _)) =
                    entry.local().filter(|(slot, _)| !is_restoring && counters.contains(slot))
                {
                    let is_inside = |site| {
                        code.place_of(site).is_some_and(|place| {
                            code.loops_around(place).any(|around| usize::from(around.counter) == slot)
                        })
                    };
                    wanted.retain(|&site| !is_inside(site));
                    counters.drain(..=counters.iter().position(|&counter| counter == slot).unwrap_or(0));
                }
            }
        }
    }
}
