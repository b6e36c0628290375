//! The frames and objects of one moment, read from the log and the store.

pub(super) mod address;
pub(super) mod calls;
pub(super) mod effects;
pub(super) mod fields;
pub(super) mod heap;
pub(super) mod preview;
pub(super) mod reader;
mod results;
pub(super) mod variables;

use std::rc::Rc;

use self::calls::{Call, Spot, Standing};
use self::effects::Effects;
use self::fields::{Field, Held, Name};
use self::heap::MomentHeap;
use self::reader::Reader;
use super::Viewer;
use super::fold::{build_graph, hidden_calls};
use super::graph_model::{Content, Fold, Graph, GraphFrame, Slot};
use super::shapes::{Precedents, find_shapes};
use super::timeline::search::{self, Direction};
use super::timeline::trail::{Met, Trail, is_quiet};
use crate::bytecode::Instruction;
use crate::history::{Position, RecordKind, ThreadId};
use crate::machine::Ending;
use crate::store::Kind;
use crate::value::Object;

/// Every async call of a run, with the index of the chunk in which it began.
pub type AsyncCalls = Vec<(usize, Object)>;

pub(super) struct Scene<'a> {
    pub heap: MomentHeap<'a>,
    pub frames: Vec<(Call, Vec<Field>)>,
    thread_names: Vec<String>,
}

/// This many objects at the end of a run tell what shapes its classes make.
const PRECEDENT_BUDGET: usize = 80;
const MOST_AWAITING: usize = 24;

impl Viewer<'_> {
    /// The state just before a step. Without a `fold`, it has just the variables and every object that they reach.
    pub fn graph(&mut self, step: u32, fold: Option<&Fold>) -> Graph {
        self.graph_at(self.spot_before(step), fold)
    }

    /// The state when a step's statement or test has just ended: its block is still open, and a loop has yet to update.
    pub fn graph_after(&mut self, step: u32, fold: Option<&Fold>) -> Graph {
        let spot = self.spot_after(self.run.log.position_of(step));
        self.graph_at(spot.unwrap_or_else(|| self.spot_before(step.saturating_add(1))), fold)
    }

    fn graph_at(&mut self, spot: Spot, fold: Option<&Fold>) -> Graph {
        let precedents = self.memo.precedents.clone().unwrap_or_else(|| {
            let sample = Fold { budget: PRECEDENT_BUDGET, ..Fold::default() };
            Rc::new(Precedents::from_graph(&self.shapeless(self.spot_before(u32::MAX), Some(&sample))))
        });
        let mut graph = self.shapeless(spot, fold);
        find_shapes(&mut graph, &precedents);
        self.memo.precedents = Some(precedents);
        graph
    }

    fn shapeless(&mut self, spot: Spot, fold: Option<&Fold>) -> Graph {
        let Scene { heap, mut frames, thread_names } = self.scene(spot);
        if fold.is_some() {
            heap.reader().add_results(spot, &mut frames);
        }
        let mut shown = Vec::with_capacity(frames.len());
        for stack in frames.chunk_by(|one, other| one.0.thread == other.0.thread) {
            let thread: &String = &thread_names[stack[0].0.thread.0 as usize];
            let hidden = fold.map_or(0..0, |fold| hidden_calls(thread, stack.len(), fold));
            for (call, variables) in stack {
                let (id, name, variables) = if hidden.contains(&call.depth) {
                    let targets = variables.iter().filter_map(|field| heap.target(field));
                    (String::new(), String::new(), targets.map(|target| Slot::new("", Content::Ref(target))).collect())
                } else {
                    let name = heap.reader().call_name(&call.code, &call.state);
                    (call.id.to_string(), name, variables.iter().map(|field| heap.variable(call, field)).collect())
                };
                shown.push(GraphFrame { id, name, thread: thread.clone(), variables, folded: false });
            }
        }
        build_graph(&heap, shown, fold)
    }

    pub(super) fn spot_before(&self, step: u32) -> Spot {
        let position = self.run.log.position_of(step);
        let site = match (self.run.log.cursor(position).peek(), self.run.ending) {
            (Some(record), _) => Some(record.site()),
            (None, Ending::Threw(_, site) | Ending::Limit(_, site) | Ending::Prompt(_, site)) => Some(site),
            (None, _) => None,
        };
        let standing = site.and_then(|site| Standing::at(&self.run.program, site));
        Spot { position, thread: self.thread_of(step), standing }
    }

    /// Where the frame that takes the step at a position is done with it. `None` if it throws or never gets there.
    pub(super) fn spot_after(&self, step: Position) -> Option<Spot> {
        let (log, program) = (&self.run.log, &self.run.program);
        let site = log.cursor(step).peek().filter(|record| record.kind() == RecordKind::Step)?.site();
        let mut trail = Trail::past(log, step);
        let (position, next) = loop {
            match trail.follow(Direction::Forward, is_quiet)? {
                (position, Met::Edge(entry)) if entry.record.is_stop() => break (position, entry.record),
                (_, Met::Edge(_)) => return None,
                (position, Met::Own(entry)) if matches!(entry.record.kind(), RecordKind::Step | RecordKind::Mark) => {
                    break (position, entry.record);
                }
                _ => {}
            }
        };
        Some(Spot { position, thread: trail.thread, standing: Standing::between(program, site, next.site()) })
    }

    /// Winds the store to a spot, and reads the frames there.
    pub(super) fn scene(&mut self, spot: Spot) -> Scene<'_> {
        let run = self.run.clone();
        self.playback.move_to(spot.position);
        let range = Position::default()..spot.position;
        let last_step = search::find(
            &run.log,
            range,
            Direction::Back,
            |chunk| chunk.summary.steps > 0,
            |entry| entry.record.is_stop(),
        );
        let (effects, stacks) = Effects::between(&run, last_step.unwrap_or(spot.position), spot.position);
        let thread_names = (0..stacks.len() as u32).map(|thread| self.thread_name(ThreadId(thread))).collect();
        let (awaiting, notes) = (self.async_calls(), self.thread_notes(spot.position, &stacks));
        let mut reader = Reader::new(self.playback.machine, &run);

        let calls = Call::all(&reader, stacks, spot);
        let returned = run.log.cursor(spot.position).next().filter(|entry| entry.record.kind() == RecordKind::Return);
        let mut variables = reader.frame_variables(&calls, returned.map(|entry| (spot.thread, entry)));
        let begun = awaiting.iter().take_while(|&&(chunk, _)| chunk <= spot.position.chunk);
        let awaiting: Vec<Object> =
            begun.map(|&(_, call)| call).filter(|&call| reader.is_awaiting(call)).take(MOST_AWAITING).collect();
        if let Some(top_level) = variables.first_mut() {
            let name = |number| if awaiting.len() == 1 { Name::Word("(awaiting)") } else { Name::Awaiting(number) };
            let field = |(number, &call): (u32, &Object)| Field::fixed(name(number), Held::Value(call.into()));
            top_level.extend((1..).zip(&awaiting).map(field));
        }
        for (thread, name, text) in notes {
            if let Some(innermost) = calls.iter().rposition(|call| call.thread == thread) {
                variables[innermost].push(Field::text(name, text));
            }
        }

        Scene {
            heap: MomentHeap::new(reader, effects),
            frames: calls.into_iter().zip(variables).collect(),
            thread_names,
        }
    }

    /// A call that awaits is held by a promise, and that often by nothing that a variable reaches.
    fn async_calls(&mut self) -> Rc<AsyncCalls> {
        let (run, store) = (&self.run, &self.playback.machine.store);
        let find = || {
            let mut instructions = run.program.own_functions().flat_map(|code| &code.instructions);
            let has_any = instructions.any(|it| matches!(it, Instruction::NewCoroutine(Kind::AsyncCall)));
            let chunks = run.log.chunks().iter().enumerate().filter(|(_, chunk)| has_any && chunk.summary.promoted > 0);
            let records = chunks.flat_map(|(index, chunk)| chunk.records.iter().map(move |record| (index, record)));
            let made = records.filter(|(_, record)| record.kind() == RecordKind::Create);
            let made = made.map(|(index, record)| (index, record.object()));
            Rc::new(made.filter(|&(_, object)| store.is(object, Kind::AsyncCall)).collect())
        };
        self.memo.async_calls.get_or_insert_with(find).clone()
    }
}
