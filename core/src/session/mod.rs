//! One buffer's life: edits come in, and each update parses, compiles and runs what they changed.

mod deadlock;
mod engine;
mod playback;
mod report;
mod run;

use std::rc::Rc;

pub use playback::Playback;
pub use report::{Failure, Report, Stats, Status};
pub use run::Run;

use self::engine::Engine;
use crate::differential::{Base, Driver};
use crate::history::Position;
use crate::lang::{Diagnostic, Document, Edit, Language, Source};
pub use crate::machine::Conditions;
use crate::machine::Ending;

pub struct Session {
    language: Language,
    document: Document,
    conditions: Conditions,
    engine: Engine,
    update: Update,
    /// The last run that ended, however it did. The views show it.
    latest: Option<Rc<Run>>,
    /// The last run that finished.
    finished: Option<Rc<Run>>,
    /// Where in `latest` the store is, unless a run is under way.
    playhead: Position,
}

enum Update {
    Pending,
    Running { driver: Box<Driver>, source: Rc<Source> },
    Done(Report),
}

/// A run that did not finish and is larger than this is not kept while the next one runs.
const MAX_SPARE_RUN_BYTES: usize = 400 << 20;

impl Session {
    pub fn new(language: Language) -> Session {
        let mut engine = Engine::new();
        let mut document = Document::new(language);
        document.set_known_globals(engine.globals());
        let (latest, finished, playhead) = Default::default();
        Session {
            language,
            document,
            conditions: Conditions::default(),
            engine,
            update: Update::Pending,
            latest,
            finished,
            playhead,
        }
    }

    pub fn text(&self) -> &str {
        self.document.text()
    }

    /// The text as it is now. That of the run on show is in [`Run::source`].
    pub fn source(&self) -> Rc<Source> {
        self.document.source()
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.document.diagnostics()
    }

    pub fn conditions(&self) -> &Conditions {
        &self.conditions
    }

    pub fn configure(&mut self, language: Language, conditions: Conditions) {
        if language != self.language {
            let text = self.text().to_owned();
            *self = Session::new(language);
            self.edit(&[Edit { range: 0..0, insert: text }]);
        }
        if conditions != self.conditions {
            self.cancel();
            self.conditions = conditions;
        }
    }

    /// Parses the edits, and abandons a run that is under way.
    pub fn edit(&mut self, edits: &[Edit]) {
        self.cancel();
        self.document.edit(edits);
    }

    fn cancel(&mut self) {
        if let Update::Running { .. } = std::mem::replace(&mut self.update, Update::Pending) {
            let store = &mut self.engine.machine.store;
            let log = store.recorder.finish();
            store.travel(&log, log.end(), Position::default());
        }
    }

    /// Works for about this many steps, and gives the report once the update is done.
    pub fn advance(&mut self, work: u64) -> Option<&Report> {
        if let Update::Pending = self.update {
            self.update = self.begin();
        }
        let machine = &mut self.engine.machine;
        if let Update::Running { driver, source } = &mut self.update
            && let Some(ending) = driver.run(machine, machine.effort().saturating_add(work))
        {
            let run = Rc::new(Run::new(machine, source.clone(), ending, driver.replayed()));
            self.update = Update::Done(self.conclude(run));
        }
        if let Update::Done(report) = &self.update { Some(report) } else { None }
    }

    /// Does the whole update.
    pub fn run(&mut self) -> Report {
        loop {
            if let Some(report) = self.advance(u64::MAX) {
                return report.clone();
            }
        }
    }

    fn begin(&mut self) -> Update {
        let Some(script) = self.document.program() else {
            return Update::Done(Report::of_diagnostics(&self.document));
        };
        if let Some(mut playback) = self.playback() {
            playback.move_to(Position::default());
        }
        let is_finished = |run: &Rc<Run>| run.ending == Ending::Finished;
        if self.engine.is_worn(self.latest.as_ref().is_some_and(is_finished)) {
            (self.engine, self.latest, self.finished) = (Engine::new(), None, None);
        }
        self.latest.take_if(|run| !is_finished(run) && run.log.bytes() > MAX_SPARE_RUN_BYTES);
        let program = match self.engine.compile(&script) {
            Ok(program) => program,
            Err(error) => return Update::Done(Report::of_compile_error(&self.document, error)),
        };
        let source = self.document.source();
        self.engine.start(program, source.clone(), self.conditions.clone());
        Update::Running { driver: Box::new(Driver::new(self.bases(&source), &self.engine.machine)), source }
    }

    /// The last finished run is always a base. One that stopped early goes first if it is the closer to the new program.
    fn bases(&self, source: &Source) -> Vec<Base> {
        let base = |run: &Rc<Run>| run.as_base(&self.engine.machine, source);
        let finished = self.finished.as_ref().map(base);
        let unfinished = self.latest.as_ref().filter(|run| run.ending != Ending::Finished).map(base);
        let distance = |base: &Base| base.changes.count() + base.changed_ambients.len();
        let closer = unfinished
            .filter(|unfinished| finished.as_ref().is_none_or(|finished| distance(unfinished) < distance(finished)));
        closer.into_iter().chain(finished).collect()
    }

    fn conclude(&mut self, run: Rc<Run>) -> Report {
        self.playhead = run.log.end();
        if run.ending == Ending::Finished {
            self.engine.note_finished_run();
            self.finished = Some(run.clone());
        }
        let report = Report::of_run(&self.document, &run, &mut self.engine);
        self.latest = Some(run);
        report
    }

    /// The last run that ended, to be looked at. `None` while a run is under way, or if there has been none.
    pub fn playback(&mut self) -> Option<Playback<'_>> {
        let run = self.latest.clone().filter(|_| !matches!(self.update, Update::Running { .. }))?;
        Some(Playback::new(run, &mut self.engine.machine, &mut self.playhead))
    }

    /// About how much memory the store, the compiled code and the kept runs hold.
    pub fn bytes(&self) -> usize {
        let unfinished = self.latest.iter().filter(|run| run.ending != Ending::Finished);
        self.engine.bytes() + unfinished.chain(&self.finished).map(|run| run.log.bytes()).sum::<usize>()
    }
}
