//! A move: one thread runs from a point at which the order matters to the next such point.

use std::rc::Rc;

use super::conflicts::{Conflicts, Resource, Use, add};
use super::family::{Actor, Family, Lineage, Member};
use super::fingerprint::{self, Fingerprints};
use crate::bytecode::{Instruction, Role};
use crate::history::{Position, Record, RecordKind, SiteId, Stream};
use crate::machine::threads::schedule::{Point, Progress};
use crate::machine::threads::{Action, Request, Roster};
use crate::machine::{Ending, Machine, Pause};
use crate::sorting::Sort;
use crate::store::{Ambient, Key};
use crate::value::{Atom, Location, Object, Value};

/// In instructions. A longer move is cut at its next step, and inside a built-in at ten times as many.
const LONGEST_MOVE: u64 = 10_000;
/// About what a step costs at full speed, in instructions that are run one by one.
const COST_OF_A_STEP: u64 = 2;

/// A state of the program, but for its cells.
#[derive(Clone)]
pub struct Situation {
    pub roster: Roster,
    /// One for each thread of the roster.
    pub members: Vec<Member>,
    pub steps: u32,
    /// Fingerprints.
    pub cells: u64,
    pub output: u64,
    /// The thread that was cut off inside a built-in, and so has to go next.
    pub committed: Option<usize>,
}

impl Situation {
    pub fn fingerprint(&self) -> u64 {
        let locks = self.roster.locks.iter().fold(0, |all, lock| all ^ fingerprint::of(lock));
        let threads = self.members.iter().fold(0, |all, member| all ^ fingerprint::of(member));
        fingerprint::of((self.cells, self.output, locks, threads, self.committed))
    }
}

/// What is kept of a move, to go along it in either direction and to write it in a schedule.
#[derive(Default)]
pub struct Trace {
    /// The path of its thread.
    pub thread: Rc<str>,
    pub progress: Progress,
    /// It ends where its thread could go on within the same step.
    pub is_midway: bool,
    /// No other thread can tell whether it has happened.
    pub is_quiet: bool,
    /// Deltas, one for each cell.
    pub writes: Box<[(Location, u64)]>,
    pub printed: Box<[Atom]>,
}

pub struct Move {
    pub trace: Trace,
    pub to: Situation,
    pub ending: Option<Ending>,
    /// The threads with uses that conflict with its own.
    pub rivals: Vec<Lineage>,
    /// Where it starts, and the contested cells that it touches there, with whether it changes them.
    pub site: SiteId,
    pub contested: Vec<(Location, bool)>,
    /// It ends for its length alone.
    pub is_cut: bool,
    /// No other thread was there, or could have been.
    pub is_solitary: bool,
}

/// A move under way.
struct Draft {
    made: Move,
    /// Of its thread, in the roster.
    index: usize,
    printed: Vec<Atom>,
    /// How far the log has been read.
    read: Position,
    /// The mover's work at its start.
    began: u64,
    is_first: bool,
    has_acted: bool,
}

pub struct Mover {
    pub machine: Machine,
    pub family: Family,
    pub conflicts: Conflicts,
    fingerprints: Fingerprints,
    /// The threads that make objects.
    makers: Vec<Lineage>,
    records: Vec<Record>,
    /// In instructions.
    pub work: u64,
}

impl Mover {
    /// The machine stands at the start of the program.
    pub fn new(mut machine: Machine) -> (Mover, Situation) {
        machine.threads.is_steered = true;
        let (roster, members) = (machine.put_down(), vec![Member::default()]);
        let (family, conflicts, fingerprints, makers, records) = Default::default();
        let start = Situation { roster, members, steps: 0, cells: 0, output: 0, committed: None };
        (Mover { machine, family, conflicts, fingerprints, makers, records, work: 0 }, start)
    }

    /// Does a move's writes, or undoes them.
    pub fn toggle(&mut self, writes: &[(Location, u64)]) {
        let store = &mut self.machine.store;
        for &(cell, delta) in writes {
            store.write(cell, Value::from_bits(store.peek(cell).bits() ^ delta));
        }
        store.recorder.discard();
        self.work += 1 + writes.len() as u64 / 4;
    }

    /// Tries the move of a thread that can run. The store is at the situation, before and after.
    pub fn attempt(&mut self, from: &Situation, index: usize) -> Move {
        let mut to = from.clone();
        self.machine.take_up(std::mem::take(&mut to.roster), index, from.steps);
        let trace = Trace { thread: from.roster.alive[index].path.clone(), ..Trace::default() };
        let (site, (rivals, contested)) = (self.machine.point_site(), Default::default());
        let made = Move { trace, to, ending: None, rivals, site, contested, is_cut: false, is_solitary: true };
        let (printed, read) = Default::default();
        let mut draft = Draft { made, index, printed, read, began: self.work, is_first: true, has_acted: false };
        self.work += 16 + (from.members.len() + from.roster.locks.len() + self.machine.thread.top / 4) as u64;
        loop {
            self.pass_point(&mut draft);
            draft.is_first = false;
            if draft.made.ending.is_some() || self.machine.threads.has_finished() || self.must_stop(&mut draft) {
                return self.conclude(draft);
            }
        }
    }

    fn usage(&mut self, draft: &Draft) -> Use {
        let (threads, member) = (&self.machine.threads, &draft.made.to.members[draft.index]);
        Use {
            actor: Actor { lineage: member.lineage, is_childless: member.is_childless() },
            locks: self.conflicts.lock_set(threads.roster.held_by(threads.running().handle)),
            site: self.machine.point_site(),
            changes: true,
        }
    }

    /// The lock that the running thread asks for, unless it holds that already.
    fn wanted_lock(&self) -> Option<Resource> {
        let threads = &self.machine.threads;
        let Request::Lock(key) = threads.request()? else { return None };
        let is_held = threads.roster.locks.get(&key).is_some_and(|hold| hold.holder == threads.running().handle);
        (!is_held).then_some(Resource::Lock(key))
    }

    fn is_solitary(draft: &Draft) -> bool {
        draft.index == 0 && draft.made.to.members[0].is_childless()
    }

    /// Runs from the point at which the thread stands to the next, or much further if no other thread can care.
    fn pass_point(&mut self, draft: &mut Draft) {
        if let Some(point) = self.machine.point().filter(|_| self.machine.threads.are_concurrent()) {
            draft.made.trace.progress = draft.made.trace.progress.past(point);
        }
        let request = self.machine.threads.request();
        match request {
            Some(Request::Join(thread)) => draft.made.to.members[draft.index].joined(thread),
            Some(Request::Everyone) => draft.made.to.members[draft.index].outlived_everyone(),
            _ => {}
        }
        let usage = (!Self::is_solitary(draft)).then(|| self.usage(draft));
        if let Some((lock, usage)) = self.wanted_lock().zip(usage) {
            self.touch(draft, lock, usage);
        }
        let effort = self.machine.effort();
        let mut pause = match (request, usage) {
            (Some(_), _) => {
                self.machine.grant();
                None
            }
            (None, Some(_)) => self.machine.run_one(),
            (None, None) => Some(self.machine.run(effort + LONGEST_MOVE / COST_OF_A_STEP)),
        };
        self.work += 1 + (self.machine.effort() - effort) * COST_OF_A_STEP;
        while !matches!(pause, Some(Pause::Ended(_))) && !self.is_at_rest(draft) {
            pause = self.machine.run_one();
            self.work += 1;
        }
        if let Some(Pause::Ended(ending)) = pause {
            draft.made.ending = Some(ending);
        }
        draft.made.is_solitary &= usage.is_none();
        self.read_records(draft, usage);
        self.read_events(draft);
        if let Some(usage) = usage {
            self.note_ending(draft, usage);
        }
    }

    fn is_at_rest(&self, draft: &Draft) -> bool {
        self.machine.threads.has_finished()
            || self.machine.point().is_some()
            || (self.work - draft.began > 10 * LONGEST_MOVE
                && matches!(self.machine.next_instruction(), Some(Instruction::Turn(_))))
    }

    /// An early end stops the other threads, so they must have their chance before it.
    fn note_ending(&mut self, draft: &mut Draft, usage: Use) {
        match draft.made.ending {
            None | Some(Ending::Limit(..)) => {}
            Some(Ending::Finished) if !self.machine.threads.are_concurrent() => {}
            Some(_) => {
                self.conflicts.add_stop(usage.site);
                self.touch(draft, Resource::Output, usage);
            }
        }
    }

    fn touch(&mut self, draft: &mut Draft, resource: Resource, usage: Use) {
        let rivals = self.conflicts.note(resource, usage, &self.family);
        for &rival in rivals {
            add(&mut draft.made.rivals, rival);
        }
        self.work += rivals.len() as u64;
        if let (Resource::Cell(cell), true) = (resource, draft.is_first && !rivals.is_empty()) {
            draft.made.contested.push((cell, usage.changes));
        }
    }

    fn read_records(&mut self, draft: &mut Draft, usage: Option<Use>) {
        let mut records = std::mem::take(&mut self.records);
        let recorder = &self.machine.store.recorder;
        records.clear();
        recorder.copy_records_since(std::mem::replace(&mut draft.read, recorder.position()), &mut records);
        let mut probed = Object::default();
        for &record in &records {
            let is_printed = record.kind() == RecordKind::Print && record.printed().1 == Stream::Out;
            draft.printed.extend(is_printed.then(|| record.printed().0));
            let is_roll = record == Record::new(RecordKind::Read, Ambient::Dice.cell().0);
            let Some(usage) = usage else {
                // Which loops it was in is not known by now, so no state after it passes for one before.
                draft.made.to.cells ^= if is_roll { fingerprint::of((draft.made.to.cells, 1u32)) } else { 0 };
                continue;
            };
            let (resource, changes) = match record.kind() {
                _ if is_printed => (Resource::Output, true),
                _ if is_roll => {
                    self.conflicts.has_news |= self.fingerprints.note_roll(&self.machine);
                    continue;
                }
                kind @ (RecordKind::Read | RecordKind::Write) => {
                    (Resource::Cell(record.location()), kind == RecordKind::Write)
                }
                RecordKind::Probe => {
                    probed = record.object();
                    (Resource::Cell(probed.prototype_cell()), false)
                }
                RecordKind::Key => {
                    (Resource::Cell(self.machine.store.make_named_cell(probed, Key::from_record(record))), false)
                }
                RecordKind::Create => {
                    add(&mut self.makers, usage.actor.lineage);
                    continue;
                }
                _ => continue,
            };
            self.touch(draft, resource, Use { changes, ..usage });
        }
        self.records = records;
    }

    fn read_events(&mut self, draft: &mut Draft) {
        let members = &mut draft.made.to.members;
        let events = self.machine.threads.take_events();
        draft.has_acted |= events.iter().any(|event| event.action != Action::Proceed(Request::Start));
        let spawned = events.iter().filter(|event| matches!(event.action, Action::Spawn(_))).count();
        let alive = &self.machine.threads.roster.alive;
        for child in &alive[alive.len() - spawned..] {
            let ordinal = child.path.rsplit('.').next().and_then(|last| last.parse().ok()).unwrap_or_default();
            let mut member = self.family.spawn(&mut members[draft.index], ordinal, child.handle);
            member.fingerprint = self.fingerprints.of_thread(child, &self.machine.program);
            members.push(member);
        }
    }

    fn must_stop(&mut self, draft: &mut Draft) -> bool {
        let (Some(point), is_long) = (self.machine.point(), self.work - draft.began >= LONGEST_MOVE) else {
            draft.made.is_cut = true;
            return true;
        };
        if Self::is_solitary(draft) {
            draft.made.is_cut = is_long;
            return is_long;
        }
        if let Some(lock) = self.wanted_lock() {
            // It may never get the lock, and yet whoever takes that first has to know of it.
            let usage = self.usage(draft);
            self.conflicts.note(lock, usage, &self.family);
            return true;
        }
        // Inside its turns, a spin loop that makes objects never repeats a state. At its test it may.
        let is_at_test = || self.machine.next_place().is_some_and(|place| place.role == Role::Test);
        let is_maker = || self.makers.contains(&draft.made.to.members[draft.index].lineage);
        let may_repeat = point == Point::Stop && is_at_test() && self.conflicts.is_stop(draft.made.site) && is_maker();
        draft.made.is_cut = is_long && point == Point::Stop;
        draft.made.is_cut
            || may_repeat
            || !self.machine.threads.can_go_on()
            || self.conflicts.is_stop(self.machine.point_site())
    }

    fn conclude(&mut self, draft: Draft) -> Move {
        let Draft { mut made, index, printed, has_acted, .. } = draft;
        let (machine, to) = (&mut self.machine, &mut made.to);
        let goes_on = made.ending.is_none() && !machine.threads.has_finished();
        let point = if goes_on { machine.point() } else { Some(Point::Stop) };
        to.committed = point.is_none().then_some(index);
        made.trace.is_quiet = goes_on && index != 0 && !has_acted && point.is_some() && made.rivals.is_empty();
        made.trace.is_midway = point != Some(Point::Stop) && (machine.threads.can_go_on() || made.trace.is_quiet);

        if machine.threads.has_finished() {
            self.family.retire(&mut to.members, index);
        }
        (to.roster, to.steps) = (machine.put_down(), machine.steps);
        if goes_on {
            to.members[index].fingerprint = self.fingerprints.of_thread(&to.roster.alive[index], &machine.program);
        }
        to.output = printed.iter().fold(to.output, |output, text| fingerprint::of((output, text)));
        made.trace.printed = printed.into();
        made.trace.writes = self.net_writes();
        for &(cell, delta) in &made.trace.writes {
            let bits = self.machine.store.peek(cell).bits();
            to.cells ^= fingerprint::of((cell, bits)) ^ fingerprint::of((cell, bits ^ delta));
        }
        self.toggle(&made.trace.writes);
        self.work += std::mem::take(&mut self.conflicts.work);
        made
    }

    fn net_writes(&self) -> Box<[(Location, u64)]> {
        let mut writes = Vec::new();
        self.machine.store.recorder.for_each_write_since(Position::default(), |cell, delta| writes.push((cell, delta)));
        writes.order_by_key(|&(cell, _)| cell);
        let cells = writes.chunk_by(|one, other| one.0 == other.0);
        let net = cells.map(|writes| (writes[0].0, writes.iter().fold(0, |net, (_, delta)| net ^ delta)));
        net.filter(|&(_, delta)| delta != 0).collect()
    }
}
