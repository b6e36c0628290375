//! The objects of one moment, as folding asks for them.

use std::cell::{RefCell, RefMut};
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::address::{Address, Cells, object_id};
use super::calls::Call;
use super::effects::Effects;
use super::fields::{Contents, Field, Held};
use super::reader::Reader;
use crate::builtins::collections;
use crate::store::{Kind, Property};
use crate::value::Object;
use crate::views::fold::Heap;
use crate::views::graph_model::{Content, NodeKind, Slot};

/// Objects with more fields than this are read only once.
const FEW_FIELDS: usize = 32;

pub struct MomentHeap<'a> {
    reader: RefCell<Reader<'a>>,
    effects: Effects,
    large: RefCell<FxHashMap<Object, Rc<Contents>>>,
    spare: RefCell<Option<Rc<Contents>>>,
    /// A cell does not know its object, so these are gathered as the objects are walked.
    changes: RefCell<Vec<(Object, usize)>>,
}

impl<'a> MomentHeap<'a> {
    pub fn new(reader: Reader<'a>, effects: Effects) -> Self {
        let (large, spare, changes) = Default::default();
        MomentHeap { reader: RefCell::new(reader), effects, large, spare, changes }
    }

    pub fn reader(&self) -> RefMut<'_, Reader<'a>> {
        self.reader.borrow_mut()
    }

    pub fn contents(&self, object: Object) -> Rc<Contents> {
        if let Some(known) = self.large.borrow().get(&object) {
            return known.clone();
        }
        let mut contents = self.spare.take().filter(|spare| Rc::strong_count(spare) == 1).unwrap_or_default();
        if let Some(room) = Rc::get_mut(&mut contents) {
            self.reader().read(object, room);
        }
        if contents.fields.len() > FEW_FIELDS {
            self.large.borrow_mut().insert(object, contents.clone());
        } else {
            self.spare.replace(Some(contents.clone()));
        }
        contents
    }

    pub fn target(&self, field: &Field) -> Option<Object> {
        if let Held::Value(value) = field.held { self.reader.borrow().drawn(value) } else { None }
    }

    pub fn has_writes(&self) -> bool {
        self.effects.wrote_any_cell()
    }

    /// Whether an array's length changed, or the number of keys that a Map or Set has lost.
    pub fn was_resized(&self, object: Object) -> bool {
        let store = &self.reader.borrow().store;
        let cell = match store.kind(object) {
            Kind::Array => Some(object.head_cell()),
            Kind::Map | Kind::Set => store.element_cell(object, collections::DELETED),
            _ => None,
        };
        cell.is_some_and(|cell| self.effects.changed(Cells::one(object, cell)))
    }

    pub fn is_changed(&self, field: &Field) -> bool {
        matches!(field.address, Some(Address::Heap(cells)) if self.effects.changed(cells))
    }

    /// A variable is also new when its scope is.
    pub fn is_written(&self, call: &Call, variable: &Field) -> bool {
        match variable.address {
            Some(Address::Stack { slot, .. }) => self.effects.wrote_local(call.thread, call.depth, slot.into()),
            Some(Address::Heap(cells)) => self.effects.changed(cells) || self.effects.created.contains(&cells.owner),
            None => false,
        }
    }

    pub fn variable(&self, call: &Call, field: &Field) -> Slot<Object> {
        Slot { changed: self.is_written(call, field), ..self.slot(field) }
    }

    fn slot(&self, field: &Field) -> Slot<Object> {
        let content = match (&field.held, self.target(field)) {
            (_, Some(object)) => Content::Ref(object),
            (Held::Value(value), _) => Content::Value(self.reader().text(*value)),
            (Held::Text(text), _) => Content::Value(text.to_string()),
        };
        let mut reader = self.reader();
        let location = field.address.map(|address| address.text(reader.store));
        Slot { location, changed: self.is_changed(field), ..Slot::new(reader.name_text(&field.name), content) }
    }

    /// The number of each element that holds an object, with that object. Changed ones are noted on the way.
    fn element_references(&self, array: Object, length: u32) -> Vec<(usize, Object)> {
        let reader = self.reader.borrow();
        let (store, mut references) = (&*reader.store, Vec::new());
        let may_change = self.effects.wrote_any_cell();
        for index in 0..length {
            let Some(cell) = store.element_cell(array, index) else { continue };
            if may_change && self.effects.changed(Cells::one(array, cell)) {
                self.changes.borrow_mut().push((array, index as usize));
            }
            if let Some(Property::Data(value, _)) = store.unpack(store.peek(cell)) {
                references.extend(reader.drawn(value).map(|target| (index as usize, target)));
            }
        }
        references
    }
}

impl Heap for MomentHeap<'_> {
    type Object = Object;

    fn id(&self, object: Object) -> String {
        object_id(self.reader().store, object)
    }

    fn kind(&self, object: Object) -> NodeKind {
        self.reader().kind(object)
    }

    fn label(&self, object: Object) -> String {
        self.reader().label(object)
    }

    fn birth(&self, object: Object) -> u64 {
        object.0.into()
    }

    fn created(&self, object: Object) -> bool {
        self.effects.created.contains(&object)
    }

    fn slot_count(&self, object: Object) -> usize {
        self.contents(object).len()
    }

    fn references(&self, object: Object, visit: &mut dyn FnMut(usize, Object)) {
        let (contents, may_change) = (self.contents(object), self.effects.wrote_any_cell());
        if self.reader().store.is(object, Kind::Array) {
            self.element_references(object, contents.elements).into_iter().for_each(|(slot, to)| visit(slot, to));
        } else if may_change {
            for slot in 0..contents.elements as usize {
                let field = self.reader().field(object, &contents, slot);
                self.changes.borrow_mut().extend(field.filter(|field| self.is_changed(field)).map(|_| (object, slot)));
            }
        }
        for (slot, field) in (contents.elements as usize..).zip(&contents.fields) {
            if may_change && self.is_changed(field) {
                self.changes.borrow_mut().push((object, slot));
            }
            if let Some(target) = self.target(field) {
                visit(slot, target);
            }
        }
    }

    fn slots(&self, object: Object, range: Range<usize>) -> Vec<Slot<Object>> {
        let contents = self.contents(object);
        let fields = range.filter_map(|slot| self.reader().field(object, &contents, slot));
        fields.map(|field| self.slot(&field)).collect()
    }

    fn changes(&self) -> Vec<(Object, usize)> {
        self.changes.take()
    }
}
