//! Threads: what they do, that they can be undone and reused, and that Explore misses nothing.

mod exploring;
mod generator;
mod meaning;
mod model;
mod properties;
mod views;

use rondo_core::explore::DEFAULT_STATES;
use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Report, Session, Status};
use rondo_core::views::threads::{Exploration, Race};
use rondo_core::views::{Memo, Viewer};

/// A session that has run.
struct Bench {
    session: Session,
    memo: Memo,
    language: Language,
    report: Report,
}

/// Endless loops are soon over.
fn conditions(seed: u64, schedule: &str) -> Conditions {
    Conditions { seed, schedule: schedule.into(), max_steps: 200_000, ..Conditions::default() }
}

impl Bench {
    fn new(text: &str, conditions: Conditions) -> Bench {
        let language = if text.trim_start().starts_with("begin") { Language::Par } else { Language::JavaScript };
        let mut session = Session::new(language);
        session.configure(language, conditions);
        session.edit(&[Edit { range: 0..0, insert: text.into() }]);
        let report = session.run();
        assert_ne!(report.status, Status::SyntaxError, "{:?} in\n{text}", report.failure);
        Bench { session, memo: Memo::default(), language, report }
    }

    fn of(text: &str) -> Bench {
        Bench::new(text, conditions(0, ""))
    }

    fn rerun(&mut self, conditions: Conditions) -> (Status, String) {
        self.session.configure(self.language, conditions);
        self.report = self.session.run();
        self.outcome()
    }

    /// Replaces the first `old` in the text.
    fn edit(&mut self, old: &str, new: &str) {
        let at = self.session.text().find(old).unwrap();
        self.session.edit(&[Edit { range: at..at + old.len(), insert: new.into() }]);
        self.report = self.session.run();
    }

    fn outcome(&mut self) -> (Status, String) {
        (self.report.status, self.session.playback().unwrap().output(Stream::Out))
    }

    fn viewer(&mut self) -> Viewer<'_> {
        Viewer::new(&mut self.session, &mut self.memo).unwrap()
    }

    /// In slices, as the page does it.
    fn explore_within(&mut self, most_states: u32) -> Exploration {
        while self.viewer().explore(most_states, 20_000, 0).verdict.is_none() {}
        self.viewer().explore(most_states, 0, usize::MAX)
    }

    /// Checks that each outcome's schedule gives it, under another seed too if the program draws no numbers.
    fn explore(&mut self) -> Exploration {
        let exploration = self.explore_within(DEFAULT_STATES);
        let (text, before) = (self.session.text().to_owned(), self.session.conditions().clone());
        for (number, outcome) in (1..).zip(&exploration.outcomes).take(40) {
            let (seed, schedule) =
                (if text.contains("random") { before.seed } else { number }, outcome.schedule.to_string());
            let replayed = self.rerun(Conditions { seed, schedule: schedule.clone(), ..before.clone() });
            assert_eq!(replayed, (outcome.status, outcome.output.clone()), "under {schedule}:\n{text}");
        }
        exploration
    }

    fn races(&mut self) -> Vec<Race> {
        std::iter::repeat_with(|| self.viewer().races(500)).find(|races| races.is_done).unwrap().races
    }
}
