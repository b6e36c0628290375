//! Moving the cursor to the place in the base that has the machine's context.
//!
//! A frame's boundaries and calls come in a known order: by the turns of the loops that they share, and then by their
//! place in the code. So the cursor can tell that the base lacks one without looking further.

use std::cmp::Ordering;
use std::rc::Rc;

use super::Reuse;
use crate::bytecode::closure::Head;
use crate::bytecode::{Code, Program, Target};
use crate::context::Context;
use crate::history::{Cursor, RecordKind, SiteId, ThreadId, apply_local};
use crate::machine::Machine;
use crate::value::Value;

/// A frame of the base that is in the same context as a frame of the machine.
pub struct Twin {
    /// The index of that frame.
    frame: usize,
    context: Context,
    pub code: Rc<Code>,
    /// As they are at the cursor. Those past the end are absent.
    pub slots: Vec<Value>,
    /// The call site that the cursor passed last, and how many frames it has passed there.
    calls: (SiteId, u32),
}

impl Twin {
    pub fn new(machine: &Machine, frame: usize, code: Rc<Code>) -> Twin {
        let (context, slots) = (machine.thread.frames[frame].context, vec![Value::ABSENT; code.slots]);
        Twin { frame, context, code, slots, calls: (SiteId::default(), 0) }
    }
}

#[derive(Clone, Copy)]
pub struct OldSite {
    pub at: Target,
    pub function: crate::bytecode::FunctionId,
    /// The slots that the code from there uses.
    pub slots: u64,
}

/// The base's sites, looked up once each.
pub struct Sites {
    program: Rc<Program>,
    known: Vec<Option<Option<OldSite>>>,
}

impl Sites {
    pub fn new(program: Rc<Program>) -> Sites {
        Sites { known: vec![None; program.site_count()], program }
    }

    #[inline]
    pub fn get(&mut self, site: SiteId) -> Option<OldSite> {
        *self.known.get_mut(site.0 as usize)?.get_or_insert_with(|| {
            let (code, at) = self.program.locate(site)?;
            let own = code.stretches.get(&at).map_or(0, |stretch| stretch.slots);
            let is_boundary = code.places[at as usize].role != crate::bytecode::Role::None;
            let handler = code.handler_stretch(at).filter(|_| !is_boundary).map_or(0, |stretch| stretch.slots);
            Some(OldSite { at, function: code.id, slots: own | handler })
        })
    }
}

/// A boundary or a call of the machine's, to be found in its frame's twin.
struct Goal<'a> {
    site: SiteId,
    /// In the base's code.
    old_at: Target,
    /// The machine's code, place and slots.
    code: &'a Code,
    at: Target,
    slots: &'a [Value],
    /// For a call, which of the frames opened there.
    ordinal: Option<u32>,
}

impl Goal<'_> {
    /// How the twin, at the instruction `at`, stands to the goal.
    fn order(&self, twin: &Twin, at: Target) -> Ordering {
        let old = &twin.code;
        let mut order = at.cmp(&self.old_at);
        // A site has the same loops around it in every version, so the two chains run in step.
        let mut goal_loop = old.places[self.old_at as usize].innermost_loop;
        let mut twin_loop = old.places[at as usize].innermost_loop;
        for around in self.code.loops_around(&self.code.places[self.at as usize]) {
            while twin_loop > goal_loop {
                twin_loop = twin_loop.and_then(|index| old.loops[usize::from(index)].parent);
            }
            let Some(old_loop) = goal_loop.map(|index| &old.loops[usize::from(index)]) else { break };
            if twin_loop == goal_loop {
                let turn = twin.slots[usize::from(old_loop.counter)].payload();
                order = turn.cmp(&self.slots[usize::from(around.counter)].payload()).then(order);
            }
            goal_loop = old_loop.parent;
        }
        order
    }
}

impl Reuse {
    /// Gives true if the cursor now stands at the boundary at which the machine has paused.
    pub(super) fn align(&mut self, machine: &mut Machine) -> bool {
        let frames = &machine.thread.frames;
        while let Some(twin) = self.twins.last()
            && frames.get(twin.frame).is_none_or(|frame| frame.hidden || frame.context != twin.context)
        {
            self.twins.pop();
            self.depth += 1;
        }
        let Some(outermost) = self.twins.last().map(|twin| twin.frame) else { return false };
        for index in (outermost + 1..frames.len()).filter(|&index| !frames[index].hidden) {
            if !self.pair(machine, index) {
                machine.thread.frames[index..].iter_mut().for_each(|frame| frame.watched = false);
                return false;
            }
        }
        self.seek(machine, machine.thread.frame().pc, None)
    }

    /// Finds the twin of a frame whose caller has one.
    fn pair(&mut self, machine: &Machine, index: usize) -> bool {
        let (frames, log) = (&machine.thread.frames, self.base.log.clone());
        let (frame, caller) = (&frames[index], &frames[frames[index - 1].visible as usize]);
        if !self.seek(machine, caller.pc - 1, Some(frame.ordinal)) {
            return false;
        }
        let mut cursor = log.cursor(self.cursor);
        let (Some(enter), Some(callee)) = (cursor.next(), cursor.peek()) else { return false };
        let is_same = Head::of(&machine.store, callee.object()).is_some_and(|head| head.function() == frame.function);
        let (Some(code), Some(caller)) =
            (self.base.program.code(frame.function).filter(|_| is_same), self.twins.last_mut())
        else {
            return false;
        };
        caller.calls = (enter.record.site(), frame.ordinal + 1);
        self.cursor = cursor.position();
        self.twins.push(Twin::new(machine, index, code.clone()));
        true
    }

    /// Moves to the last twin's record for an instruction of its frame, or else to where that would be.
    fn seek(&mut self, machine: &Machine, at: Target, ordinal: Option<u32>) -> bool {
        let Some(twin) = self.twins.last_mut() else { return false };
        let frame = &machine.thread.frames[twin.frame];
        let code = machine.code_of(frame);
        let site = code.places[at as usize].site;
        let Some(old) = self.sites.get(site) else { return false };
        let goal =
            Goal { site, old_at: old.at, code, at, slots: &machine.thread.stack[frame.base as usize..], ordinal };
        let mut walk = Walk {
            cursor: self.base.log.cursor(self.cursor),
            depth: self.depth,
            twin,
            sites: &mut self.sites,
            read: 0,
        };
        if self.base.changes.is_moved(site) {
            walk.back_before(&goal);
        }
        let found = walk.on_to(&goal);
        (self.cursor, self.depth) = (walk.cursor.position(), walk.depth);
        self.records_read += walk.read;
        found
    }
}

struct Walk<'a> {
    cursor: Cursor<'a>,
    /// How many frames are open inside the twin.
    depth: u32,
    twin: &'a mut Twin,
    sites: &'a mut Sites,
    read: i64,
}

impl Walk<'_> {
    fn order(&mut self, site: SiteId, goal: &Goal) -> Ordering {
        self.sites.get(site).map_or(Ordering::Less, |old| goal.order(self.twin, old.at))
    }

    fn on_to(&mut self, goal: &Goal) -> bool {
        while let Some(record) = self.cursor.peek() {
            self.read += 1;
            if self.pass_chunk(goal) {
                continue;
            }
            match record.kind() {
                RecordKind::Return | RecordKind::Leave if self.depth == 0 => return false,
                RecordKind::Return | RecordKind::Leave => self.depth -= 1,
                kind @ (RecordKind::Step | RecordKind::Mark | RecordKind::Enter) if self.depth == 0 => {
                    let passed = if self.twin.calls.0 == record.site() { self.twin.calls.1 } else { 0 };
                    match self
                        .order(record.site(), goal)
                        .then(goal.ordinal.map_or(Ordering::Equal, |ordinal| passed.cmp(&ordinal)))
                    {
                        Ordering::Less => {}
                        order => return order.is_eq() && record.site() == goal.site,
                    }
                    self.twin.calls = (record.site(), passed + 1);
                    self.depth = u32::from(kind == RecordKind::Enter);
                }
                RecordKind::Enter => self.depth += 1,
                _ => {}
            }
            if let Some(entry) = self.cursor.next().filter(|_| self.depth == 0) {
                apply_local(&mut self.twin.slots, entry);
            }
        }
        false
    }

    /// Passes a whole chunk, if one starts here and the goal is not in it.
    fn pass_chunk(&mut self, goal: &Goal) -> bool {
        let Some(chunk) = self.cursor.chunk_ahead() else { return false };
        let summary = &chunk.summary;
        if chunk.strand.thread == ThreadId::default() {
            if summary.closes > self.depth {
                return false;
            }
            if summary.closes == self.depth {
                // A counter may already be that of the next turn, which errs on the side of reading the chunk.
                summary.floor().for_each(|entry| apply_local(&mut self.twin.slots, entry));
                if summary.last_site.is_some_and(|site| self.order(site, goal).is_ge()) {
                    summary.floor().for_each(|entry| apply_local(&mut self.twin.slots, entry));
                    return false;
                }
                if summary.last_site.is_some() {
                    self.twin.calls = Default::default();
                }
            }
            self.depth = self.depth - summary.closes + summary.opens;
        }
        self.cursor.skip_chunk();
        true
    }

    /// Goes back to a boundary before the goal, for code that has moved past code that the cursor has passed.
    fn back_before(&mut self, goal: &Goal) {
        // Counted backwards, the frames that are open inside the twin end at their `Enter`.
        loop {
            self.read += 1;
            if let Some(chunk) = self.cursor.chunk_behind()
                && (chunk.strand.thread != ThreadId::default() || chunk.summary.opens < self.depth)
            {
                if chunk.strand.thread == ThreadId::default() {
                    self.depth = self.depth - chunk.summary.opens + chunk.summary.closes;
                }
                self.cursor.skip_chunk_back();
                continue;
            }
            let mut behind = self.cursor.clone();
            let Some(entry) = behind.previous() else { return };
            let kind = entry.record.kind();
            if self.depth == 0 && kind == RecordKind::Enter {
                return;
            }
            self.cursor = behind;
            self.twin.calls = Default::default();
            match kind {
                RecordKind::Enter => self.depth -= 1,
                RecordKind::Return | RecordKind::Leave => self.depth += 1,
                _ if self.depth > 0 => {}
                RecordKind::Step | RecordKind::Mark if self.order(entry.record.site(), goal).is_le() => return,
                _ => apply_local(&mut self.twin.slots, entry),
            }
        }
    }
}
