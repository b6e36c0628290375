//! Running one thread of a roster at a time with no scheduler, for the search over schedules.

use super::{Event, Roster, Threads};
use crate::history::SiteId;
use crate::machine::Machine;

impl Machine {
    /// Goes on with a thread of a roster, in a new log. The cells have to be as they were when that was put down.
    pub fn take_up(&mut self, roster: Roster, index: usize, steps: u32) {
        self.store.recorder.discard();
        self.store.begin_run(self.conditions.max_steps);
        (self.threads.roster, self.steps) = (roster, steps);
        self.threads.journal.threads.truncate(1);
        self.threads.take_events();
        self.switch_to(index);
        let (thread, program) = (&mut self.thread, &self.program);
        thread.reserve_to(thread.top);
        for index in 0..thread.frames.len() {
            let frame = thread.frames[index];
            thread.reserve(program.code(frame.function).unwrap_or(&program.script), frame.base as usize);
        }
    }

    /// Gives up the roster, in which the stack of the thread that ran keeps no room to spare.
    pub fn put_down(&mut self) -> Roster {
        self.thread.stack.truncate(self.thread.top);
        self.thread.stack.shrink_to_fit();
        self.park();
        std::mem::take(&mut self.threads.roster)
    }

    /// That of the instruction at a point, or of the call that has made a request.
    pub fn point_site(&self) -> SiteId {
        let next = self.next_place().filter(|_| self.threads.request().is_none());
        next.map_or_else(|| self.current_site(), |place| place.site)
    }
}

impl Threads {
    /// Those since this was last asked. While there are any, or a request, [`Machine::run`] returns at once.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.is_scheduling = false;
        std::mem::take(&mut self.journal.events)
    }
}
