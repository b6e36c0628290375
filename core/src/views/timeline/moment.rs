//! What is about to run at a step.

use std::ops::Range;

use super::search;
use crate::bytecode::Role;
use crate::history::{RecordKind, ThreadId};
use crate::machine::Ending;
use crate::views::Viewer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MomentKind {
    Statement,
    Test,
    Return,
    End,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moment {
    pub step: u32,
    pub kind: MomentKind,
    /// `None` at the end.
    pub span: Option<Range<usize>>,
    pub thread: String,
}

impl Viewer<'_> {
    pub fn moment(&self, step: u32) -> Moment {
        let log = &self.run.log;
        let position = log.position_of(step);
        let record = log.cursor(position).peek();
        let is_test = |site| self.run.program.place_of(site).is_some_and(|place| place.role == Role::Test);
        let kind = match record {
            None => MomentKind::End,
            Some(record) if record.kind() == RecordKind::Return => MomentKind::Return,
            Some(record) if is_test(record.site()) => MomentKind::Test,
            Some(_) => MomentKind::Statement,
        };
        let span = record.and_then(|record| self.outline.focus(record.site()));
        Moment { step: step.min(log.steps()), kind, span, thread: self.thread_name(self.thread_of(step)) }
    }

    /// The thread that takes a step. The end belongs to the one that failed, or else to the first.
    pub(in crate::views) fn thread_of(&self, step: u32) -> ThreadId {
        if step >= self.steps() && self.run.ending == Ending::Finished {
            return ThreadId::default();
        }
        search::thread_at(&self.run.log, self.run.log.position_of(step))
    }
}
