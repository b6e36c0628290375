//! A finished run with the store wound to some point of it.

use std::rc::Rc;

use super::Run;
use crate::history::{Position, RecordKind, Stream};
use crate::machine::Machine;
use crate::store::Store;

/// Reading through its store is free of consequences, but nothing may be written or made.
pub struct Playback<'a> {
    pub run: Rc<Run>,
    pub machine: &'a mut Machine,
    playhead: &'a mut Position,
}

impl<'a> Playback<'a> {
    pub(super) fn new(run: Rc<Run>, machine: &'a mut Machine, playhead: &'a mut Position) -> Self {
        // Looking at the store leaves records and uses budget, as any reading does.
        machine.store.begin_run(u32::MAX);
        Playback { run, machine, playhead }
    }

    pub fn store(&mut self) -> &mut Store {
        &mut self.machine.store
    }

    pub fn position(&self) -> Position {
        *self.playhead
    }

    /// Undoes or redoes the writes between where the store is and this position.
    pub fn move_to(&mut self, position: Position) {
        self.machine.store.travel(&self.run.log, std::mem::replace(self.playhead, position), position);
    }

    /// All that the run printed to a stream.
    pub fn output(&self, stream: Stream) -> String {
        let chunks = self.run.log.chunks().iter().filter(|chunk| chunk.summary.printed > 0);
        let prints = chunks.flat_map(|chunk| &chunk.records).filter(|record| record.kind() == RecordKind::Print);
        let texts = prints.map(|record| record.printed()).filter(|&(_, printed_to)| printed_to == stream);
        texts.map(|(text, _)| self.machine.store.text(text)).collect()
    }
}
