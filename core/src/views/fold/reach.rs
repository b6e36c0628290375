//! Every object that the variables reach, numbered in the order met, with the references between them.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::{Heap, hides_field};
use crate::views::graph_model::{Fold, GraphFrame, NodeKind, Slot};

/// An object's number in the walk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Visit(pub u32);

impl Visit {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub(super) struct Reference {
    pub slot: usize,
    pub to: Visit,
}

pub(super) struct Reach<Object> {
    objects: Vec<Object>,
    /// None for an object that gets no box.
    numbers: FxHashMap<Object, Option<Visit>>,
    /// The object and slot through which each was first met; none when it was through a variable.
    parents: Vec<Option<(Visit, usize)>>,
    references: Vec<Reference>,
    /// Where each object's references start, and where the last one's end.
    starts: Vec<usize>,
}

impl<Object: Copy + Eq + Hash> Reach<Object> {
    /// One variable is followed to the end before the next, so a cursor into a structure does not change its order.
    pub fn walk<H: Heap<Object = Object>>(heap: &H, frames: &[GraphFrame<Object>], fold: Option<&Fold>) -> Self {
        let mut reach = Self {
            objects: Vec::new(),
            numbers: FxHashMap::default(),
            parents: Vec::new(),
            references: Vec::new(),
            starts: vec![0],
        };
        for &root in frames.iter().flat_map(|frame| &frame.variables).filter_map(Slot::target) {
            reach.meet(heap, root, None, fold);
            while let Some(&object) = reach.objects.get(reach.starts.len() - 1) {
                reach.expand(heap, object, fold);
            }
        }
        reach
    }

    fn expand<H: Heap<Object = Object>>(&mut self, heap: &H, object: Object, fold: Option<&Fold>) {
        let from = Visit(self.starts.len() as u32 - 1);
        let kind = heap.kind(object);
        let needs_names = !kind.is_collection() && fold.is_some_and(|fold| !fold.hidden_fields.is_empty());
        heap.references(object, &mut |slot, target| {
            if needs_names && heap.slots(object, slot..slot + 1).iter().any(|it| hides_field(fold, kind, &it.name)) {
                return;
            }
            if let Some(to) = self.meet(heap, target, Some((from, slot)), fold) {
                self.references.push(Reference { slot, to });
            }
        });
        self.starts.push(self.references.len());
    }

    fn meet<H: Heap<Object = Object>>(
        &mut self,
        heap: &H,
        object: Object,
        parent: Option<(Visit, usize)>,
        fold: Option<&Fold>,
    ) -> Option<Visit> {
        *self.numbers.entry(object).or_insert_with(|| {
            if fold.is_some_and(|fold| gets_no_box(heap, object, fold)) {
                return None;
            }
            self.objects.push(object);
            self.parents.push(parent);
            Some(Visit(self.objects.len() as u32 - 1))
        })
    }

    pub fn count(&self) -> usize {
        self.objects.len()
    }

    pub fn visits(&self) -> impl Iterator<Item = Visit> + use<Object> {
        (0..self.objects.len() as u32).map(Visit)
    }

    pub fn object(&self, visit: Visit) -> Object {
        self.objects[visit.index()]
    }

    pub fn find(&self, object: Object) -> Option<Visit> {
        self.numbers.get(&object).copied().flatten()
    }

    pub fn parent(&self, visit: Visit) -> Option<(Visit, usize)> {
        self.parents[visit.index()]
    }

    pub fn references(&self, visit: Visit) -> &[Reference] {
        &self.references[self.starts[visit.index()]..self.starts[visit.index() + 1]]
    }
}

/// A function that holds nothing would be a box with only its name in it.
fn gets_no_box<H: Heap>(heap: &H, object: H::Object, fold: &Fold) -> bool {
    let bare_code = matches!(heap.kind(object), NodeKind::Function | NodeKind::Class) && heap.slot_count(object) == 0;
    bare_code || (!fold.hidden_labels.is_empty() && fold.hidden_labels.contains(&heap.label(object)))
}
