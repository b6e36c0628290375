//! What an update came to.

use std::ops::Range;

use super::engine::Engine;
use super::{Run, deadlock};
use crate::compile::CompileError;
use crate::lang::{Document, Severity};
use crate::machine::Ending;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Status {
    Finished,
    Threw,
    SyntaxError,
    Deadlock,
    Limit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub status: Status,
    /// `None` only when it finished.
    pub failure: Option<Failure>,
    /// The message of the `prompt()` that the run stopped at.
    pub open_prompt: Option<String>,
    pub stats: Stats,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub message: String,
    /// In the session's text.
    pub range: Range<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Stats {
    pub steps: u32,
    /// Of the steps, those that the machine ran in this update.
    pub executed: u32,
    pub tokens: usize,
    pub tokens_parsed: usize,
    pub functions_compiled: u32,
    pub frames_promoted: u32,
    pub trace_bytes: usize,
}

impl Report {
    fn without_run(document: &Document, status: Status, failure: Option<Failure>) -> Report {
        let parsed = document.stats();
        let stats = Stats { tokens: parsed.tokens, tokens_parsed: parsed.tokens_parsed, ..Stats::default() };
        Report { status, failure, open_prompt: None, stats }
    }

    pub(super) fn of_diagnostics(document: &Document) -> Report {
        let first = document.diagnostics().iter().find(|diagnostic| diagnostic.severity != Severity::Warning);
        let status = if first.is_some_and(|first| first.severity == Severity::Limit) {
            Status::Limit
        } else {
            Status::SyntaxError
        };
        Self::without_run(
            document,
            status,
            first.map(|first| Failure { message: first.message.clone(), range: first.range.clone() }),
        )
    }

    pub(super) fn of_compile_error(document: &Document, error: CompileError) -> Report {
        let range = document.source().span(error.node).unwrap_or_default();
        Self::without_run(document, Status::Limit, Some(Failure { message: error.message, range }))
    }

    pub(super) fn of_run(document: &Document, run: &Run, engine: &mut Engine) -> Report {
        let store = &mut engine.machine.store;
        let (status, failure) = match run.ending {
            Ending::Finished => (Status::Finished, None),
            Ending::Threw(value, site) => (Status::Threw, Some((store.describe_thrown(value), site))),
            Ending::Limit(limit, site) => (Status::Limit, Some((limit.to_string(), site))),
            Ending::Deadlock => (Status::Deadlock, Some(deadlock::describe(run, store))),
            Ending::Prompt(_, site) => (Status::Limit, Some(("Waiting for a line of input.".into(), site))),
        };
        let failure = failure.map(|(message, site)| Failure { message, range: run.span(site).unwrap_or_default() });
        let mut report = Self::without_run(document, status, failure);
        if let Ending::Prompt(message, _) = run.ending {
            report.open_prompt = Some(store.text(message));
        }
        report.stats = Stats {
            steps: run.log.steps(),
            executed: run.log.steps() - run.replayed.iter().map(|steps| steps.end - steps.start).sum::<u32>(),
            functions_compiled: engine.compiler.functions_compiled(),
            frames_promoted: run.log.promoted(),
            trace_bytes: run.log.bytes(),
            ..report.stats
        };
        report
    }
}
