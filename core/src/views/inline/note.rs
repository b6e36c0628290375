//! What one step wrote, under the names that its text uses.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::bytecode::Role;
use crate::history::{Position, RecordKind};
use crate::lang::ir::BindingKind;
use crate::store::Kind;
use crate::value::Object;
use crate::views::Viewer;
use crate::views::fold::Heap;
use crate::views::graph_model::NodeKind;
use crate::views::picture::calls::{Call, Spot, Standing};
use crate::views::picture::effects::Effects;
use crate::views::picture::fields::{Field, Name};
use crate::views::picture::heap::MomentHeap;
use crate::views::picture::reader::Reader;
use crate::views::picture::variables::result;
use crate::views::timeline::search::Direction;
use crate::views::timeline::trail::{Met, Trail, is_boundary, is_quiet};

/// Pairs such as `node.next` and `= null`, or `returns` and `5`.
pub type Note = Vec<(String, String)>;

/// Of a step that does more, such as a sort, only the last records are read.
const MOST_RECORDS: usize = 4096;
/// How far from a variable, and through how many objects, a written field is looked for.
const LONGEST_PATH: usize = 3;
const MOST_OBJECTS: usize = 200;
/// An object with more changed slots than this is shown whole.
const MOST_CHANGES: usize = 2;
const MOST_ITEMS: usize = 6;

impl Viewer<'_> {
    /// For the step or the entry of a function at a position.
    pub(super) fn note(&mut self, position: Position) -> Option<Note> {
        let run = self.run.clone();
        let site = run.log.cursor(position).peek()?.site();
        let is_entry = run.program.place_of(site)?.role == Role::Entry;
        let spot = if is_entry { self.first_spot(position)? } else { self.spot_after(position)? };
        let effects = self.own_effects(spot);
        let mut stacks = run.log.stacks_at(spot.position);
        for (thread, stack) in (0..).zip(&mut stacks) {
            stack.drain(..stack.len().saturating_sub(usize::from(thread == spot.thread.0)));
        }
        self.playback.move_to(spot.position);
        let mut reader = Reader::new(self.playback.machine, &run);
        let call = Call::all(&reader, stacks, spot).pop()?;
        let mut variables = reader.own_variables(&call);
        if is_entry {
            let declared = call.code.scopes.first()?.variables.iter().filter(|it| it.kind == BindingKind::Parameter);
            let names: Vec<Name> = declared.map(|variable| Name::Variable(variable.name.clone())).collect();
            let parameters = variables.iter().filter(|field| names.contains(&field.name));
            return Some(
                parameters
                    .map(|field| (reader.name_text(&field.name), format!("= {}", reader.preview_field(field))))
                    .collect(),
            );
        }

        let text = &run.source.text()[self.outline.focus(site)?];
        let words: Vec<&str> = text.split(|it: char| !it.is_alphanumeric() && it != '_' && it != '$').collect();
        let mut seen = FxHashSet::default();
        variables.extend(reader.outer_variables(&call));
        let heap = MomentHeap::new(reader, effects);
        variables.retain(|field| match &field.name {
            Name::Variable(name) => {
                (words.contains(&&**name) || heap.is_written(&call, field)) && seen.insert(name.clone())
            }
            _ => false,
        });
        let mut note = changes(&heap, &call, &variables);
        if let Some(returned) =
            run.log.cursor(spot.position).next().filter(|entry| entry.record.kind() == RecordKind::Return)
        {
            note.push(("returns".into(), heap.reader().preview(result(&call.code, call.state.slot(1), returned))));
        }
        Some(note)
    }

    /// Where a function has bound its parameters.
    fn first_spot(&self, entry: Position) -> Option<Spot> {
        let mut trail = Trail::past(&self.run.log, entry);
        loop {
            match trail.follow(Direction::Forward, |_| false)? {
                (position, Met::Own(entry)) if is_boundary(entry.record) => {
                    return Some(Spot {
                        position,
                        thread: trail.thread,
                        standing: Standing::at(&self.run.program, entry.record.site()),
                    });
                }
                (_, Met::Edge(_)) => return None,
                _ => {}
            }
        }
    }

    /// What a frame itself did since its last boundary. A loop's update goes with the test after it.
    fn own_effects(&self, spot: Spot) -> Effects {
        let (log, program) = (&self.run.log, &self.run.program);
        let role = |site| program.place_of(site).map(|place| place.role);
        let (mut effects, mut trail) = (Effects::default(), Trail::at(log, spot.position));
        for _ in 0..MOST_RECORDS {
            match trail.back(|chunk| chunk.summary.floor_calls > 1 && is_quiet(chunk)) {
                Some((_, Met::Own(entry))) if is_boundary(entry.record) => {
                    let before = || trail.clone().boundary(Direction::Back).and_then(|(_, record)| role(record.site()));
                    if role(entry.record.site()) != Some(Role::Test) || before() != Some(Role::Update) {
                        break;
                    }
                }
                Some((_, Met::Own(entry))) => effects.note(spot.thread, 0, entry),
                Some((_, Met::Call(_))) => {}
                _ => break,
            }
        }
        effects
    }
}

/// The variables that were written, and then the fields that can be reached from the others.
fn changes(heap: &MomentHeap, call: &Call, variables: &[Field]) -> Note {
    let item = |path: String, field: &Field| (path, format!("= {}", heap.reader().preview_field(field)));
    let name = |field: &Field| heap.reader().name_text(&field.name);
    let (written, read): (Vec<_>, Vec<_>) = variables.iter().partition(|field| heap.is_written(call, field));
    // That a function or a class gets its name is in the text already.
    let is_code = |field: &Field| {
        heap.target(field).is_some_and(|it| matches!(heap.kind(it), NodeKind::Function | NodeKind::Class))
    };
    let mut note: Note = written.iter().filter(|field| !is_code(field)).map(|field| item(name(field), field)).collect();

    let mut pending: VecDeque<(String, Field, usize)> =
        read.into_iter().chain(written).map(|field| (name(field), field.clone(), 0)).collect();
    let mut seen: FxHashSet<Object> = FxHashSet::default();
    while let Some((path, holder, depth)) = pending.pop_front().filter(|_| heap.has_writes() && note.len() < MOST_ITEMS)
    {
        let Some(object) = heap.target(&holder).filter(|&object| !heap.created(object) && seen.insert(object)) else {
            continue;
        };
        let kind = heap.kind(object);
        if matches!(kind, NodeKind::Frame | NodeKind::Function) || heap.reader().store.is(object, Kind::Promise) {
            continue;
        }
        let contents = heap.contents(object);
        let reach = |slot| {
            let field = heap.reader().field(object, &contents, slot)?;
            let name = name(&field);
            let is_word = !kind.is_collection()
                && name.starts_with(|first: char| !first.is_ascii_digit())
                && !name.contains([' ', '-']);
            Some((if is_word { format!("{path}.{name}") } else { format!("{path}[{name}]") }, field))
        };
        let mut inner = Vec::new();
        heap.references(object, &mut |slot, _| inner.extend((inner.len() < MOST_OBJECTS).then_some(slot)));
        let changed = heap.changes();
        let has_shrunk = heap.was_resized(object) && changed.is_empty();
        if changed.len() > MOST_CHANGES
            || has_shrunk
            || (matches!(kind, NodeKind::Map | NodeKind::Set) && !changed.is_empty())
        {
            note.push(item(path.clone(), &holder));
        } else {
            note.extend(
                changed.into_iter().filter_map(|(_, slot)| reach(slot)).map(|(path, field)| item(path, &field)),
            );
        }
        let room = if depth + 1 < LONGEST_PATH { MOST_OBJECTS.saturating_sub(seen.len() + pending.len()) } else { 0 };
        pending.extend(inner.into_iter().take(room).filter_map(reach).map(|(path, field)| (path, field, depth + 1)));
    }
    note
}
