//! What waits for the event loop at a step.

use super::Viewer;
use super::picture::reader::Reader;
use crate::builtins::{clock, jobs};
use crate::bytecode::coroutine::SAVED;
use crate::views::graph_model::NodeKind;

/// So many at the front of each queue are listed.
const MOST_TASKS: usize = 50;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Queues {
    /// Milliseconds since the start.
    pub now: f64,
    pub microtasks: Vec<Task>,
    pub microtask_total: usize,
    /// Each with the time at which it is due.
    pub timers: Vec<(f64, Task)>,
    pub timer_total: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Task {
    pub label: String,
    /// Where its code starts or resumes. `None` for the library's own.
    pub line: Option<u32>,
}

impl Viewer<'_> {
    pub fn queues(&mut self, step: u32) -> Queues {
        self.playback.move_to(self.run.log.position_of(step));
        let mut reader = Reader::new(self.playback.machine, &self.run);
        let (microtasks, timers) = (jobs::microtasks(reader.store, MOST_TASKS), jobs::timers(reader.store, MOST_TASKS));
        Queues {
            now: clock::now(reader.store),
            microtasks: microtasks.front.into_iter().map(|task| describe(&mut reader, task)).collect(),
            microtask_total: microtasks.total,
            timers: timers.front.into_iter().map(|(due, task)| (due, describe(&mut reader, task))).collect(),
            timer_total: timers.total,
        }
    }
}

fn describe(reader: &mut Reader, jobs::Task { cause, subject }: jobs::Task) -> Task {
    let Some(subject) = subject else { return Task { label: cause, line: None } };
    let run = reader.run.clone();
    let (joint, function, span) = if reader.kind(subject) == NodeKind::Frame {
        (" in ", reader.slot(subject, SAVED), reader.resume_site(subject).and_then(|site| run.span(site)))
    } else {
        let called = std::iter::successors(Some(subject), |&bound| reader.bound_target(bound)).last();
        let code = called.and_then(|called| reader.code_of(called.into()));
        (": ", subject.into(), code.and_then(|code| run.source.span(code.node)))
    };
    let label = reader.function_name(function).map_or(cause.clone(), |name| format!("{cause}{joint}{name}"));
    Task { label, line: span.map(|span| run.source.line_of(span.start)) }
}
