//! The reversible machine at a step: the current function's instructions beside their inverses, and the tops of the
//! history's two stacks. The writes of the log are its value stack, and the transfers of control its label stack.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Viewer;
use super::picture::address::Address;
use super::picture::fields::{Contents, Held};
use super::picture::reader::Reader;
use crate::bytecode::{Code, Instruction, Inverse, Place, Role, Storage, Target};
use crate::history::{Entry, Exit, FrameState, Position, RecordKind};
use crate::store::{Key, Property};
use crate::value::{Location, Object, Value};

const INSTRUCTIONS_AROUND: Target = 100;
const STACK_TOP: usize = 8;
/// How far back to look for the top of a stack, and how many objects to search for the owner of a cell.
const MOST_RECORDS: usize = 50_000;
const MOST_OBJECTS: usize = 2_000;

#[derive(Default)]
pub struct Workings {
    pub function: String,
    pub listing: Vec<Listed>,
    /// The index of the instruction that runs next.
    pub next: Option<Target>,
    /// Topmost first.
    pub values: Vec<Stacked>,
    pub labels: Vec<Stacked>,
}

pub struct Listed {
    pub index: Target,
    pub line: Option<u32>,
    pub forward: String,
    pub inverse: String,
    pub rule: Option<&'static str>,
}

pub struct Stacked {
    pub text: String,
    pub thread: String,
    /// The calls and loop turns that led there.
    pub path: String,
}

impl Viewer<'_> {
    pub fn workings(&mut self, step: u32) -> Workings {
        let (run, position) = (self.run.clone(), self.run.log.position_of(step));
        self.playback.move_to(position);
        let mut workings = Workings::default();
        let (mut cursor, mut undone) = (run.log.cursor(position), FxHashMap::default());
        let next = cursor.peek().and_then(|record| run.program.locate(record.site()));
        let (code, at) = next.unwrap_or((&run.program.script, run.program.script.instructions.len() as Target - 1));
        let stacks = run.log.stacks_at(position);
        let thread = cursor.chunk().map_or(0, |chunk| chunk.strand.thread.0 as usize);
        let mut reader = Reader::new(self.playback.machine, &run);
        let frame = stacks.get(thread).and_then(|stack| stack.last()).cloned().unwrap_or_default();
        workings.function = reader.call_name(code, &frame);
        workings.next = next.map(|(_, at)| at);
        let shown =
            at.saturating_sub(INSTRUCTIONS_AROUND)..(at + INSTRUCTIONS_AROUND).min(code.instructions.len() as Target);
        workings.listing = shown.map(|index| listed(&mut reader, code, index)).collect();

        let (owners, mut entries) = (cell_names(&mut reader, &stacks), Vec::new());
        let mut counts = [0, 0];
        for _ in 0..MOST_RECORDS {
            let Some(entry) = cursor.previous().filter(|_| counts != [STACK_TOP; 2]) else { break };
            let is_label = match entry.record.kind() {
                RecordKind::Write | RecordKind::Local | RecordKind::SmallLocal => false,
                RecordKind::Step | RecordKind::Enter | RecordKind::Return | RecordKind::Leave | RecordKind::Resume => {
                    true
                }
                _ => continue,
            };
            let old = (entry.record.kind() == RecordKind::Write).then(|| {
                let location = entry.record.location();
                let bits = undone.entry(location).or_insert(reader.store.peek(location).bits());
                *bits ^= entry.value;
                (location, Value::from_bits(*bits))
            });
            // Key orders, and the cells of the library's own objects, would only be noise.
            let is_named = old.is_none_or(|(location, _)| owners.contains_key(&location));
            if is_named && counts[usize::from(is_label)] < STACK_TOP {
                counts[usize::from(is_label)] += 1;
                let thread = cursor.chunk().map(|chunk| chunk.strand.thread).unwrap_or_default();
                let stack = stack_at(&reader, cursor.position(), thread.0);
                let text = match old {
                    Some((location, old)) => was(&mut reader, &owners[&location], old),
                    None => describe(&mut reader, entry, stack.last().cloned().unwrap_or_default()),
                };
                entries.push((is_label, text, thread, path(&mut reader, &stack)));
            }
        }
        for (is_label, text, thread, path) in entries {
            let stacked = Stacked { text, thread: self.thread_name(thread), path };
            if is_label { &mut workings.labels } else { &mut workings.values }.push(stacked);
        }
        workings
    }
}

fn stack_at(reader: &Reader, position: Position, thread: u32) -> Vec<FrameState> {
    reader.run.log.stacks_at(position).into_iter().nth(thread as usize).unwrap_or_default()
}

fn line_of(reader: &Reader, place: &Place) -> Option<u32> {
    reader.run.source.span(place.node).map(|span| reader.run.source.line_of(span.start))
}

fn slot_name(code: &Code, slot: usize) -> String {
    let mut variables = code.scopes.iter().flat_map(|scope| &scope.variables);
    match variables.find(|variable| matches!(variable.storage, Storage::Local(own) if usize::from(own) == slot)) {
        Some(variable) => variable.name.to_string(),
        None if code.loops.iter().any(|it| usize::from(it.counter) == slot) => "turn count".into(),
        None => format!("slot {slot}"),
    }
}

fn listed(reader: &mut Reader, code: &Code, index: Target) -> Listed {
    use Instruction::*;
    let (mut instruction, place) = (code.instructions[index as usize], &code.places[index as usize]);
    let spelled = format!("{instruction:?}");
    let name = spelled.split(|character: char| !character.is_alphabetic()).next().unwrap_or_default();
    let operand = match instruction {
        Constant(literal) => reader.text(literal.value()),
        Turn(slot) | GetLocal(slot) | SetLocal(slot) => slot_name(code, slot.into()),
        GetScoped(..) | SetScoped(..) | GetLexical(..) | SetLexical(..) => {
            variable_name(reader, code, instruction, place)
        }
        GetGlobal { name, .. }
        | SetGlobal(_, name)
        | DeclareGlobal(name)
        | DefineGlobal(name)
        | Closure { name, .. } => reader.store.text(name),
        Call(_, name) | Construct(_, name) | CallSpread(name) | ConstructSpread(name) | CheckInitialised(name) => {
            reader.store.text(name)
        }
        GetField(key) | GetMethod(key) | SetField(key) => reader.store.key_text(key),
        Binary(operator) => format!("{operator:?}"),
        Unary(operator) => format!("{operator:?}"),
        CallHook(hook, _) => format!("{hook:?}"),
        Increment(by) => by.to_string(),
        Pick(count) | Lift(count) | Bury(count) => count.to_string(),
        JumpIf(truth, target) => format!("{truth} → {target}"),
        Mark(_) if place.role != Role::None => format!("{:?}", place.role),
        _ => instruction.target_mut().map_or(String::new(), |target| format!("→ {target}")),
    };
    let inverse = match instruction.meaning().1 {
        Inverse::Nothing => String::new(),
        Inverse::PopLabel => "pop label".into(),
        Inverse::Restore => format!("restore {operand}"),
        Inverse::Unmake => "unmake".into(),
        Inverse::Uncall => format!("uncall {operand}"),
        Inverse::Reenter => "pop label, re-enter".into(),
    };
    let (forward, inverse) = (format!("{name} {operand}").trim_end().into(), inverse.trim_end().into());
    Listed { index, line: line_of(reader, place), forward, inverse, rule: place.rule.map(|rule| rule.text().name) }
}

/// An instruction that cannot fail has no name of its own, but one of the scopes around it has.
fn variable_name(reader: &Reader, code: &Code, instruction: Instruction, place: &Place) -> String {
    use Instruction::*;
    let (storage, holder, name) = match instruction {
        GetScoped(at, name) | SetScoped(at, name) => (Storage::Captured(at.index), Some(at.slot), name),
        GetLexical(cell, name) | SetLexical(cell, name) => (Storage::Lexical(cell), None, name),
        _ => return String::new(),
    };
    let scopes =
        code.scopes_around(place).filter(|scope| holder.is_none() || scope.heap.map(|heap| heap.slot) == holder);
    let declared = scopes.flat_map(|scope| &scope.variables).find(|variable| variable.storage == storage);
    declared.map_or_else(|| reader.store.text(name), |variable| variable.name.to_string())
}

/// What to call the cells of the top level's variables and of the objects nearest to the frames.
fn cell_names(reader: &mut Reader, stacks: &[Vec<FrameState>]) -> FxHashMap<Location, String> {
    let (mut names, mut pending) = (FxHashMap::default(), Vec::new());
    for variable in reader.run.program.script.scopes.iter().take(1).flat_map(|scope| &scope.variables) {
        if let Storage::Lexical(cell) | Storage::Global(cell) = variable.storage {
            names.insert(cell, variable.name.to_string());
            pending.push(reader.store.peek(cell));
        }
    }
    pending.splice(
        ..0,
        stacks.iter().flat_map(|stack| stack.iter().rev().take(STACK_TOP)).flat_map(|frame| frame.slots.clone()),
    );
    let (mut seen, mut contents, mut next) = (FxHashSet::<Object>::default(), Contents::default(), 0);
    while let Some(&value) = pending.get(next).filter(|_| seen.len() < MOST_OBJECTS) {
        next += 1;
        let Some(object) = reader.drawn(value).filter(|&object| seen.insert(object)) else { continue };
        let label = reader.label(object);
        reader.read(object, &mut contents);
        let length = reader.store.property_cell(object, Key::named(crate::store::atom::LENGTH));
        names.extend(length.map(|cell| (cell, format!("length of {label}"))));
        for slot in 0..contents.len().min(MOST_OBJECTS) {
            let Some(field) = reader.field(object, &contents, slot) else { continue };
            if let Some(Address::Heap(cells)) =
                field.address.filter(|_| !reader.store.is(object, crate::store::Kind::TypedArray))
            {
                names.insert(cells.first, format!("{} of {label}", reader.name_text(&field.name)));
            }
            if let Held::Value(value) = field.held {
                pending.extend(value.is_object().then_some(value));
            }
        }
    }
    names
}

fn was(reader: &mut Reader, name: &str, old: Value) -> String {
    match reader.store.unpack(old) {
        Some(Property::Data(value, _)) => format!("{name} was {}", reader.text(value)),
        Some(Property::Accessor { .. }) => format!("{name} was an accessor"),
        None => format!("{name} had no value"),
    }
}

/// Any entry but a `Write`, given the frame that was current just before it.
fn describe(reader: &mut Reader, entry: Entry, frame: FrameState) -> String {
    let program = reader.run.program.clone();
    if let Some((slot, _)) = entry.local() {
        let code = reader.code_of(frame.slot(0)).unwrap_or(&program.script).clone();
        return was(reader, &slot_name(&code, slot), frame.slot(slot));
    }
    let what = match entry.record.kind() {
        RecordKind::Leave if entry.record.exit() == Exit::Threw => return "left by an exception".into(),
        RecordKind::Leave => return "suspended".into(),
        RecordKind::Enter => "called",
        RecordKind::Return => "returned",
        RecordKind::Resume => "went on",
        _ => "stepped",
    };
    let located = program.locate(entry.record.site());
    match located.and_then(|(code, at)| Some((at, line_of(reader, &code.places[at as usize])?))) {
        Some((at, line)) => format!("{what} at {at}, line {line}"),
        None => "started".into(),
    }
}

fn path(reader: &mut Reader, stack: &[FrameState]) -> String {
    let (program, skipped) = (reader.run.program.clone(), stack.len().saturating_sub(4));
    let mut parts: Vec<String> = (skipped > 0).then(|| "…".into()).into_iter().collect();
    for frame in &stack[skipped..] {
        let code = reader.code_of(frame.slot(0)).unwrap_or(&program.script).clone();
        parts.push(reader.call_name(&code, frame));
        let loops =
            frame.site.and_then(|site| code.place_of(site)).into_iter().flat_map(|place| code.loops_around(place));
        let turns: Vec<String> =
            loops.map(|around| format!("turn {}", frame.slot(around.counter.into()).payload())).collect();
        parts.extend(turns.into_iter().rev());
    }
    parts.join(" › ")
}
