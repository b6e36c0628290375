//! Turns a heap into the graph of a moment, cut down to what a picture can show.
//!
//! The whole heap is walked by handle, which is cheap. Text is asked for only of what ends up shown.

mod frames;
mod reach;
mod selection;

use std::hash::Hash;
use std::ops::Range;

use super::graph_model::{Content, Fold, Graph, GraphFrame, GraphNode, NodeKind, Slot};
pub use frames::hidden_calls;
use reach::{Reach, Visit};
use selection::{Pocket, Selection};

/// The objects of one moment. An object's slots are numbered from 0 in the order that they are shown.
pub trait Heap {
    type Object: Copy + Eq + Hash;

    fn id(&self, object: Self::Object) -> String;
    fn kind(&self, object: Self::Object) -> NodeKind;
    fn label(&self, object: Self::Object) -> String;
    fn birth(&self, object: Self::Object) -> u64;
    /// Whether the last step made it.
    fn created(&self, object: Self::Object) -> bool;
    fn slot_count(&self, object: Self::Object) -> usize;
    /// Reports the number and target of each slot that holds an object, in order. Called for every reachable object.
    fn references(&self, object: Self::Object, visit: &mut dyn FnMut(usize, Self::Object));
    fn slots(&self, object: Self::Object, range: Range<usize>) -> Vec<Slot<Self::Object>>;
    /// The slots that the last step wrote, each with its object.
    fn changes(&self) -> Vec<(Self::Object, usize)>;
}

/// The graph that `frames` reach, still without shapes. Without a `fold` it has every reachable object.
pub fn build_graph<H: Heap>(heap: &H, frames: Vec<GraphFrame<H::Object>>, fold: Option<&Fold>) -> Graph {
    let reach = Reach::walk(heap, &frames, fold);
    let (frames, selection) = match fold {
        Some(fold) => {
            let frames = frames::fold_calls(frames, fold);
            let selection = Selection::choose(heap, &reach, &frames, fold);
            (frames, selection)
        }
        None => (frames, Selection::everything(heap, &reach)),
    };
    let writer = Writer { heap, reach: &reach, selection: &selection, fold };
    let nodes = reach.visits().filter_map(|visit| writer.node(visit)).collect();
    let frames = frames.into_iter().map(|frame| writer.frame(frame)).collect();
    Graph { frames, nodes, shapes: Vec::new() }
}

fn fold_id(first_object: &str) -> String {
    format!("fold:{first_object}")
}

/// With the number of the first hidden slot after it, the id of a gap in this object.
fn gap_prefix(object: &str) -> String {
    format!("gap:{object}:")
}

/// Writes out what was selected.
struct Writer<'a, H: Heap> {
    heap: &'a H,
    reach: &'a Reach<H::Object>,
    selection: &'a Selection,
    fold: Option<&'a Fold>,
}

impl<H: Heap> Writer<'_, H> {
    fn frame(&self, frame: GraphFrame<H::Object>) -> GraphFrame {
        let GraphFrame { id, name, thread, variables, folded } = frame;
        GraphFrame { id, name, thread, variables: variables.into_iter().map(|slot| self.slot(slot)).collect(), folded }
    }

    fn node(&self, visit: Visit) -> Option<GraphNode> {
        match self.selection.windows(visit) {
            Some(windows) => Some(self.object(self.reach.object(visit), windows)),
            None => {
                self.selection.pocket(visit).filter(|pocket| pocket.first == visit).map(|pocket| self.pocket(pocket))
            }
        }
    }

    fn object(&self, object: H::Object, windows: &[Range<usize>]) -> GraphNode {
        let (id, kind) = (self.heap.id(object), self.heap.kind(object));
        let mut fields = Vec::new();
        let mut written = 0;
        for window in windows {
            if window.start > written {
                let name = format!("{written}…{}", window.start - 1);
                fields.push(Slot::new(name, Content::Gap(format!("{}{written}", gap_prefix(&id)))));
            }
            let slots = self.heap.slots(object, window.clone()).into_iter();
            fields.extend(slots.filter(|slot| !hides_field(self.fold, kind, &slot.name)).map(|slot| self.slot(slot)));
            written = window.end;
        }
        let (label, created, birth) = (self.heap.label(object), self.heap.created(object), self.heap.birth(object));
        GraphNode { id, kind, label, fields, created, birth }
    }

    fn pocket(&self, pocket: &Pocket) -> GraphNode {
        let first = self.reach.object(pocket.first);
        let exits =
            pocket.exits.iter().flat_map(|&(from, slot)| self.heap.slots(self.reach.object(from), slot..slot + 1));
        GraphNode {
            id: fold_id(&self.heap.id(first)),
            kind: NodeKind::Fold,
            label: format!("{} more", pocket.size),
            fields: exits.map(|slot| self.slot(slot)).collect(),
            created: false,
            birth: self.heap.birth(first),
        }
    }

    fn slot(&self, slot: Slot<H::Object>) -> Slot {
        let content = match slot.content {
            Content::Value(text) => Content::Value(text),
            Content::Gap(id) => Content::Gap(id),
            Content::Ref(object) => self.reference(&slot.name, object),
        };
        Slot { name: slot.name, content, location: slot.location, changed: slot.changed, role: slot.role }
    }

    /// An object that gets no box is named in the slot that holds it: `‹Node›`, or `‹function›` under its own name.
    fn reference(&self, slot_name: &str, object: H::Object) -> Content {
        let Some(visit) = self.reach.find(object) else {
            let label = self.heap.label(object);
            let short = label.strip_suffix(slot_name).and_then(|rest| rest.strip_suffix(' ')).unwrap_or(&label);
            return Content::Value(format!("‹{short}›"));
        };
        Content::Ref(match self.selection.pocket(visit) {
            Some(pocket) => fold_id(&self.heap.id(self.reach.object(pocket.first))),
            None => self.heap.id(object),
        })
    }
}

fn hides_field(fold: Option<&Fold>, kind: NodeKind, name: &str) -> bool {
    !kind.is_collection() && fold.is_some_and(|fold| fold.hidden_fields.iter().any(|hidden| hidden == name))
}
