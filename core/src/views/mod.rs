//! What the shell asks about a recorded run. Each view is a method of [`Viewer`], in a file of its own.
//!
//! An answer depends on the run and the question alone, never on what was asked before. Ranges are bytes of
//! [`Viewer::source`], the text that ran.

mod cause;
mod coverage;
pub mod fold;
pub mod graph_model;
mod inline;
mod moves;
mod outline;
mod picture;
mod queues;
mod regions;
mod rules;
pub mod shapes;
mod summary;
pub mod threads;
mod timeline;
mod workings;

use std::rc::{Rc, Weak};

pub use cause::Cause;
pub use coverage::Coverage;
pub use inline::InlineValue;
pub use moves::{Arrival, Move, Reason, Stride};
pub use queues::{Queues, Task};
pub use regions::{Page, Region, RegionKind, RegionSpan};
pub use rules::{Application, Cell, CellEntry, Census};
use rustc_hash::FxHashMap;
pub use summary::{Arrow, Summary};
pub use timeline::search::Direction;
pub use timeline::{Moment, MomentKind, Output, OutputPart, Visit, Which};
pub use workings::{Listed, Stacked, Workings};

use self::outline::Outline;
use self::shapes::Precedents;
use crate::history::{Position, ThreadId};
use crate::lang::Source;
use crate::session::{Playback, Run, Session};
use crate::value::Object;

/// What the views have worked out about the run on show. It is dropped when there is another.
#[derive(Default)]
pub struct Memo {
    run: Weak<Run>,
    outline: Option<Rc<Outline>>,
    rules: rules::Index,
    lines_before: Option<timeline::LinesBefore>,
    precedents: Option<Rc<Precedents>>,
    async_calls: Option<Rc<picture::AsyncCalls>>,
    creations: FxHashMap<Object, Option<Position>>,
    notes: inline::Notes,
    threads: threads::Cache,
}

pub struct Viewer<'a> {
    playback: Playback<'a>,
    run: Rc<Run>,
    outline: Rc<Outline>,
    memo: &'a mut Memo,
}

impl<'a> Viewer<'a> {
    /// `None` while a run is under way, or if there has been none.
    pub fn new(session: &'a mut Session, memo: &'a mut Memo) -> Option<Viewer<'a>> {
        let playback = session.playback()?;
        let run = playback.run.clone();
        if memo.run.as_ptr() != Rc::as_ptr(&run) {
            *memo = Memo { run: Rc::downgrade(&run), ..Memo::default() };
        }
        let outline = memo.outline.get_or_insert_with(|| Rc::new(Outline::of(&run))).clone();
        Some(Viewer { playback, run, outline, memo })
    }

    pub fn source(&self) -> Rc<Source> {
        self.run.source.clone()
    }

    pub fn steps(&self) -> u32 {
        self.run.log.steps()
    }

    fn thread_name(&self, thread: ThreadId) -> String {
        self.run.journal.path(thread).to_string()
    }
}
