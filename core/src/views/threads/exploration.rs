//! The search over schedules, for the program on show. It lasts from one call to the next, until there is another run.

use rustc_hash::FxHashSet;

use super::race_identity;
use crate::explore::{Explorer, Outcome, Verdict};
use crate::sorting::Sort;
use crate::views::Viewer;

#[derive(Clone, Debug, Default)]
pub struct Exploration {
    /// `None` while there is more to do.
    pub verdict: Option<Verdict>,
    pub states: u32,
    pub outcomes: Vec<Outcome>,
    pub outcome_total: usize,
    pub races: Vec<RaceLines>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct RaceLines {
    /// The lower first.
    pub lines: [u32; 2],
    pub name: String,
}

impl Viewer<'_> {
    /// Goes on with the search, or starts one if the last had another budget. Gives the first `shown` outcomes so far.
    pub fn explore(&mut self, most_states: u32, work: u64, shown: usize) -> Exploration {
        let explorer = &mut self.memo.threads.explorer;
        explorer.take_if(|explorer| explorer.most_states() != most_states);
        let explorer = explorer.get_or_insert_with(|| Explorer::new(&self.playback, most_states));
        let (verdict, findings) = (explorer.advance(work), &explorer.findings);
        let races = findings.races.iter().filter_map(|race| {
            let [one, other] = race.sites.map(|site| self.outline.line_of(site));
            Some(RaceLines { lines: [one?.min(other?), one?.max(other?)], name: race.name.clone() })
        });
        let (mut races, mut reported) = (races.collect::<Vec<_>>(), FxHashSet::default());
        races.order();
        races.retain(|race| reported.insert(race_identity(&race.name, race.lines)));
        Exploration {
            verdict,
            states: findings.states,
            outcomes: findings.outcomes().take(shown).cloned().collect(),
            outcome_total: findings.outcomes().len(),
            races,
        }
    }
}
