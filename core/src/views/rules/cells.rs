//! The machine's state as the nested cells of a K configuration.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::continuation::{self, abbreviated};
use super::tracer::{Partial, Tracer};
use crate::history::{FrameState, RecordKind, ThreadId};
use crate::machine::{Frame, Machine};
use crate::session::Run;
use crate::sorting::Sort;
use crate::store::{Key, Kind, atom};
use crate::value::{Object, Value};
use crate::views::graph_model::NodeKind;
use crate::views::picture::address::{Address, FrameId};
use crate::views::picture::calls::{Call, Standing};
use crate::views::picture::fields::{Contents, Field, Held, Name};
use crate::views::picture::reader::Reader;

const MOST_CALLERS: usize = 6;
const MOST_THREADS: usize = 8;
const MOST_NAMES: usize = 40;
const MOST_OBJECTS: usize = 40;
const MOST_FIELDS: usize = 12;
const LONGEST_VALUE: usize = 60;
const LAST_LINES: usize = 6;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cell {
    pub name: String,
    pub entries: Vec<CellEntry>,
    pub cells: Vec<Cell>,
}

/// `key ↦ value` in a cell that is a map, and otherwise one item of a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CellEntry {
    pub key: Option<String>,
    pub value: String,
}

impl Cell {
    fn list(name: &str, items: impl IntoIterator<Item = String>) -> Cell {
        let entries = items.into_iter().map(|value| CellEntry { key: None, value }).collect();
        Cell { name: name.into(), entries, cells: Vec::new() }
    }

    fn map(name: &str, pairs: impl IntoIterator<Item = (String, String)>) -> Cell {
        let entries = pairs.into_iter().map(|(key, value)| CellEntry { key: Some(key), value }).collect();
        Cell { name: name.into(), entries, cells: Vec::new() }
    }

    fn nest(name: &str, cells: Vec<Cell>) -> Cell {
        Cell { name: name.into(), entries: Vec::new(), cells }
    }

    fn is_empty(&self) -> bool {
        self.entries.is_empty() && self.cells.is_empty()
    }
}

/// Short numbers for a run's locations and objects, given as they are first shown.
#[derive(Default)]
pub struct Labels {
    locations: FxHashMap<String, usize>,
    objects: FxHashMap<Object, usize>,
}

/// A frame of the learner's, taken out of the machine.
struct Live {
    call: Call,
    next: u32,
    partial: Partial,
    /// The node that it is waiting in.
    hole: Option<crate::lang::ir::NodeId>,
}

/// A thread's frames, innermost first, and how many more it has.
fn live_frames(tracer: &mut Tracer, thread: ThreadId, most: usize, is_after: bool) -> (Vec<Live>, usize) {
    let frames = tracer.machine.stack_of(thread).map_or(&[][..], |stack| &stack.frames);
    let visible: Vec<Frame> = frames.iter().rev().filter(|frame| !frame.hidden).copied().collect();
    let live = |(index, frame): (usize, &Frame)| {
        let partial = tracer.partial(frame);
        let (code, stack) = (tracer.machine.code_of(frame).clone(), tracer.machine.stack_of(thread)?);
        let is_waiting = index > 0 || stack.frame().hidden;
        let last = frame.pc.saturating_sub(1);
        // Just after a rule, the block that it ended is still in view.
        let standing = if is_waiting { last } else { partial.last.filter(|_| is_after).unwrap_or(frame.pc) };
        let standing = Standing { function: code.id, at: frame.pc, scope: code.places.get(standing as usize)?.scope };
        let state =
            FrameState { slots: stack.stack[frame.base as usize..][..code.slots].to_vec(), ..FrameState::default() };
        let hole = (index > 0).then(|| code.places[last as usize].node);
        let call = Call { id: FrameId(frame.context), thread, depth: frame.depth as usize, code, standing, state };
        Some(Live { call, next: frame.pc, partial, hole })
    };
    (visible.iter().take(most).enumerate().filter_map(live).collect(), visible.len().saturating_sub(most))
}

/// `k`, `env` and `callStack` are those of one thread. Cells that the program has no use for are left out.
pub fn of(tracer: &mut Tracer, run: &Rc<Run>, labels: &mut Labels, thread: ThreadId, is_after: bool) -> Vec<Cell> {
    let (own, deeper) = live_frames(tracer, thread, 1 + MOST_CALLERS, is_after);
    let threads = tracer.machine.threads.clone();
    let others = threads.roster.alive.iter().filter(|other| other.id != thread).take(MOST_THREADS);
    let others: Vec<_> = others.map(|other| (other, live_frames(tracer, other.id, 1, false).0)).collect();
    let output = Cell::list("output", last_lines(&tracer.machine, run));
    let mut writer = Writer::new(&mut tracer.machine, run, labels);

    let mut cells = writer.frame(own.first());
    let callers = own.iter().skip(1).map(|caller| {
        Cell::nest(&writer.reader.call_name(&caller.call.code, &caller.call.state), writer.frame(Some(caller)))
    });
    let mut call_stack = Cell::nest("callStack", callers.collect());
    call_stack.entries = Cell::list("", (deeper > 0).then(|| format!("and {deeper} more below"))).entries;
    let holds = |writer: &mut Writer, thread: ThreadId| {
        let holder = threads.roster.alive.iter().filter(|live| live.id == thread);
        let mut keys: Vec<String> =
            holder.flat_map(|live| threads.roster.held_by(live.handle)).map(|key| writer.value(key)).collect();
        keys.order();
        keys
    };
    let held = Cell::list("holds", holds(&mut writer, thread));
    let busy = threads
        .roster
        .alive
        .iter()
        .flat_map(|live| holds(&mut writer, live.id).into_iter().map(|key| (key, format!("thread {}", live.path))));
    let busy = Cell::map("busy", busy.collect::<Vec<_>>());
    let others = others.iter().map(|(other, frames)| {
        let mut cells = writer.frame(frames.first());
        cells.extend(Some(Cell::list("holds", holds(&mut writer, other.id))).filter(|cell| !cell.is_empty()));
        Cell::nest(&format!("thread {}", other.path), cells)
    });
    let others = Cell::nest("threads", others.collect());
    let ended =
        threads.journal.threads.iter().filter(|known| threads.roster.alive.iter().all(|live| live.path != known.path));
    let ended = Cell::list(
        "ended",
        ended
            .rev()
            .take(MOST_THREADS)
            .map(|known| format!("thread {}", known.path))
            .collect::<Vec<_>>()
            .into_iter()
            .rev(),
    );
    let (store, classes) = writer.store();
    cells.push(store);
    cells.extend([call_stack, classes, others, held, busy, ended, output].into_iter().filter(|cell| !cell.is_empty()));
    cells
}

/// The copy has printed a start of what the run did.
fn last_lines(machine: &Machine, run: &Run) -> Vec<String> {
    let (mut left, mut texts) = (machine.store.recorder.printed(), VecDeque::new());
    for chunk in run.log.chunks().iter().filter(|chunk| chunk.summary.printed > 0) {
        if left > chunk.summary.printed + (LAST_LINES * 1000) as u32 {
            left -= chunk.summary.printed;
            continue;
        }
        for record in chunk.records.iter().filter(|record| record.kind() == RecordKind::Print) {
            let Some(rest) = left.checked_sub(machine.store.units(record.printed().0).len() as u32) else { break };
            left = rest;
            texts.push_back(record.printed().0);
        }
        if left == 0 {
            break;
        }
    }
    let text: String = texts.iter().rev().take(50).rev().map(|&text| machine.store.text(text)).collect();
    let lines: Vec<String> =
        text.lines().rev().take(LAST_LINES).map(|line| line.chars().take(2 * LONGEST_VALUE).collect()).collect();
    lines.into_iter().rev().collect()
}

/// Words values, and gathers the locations and objects that it has mentioned into the store.
struct Writer<'a> {
    reader: Reader<'a>,
    labels: &'a mut Labels,
    locations: Vec<(usize, String)>,
    objects: Vec<Object>,
}

impl<'a> Writer<'a> {
    fn new(machine: &'a mut Machine, run: &Rc<Run>, labels: &'a mut Labels) -> Self {
        Writer { reader: Reader::new(machine, run), labels, locations: Vec::new(), objects: Vec::new() }
    }

    fn value(&mut self, value: Value) -> String {
        let Some(object) = self.reader.drawn(value) else {
            return abbreviated(&self.reader.text(value), LONGEST_VALUE);
        };
        if !self.objects.contains(&object) {
            self.objects.push(object);
        }
        let next = self.labels.objects.len() + 1;
        format!("@{}", self.labels.objects.entry(object).or_insert(next))
    }

    fn held(&mut self, held: &Held) -> String {
        match held {
            Held::Value(value) => self.value(*value),
            Held::Text(text) => text.to_string(),
        }
    }

    fn location(&mut self, address: Address, held: &Held) -> String {
        let next = self.labels.locations.len() + 1;
        let number = *self.labels.locations.entry(address.text(self.reader.store)).or_insert(next);
        let value = self.held(held);
        self.locations.push((number, value));
        format!("L{number}")
    }

    /// The variables that a function has captured, innermost first.
    fn captured(&mut self, function: Value) -> Vec<Field> {
        let (mut fields, mut scope) = (Vec::new(), self.reader.scope_of(function));
        while let Some(inner) = scope.take() {
            let mut own = Vec::new();
            self.reader.scope_variables(inner, &mut own);
            if let Some(Field { held: Held::Value(outer), .. }) = own.pop_if(|field| field.address.is_none()) {
                scope = outer.as_object();
            }
            fields.extend(own.into_iter().rev());
        }
        fields
    }

    /// Outermost first, from fields that come innermost first.
    fn bindings(&mut self, fields: Vec<Field>) -> Vec<(String, String)> {
        let mut seen = FxHashSet::default();
        let named = fields.into_iter().map(|field| (self.reader.name_text(&field.name), field));
        let shown: Vec<_> = named.filter(|(name, _)| seen.insert(name.clone())).take(MOST_NAMES).collect();
        shown
            .into_iter()
            .rev()
            .filter_map(|(name, field)| Some((name, self.location(field.address?, &field.held))))
            .collect()
    }

    /// Its `k` and `env`. Of the top level's names, a function's `env` has those that the function uses.
    fn frame(&mut self, frame: Option<&Live>) -> Vec<Cell> {
        let Some(Live { call, next, partial, hole }) = frame else {
            return vec![Cell::list("k", []), Cell::map("env", [])];
        };
        let mut fields = self.reader.own_variables(call);
        fields.reverse();
        fields.extend(self.captured(call.state.slot(0)));
        let script = self.reader.run.program.script.clone();
        let standing = Standing { function: script.id, at: 0, scope: 0 };
        let top_level = Call { code: script, standing, state: FrameState::default(), ..*call };
        let is_used =
            |field: &Field| matches!(&field.name, Name::Variable(name) if call.code.function.free.contains(name));
        fields.extend(self.reader.own_variables(&top_level).into_iter().rev().filter(is_used));
        let env = Cell::map("env", self.bindings(fields));

        let finished: Vec<_> =
            partial.milestones.iter().map(|&(milestone, value)| (milestone, self.value(value))).collect();
        vec![Cell::list("k", continuation::of(&call.code, &self.reader.run.source, *next, &finished, *hole)), env]
    }

    /// The `store` and `classes` cells.
    fn store(mut self) -> (Cell, Cell) {
        let (mut objects, mut classes) = (Vec::new(), Vec::new());
        while let Some(&object) = self.objects.get(objects.len()).filter(|_| objects.len() < MOST_OBJECTS) {
            let text = self.object(object);
            objects.push((self.labels.objects.get(&object).copied().unwrap_or_default(), text));
            classes.extend((self.reader.kind(object) == NodeKind::Class).then(|| self.class(object)));
        }
        let labelled = |mut entries: Vec<(usize, String)>, mark: &'static str| {
            entries.order();
            entries.dedup();
            entries.into_iter().map(move |(number, text)| (format!("{mark}{number}"), text))
        };
        classes.order();
        (Cell::map("store", labelled(self.locations, "L").chain(labelled(objects, "@"))), Cell::map("classes", classes))
    }

    fn object(&mut self, object: Object) -> String {
        let (kind, label) = (self.reader.kind(object), self.reader.label(object));
        if let Some(code) = self.reader.code_of(object.into()).filter(|_| kind == NodeKind::Function).cloned() {
            let source = self.reader.run.source.clone();
            let text = abbreviated(source.span(code.node).map_or("", |span| &source.text()[span]), 40);
            let mut captured = self.captured(object.into());
            captured.retain(|field| matches!(&field.name, Name::Variable(name) if code.function.free.contains(name)));
            let bindings: Vec<String> =
                self.bindings(captured).into_iter().map(|(name, location)| format!("{name} ↦ {location}")).collect();
            return format!("closure({text}, {{{}}})", bindings.join(", "));
        }
        let mut contents = Contents::default();
        self.reader.read(object, &mut contents);
        let mut parts = Vec::new();
        for slot in 0..contents.len().min(MOST_FIELDS) {
            let Some(field) = self.reader.field(object, &contents, slot) else { continue };
            let is_bare = slot < contents.elements as usize || kind == NodeKind::Set;
            let name = if is_bare { String::new() } else { format!("{}: ", self.reader.name_text(&field.name)) };
            parts.push(name + &self.held(&field.held));
        }
        parts.extend((contents.len() > MOST_FIELDS).then(|| "…".into()));
        match (self.reader.store.kind(object), parts.join(", ")) {
            (Kind::Array, parts) if label == "Array" => format!("[{parts}]"),
            (_, parts) if parts.is_empty() && kind == NodeKind::Class => label,
            (_, parts) if parts.is_empty() => format!("{label} {{}}"),
            (_, parts) => format!("{label} {{ {parts} }}"),
        }
    }

    fn class(&mut self, class: Object) -> (String, String) {
        let store = &mut *self.reader.store;
        let parent = store.prototype(class).and_then(|parent| store.function_name(parent));
        let prototype = store.get_data(class, Key::named(atom::PROTOTYPE)).and_then(Value::as_object);
        let keys = prototype.map_or(Vec::new(), |prototype| store.named_keys(prototype));
        let methods = keys.into_iter().filter(|&key| key != Key::named(atom::CONSTRUCTOR)).take(MOST_FIELDS);
        let methods: Vec<String> = methods.map(|key| format!("{}()", store.key_text(key))).collect();
        let extends = parent.map_or(String::new(), |parent| format!("extends {parent} "));
        (store.function_name(class).unwrap_or("(anonymous)".into()), format!("{extends}{{{}}}", methods.join(", ")))
    }
}
