//! What all the runs of a line did to the objects that are there at the end.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Viewer;
use super::fold::Heap;
use super::graph_model::NodeKind;
use super::picture::Scene;
use super::picture::address::{Address, FrameId, object_id};
use super::picture::calls::Spot;
use super::picture::fields::{Contents, Field, Held, Name};
use super::picture::reader::Reader;
use super::timeline::search;
use super::timeline::visit::Runs;
use crate::history::{Position, RecordKind};
use crate::sorting::Sort;
use crate::store::{Kind, Property};
use crate::value::{Location, Object, Value};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Summary {
    pub created: Vec<String>,
    pub added: Vec<Arrow>,
    pub removed: Vec<Arrow>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Arrow {
    /// An object, or the top-level frame.
    pub from: String,
    pub field: String,
    pub to: String,
}

#[derive(Clone, Copy)]
enum Holder {
    TopLevel(FrameId),
    Object(Object),
}

/// The slot that a cell stands for.
#[derive(Clone)]
struct Owner {
    holder: Holder,
    name: Name,
    /// A Set's cell says only whether this member is there.
    member: Option<Object>,
}

/// Finding out whose a vacated cell was takes a walk of the heap. All such walks together see about this many slots.
const SLOTS_TO_WALK: usize = 1_000_000;

#[derive(Default)]
struct Tally {
    survivors: FxHashSet<Object>,
    /// `None` for a cell that a walk has looked for in vain.
    owners: FxHashMap<Location, Option<Owner>>,
    slots_walked: usize,
    created: Vec<String>,
    added: FxHashSet<Arrow>,
    removed: FxHashSet<Arrow>,
}

impl Viewer<'_> {
    /// A run counts with all that it calls, and by what differs between its two ends.
    pub fn summary(&mut self, line: u32) -> Summary {
        let (log, Some(line)) = (self.run.log.clone(), self.outline.line(line)) else { return Summary::default() };
        let mut tally = Tally::default();
        let end = self.spot_before(u32::MAX);
        tally.survivors = tally.walk(&self.scene(end));
        let (runs, mut from) = (Runs::of(&log, &line), Position::default());
        while let Some(start) = runs.next_start(from) {
            from = runs.finish(start).end.max(search::past(&log, start));
            self.tally_run(start..from, &mut tally);
        }
        let Tally { created, added, removed, .. } = tally;
        let [added, removed] = [added, removed].map(|arrows| {
            let mut arrows = Vec::from_iter(arrows);
            arrows.order();
            arrows
        });
        Summary { created, added, removed }
    }

    fn tally_run(&mut self, range: Range<Position>, tally: &mut Tally) {
        let log = self.run.log.clone();
        let (mut deltas, mut created) = (FxHashMap::<Location, u64>::default(), Vec::new());
        for entry in search::entries(&log, range.clone()) {
            match entry.record.kind() {
                RecordKind::Write => *deltas.entry(entry.record.location()).or_default() ^= entry.value,
                RecordKind::Create => created.extend(tally.survivors.get(&entry.record.object())),
                _ => {}
            }
        }
        self.playback.move_to(range.start);
        let store = &self.playback.machine.store;
        let data =
            |cell: Value| if let Some(Property::Data(value, _)) = store.unpack(cell) { value } else { Value::ABSENT };
        let change = |(cell, delta): (Location, u64)| {
            (cell, data(store.peek(cell)), data(Value::from_bits(store.peek(cell).bits() ^ delta)))
        };
        let changes: Vec<_> = deltas.into_iter().map(change).filter(|(_, old, new)| old != new).collect();

        let could_be_arrow =
            |old: Value| old == Value::TRUE || old.as_object().is_some_and(|old| tally.survivors.contains(&old));
        if tally.slots_walked < SLOTS_TO_WALK
            && changes.iter().any(|&(cell, old, _)| could_be_arrow(old) && !tally.owners.contains_key(&cell))
        {
            let spot = Spot { position: range.start, thread: search::thread_at(&log, range.start), standing: None };
            tally.walk(&self.scene(spot));
            changes
                .iter()
                .filter(|change| !change.1.is_absent())
                .for_each(|change| _ = tally.owners.entry(change.0).or_default());
        }

        self.playback.move_to(range.end);
        let mut reader = Reader::new(self.playback.machine, &self.run);
        let is_new: FxHashSet<Object> = created.iter().copied().collect();
        for (cell, old, new) in changes {
            let Some(Some(owner)) = tally.owners.get(&cell) else { continue };
            if !matches!(owner.holder, Holder::Object(object) if is_new.contains(&object)) {
                let target = |value: Value| owner.member.filter(|_| !value.is_absent()).or(value.as_object());
                let [old, new] =
                    [old, new].map(|value| tally.arrow(&mut reader, owner.holder, &owner.name, target(value)?));
                tally.removed.extend(old);
                tally.added.extend(new);
            }
        }
        let mut contents = Contents::default();
        for object in created {
            tally.created.push(object_id(reader.store, object));
            reader.read(object, &mut contents);
            for slot in 0..contents.len() {
                let Some(Field { name, held: Held::Value(value), .. }) = reader.field(object, &contents, slot) else {
                    continue;
                };
                let arrow =
                    value.as_object().and_then(|to| tally.arrow(&mut reader, Holder::Object(object), &name, to));
                tally.added.extend(arrow);
            }
        }
    }
}

impl Tally {
    /// Learns the owner of each cell that a scene shows, and gives its objects.
    fn walk(&mut self, Scene { heap, frames, .. }: &Scene) -> FxHashSet<Object> {
        let variables = frames.iter().flat_map(|(_, variables)| variables);
        let mut reached: FxHashSet<Object> = variables.filter_map(|field| heap.target(field)).collect();
        let mut pending: Vec<Object> = reached.iter().copied().collect();
        for (call, variables) in frames.iter().take(1) {
            variables.iter().for_each(|field| self.learn(Holder::TopLevel(call.id), field, None));
        }
        while let Some(object) = pending.pop() {
            let (contents, is_set) = (heap.contents(object), heap.kind(object) == NodeKind::Set);
            let slots = if heap.reader().store.is(object, Kind::TypedArray) { 0 } else { contents.len() };
            for slot in 0..slots {
                let Some(field) = heap.reader().field(object, &contents, slot) else { continue };
                let target = heap.target(&field);
                self.learn(Holder::Object(object), &field, target.filter(|_| is_set));
                pending.extend(target.filter(|&target| reached.insert(target)));
            }
        }
        reached
    }

    fn learn(&mut self, holder: Holder, field: &Field, member: Option<Object>) {
        self.slots_walked += 1;
        if let Some(Address::Heap(cells)) = field.address {
            self.owners.entry(cells.first).or_default().get_or_insert_with(|| Owner {
                holder,
                name: field.name.clone(),
                member,
            });
        }
    }

    /// `None` unless both its ends are there at the end of the run.
    fn arrow(&self, reader: &mut Reader, holder: Holder, name: &Name, to: Object) -> Option<Arrow> {
        let id = |object| self.survivors.contains(&object).then(|| object_id(reader.store, object));
        let from = match holder {
            Holder::TopLevel(frame) => frame.to_string(),
            Holder::Object(object) => id(object)?,
        };
        Some(Arrow { from, to: id(to)?, field: reader.name_text(name) })
    }
}
