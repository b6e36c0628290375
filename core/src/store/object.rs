//! Making objects, and the cells that they start with.
//!
//! | cell | holds |
//! | --- | --- |
//! | 0 | its kind, layout and capacities (not guest state) |
//! | 1 | its name: the context that made it (not guest state) |
//! | 2 | its prototype |
//! | 3 | its key order |
//! | 4 | an array's length, or the code of a function or scope |
//! | 5 | where its further elements are (not guest state) |
//! | 6… | its first elements, which are internal slots unless it is an array |
//! | then | its first named properties |
//!
//! A plain object has no elements, and its named properties start at cell 4.

use std::rc::Rc;

use hashbrown::HashTable;
use rustc_hash::FxHashMap;

use super::layout::LayoutId;
use super::order::OrderId;
use super::{Key, Store};
use crate::context::Context;
use crate::history::Record;
use crate::value::{Location, Object, Value};

macro_rules! kinds {
    ($($(#[$doc:meta])* $kind:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum Kind { $($(#[$doc])* $kind,)* }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$kind,)*];
        }
    };
}

kinds! {
    Object,
    Array,
    /// A closure. Its slots are in `bytecode::closure`.
    Function,
    /// A function written in Rust.
    Native,
    /// Captured variables. Slot 0 is the enclosing scope, or absent.
    Scope,
    /// The frame of a generator or an async call. Its slots are in `bytecode::coroutine`.
    Generator,
    AsyncGenerator,
    AsyncCall,
    Arguments,
    Error,
    /// A boxed primitive, which is slot 0.
    Primitive,
    Map,
    Set,
    WeakMap,
    WeakSet,
    Date,
    RegExp,
    Promise,
    ArrayBuffer,
    /// Its slots are in `store::typed`.
    TypedArray,
    DataView,
    ArrayIterator,
    StringIterator,
    MapIterator,
    SetIterator,
    RegExpIterator,
    Timer,
    Thread,
    /// The library's own bookkeeping, which programs never hold.
    Internal,
}

const HEADER: u32 = 4;
pub(super) const FIRST_ELEMENT: u32 = 6;
/// A bit of cell 0.
const MAY_HAVE_WINDOW: u64 = 1 << 47;
const MAX_INLINE_ELEMENTS: usize = 1024;
const MAX_INLINE_NAMED: usize = 24;

/// The named properties that an object starts with, and how much room it has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TemplateId(u32);

#[derive(Clone)]
struct Template {
    kind: Kind,
    keys: Rc<[Key]>,
    /// How many of `keys` have their cells in the object's own block.
    inline_keys: usize,
    inline_elements: u16,
    layout: LayoutId,
    order: OrderId,
}

/// The arguments of [`Store::template`].
type TemplateRequest = (Kind, usize, Rc<[Key]>, usize);

/// All that an object starts with.
pub struct Blueprint<'a> {
    pub template: TemplateId,
    pub prototype: Value,
    /// Cell 4: a length or code.
    pub head: Value,
    pub elements: &'a [Value],
    /// One for each key of the template, packed.
    pub named: &'a [Value],
}

#[derive(Clone, Default)]
pub(super) struct Objects {
    /// Each with the upper half of its name, so that growing the table, or missing in it, reads no cell.
    by_name: HashTable<(u32, Object)>,
    templates: Vec<Template>,
    template_ids: FxHashMap<TemplateRequest, TemplateId>,
    /// The templates without keys, which are asked for at run time: by kind, then by room.
    bare: Vec<Vec<Option<TemplateId>>>,
    image: Vec<Value>,
}

/// The table takes bits from both ends of a `usize`.
#[inline(always)]
fn doubled(half: u32) -> u64 {
    u64::from(half) << 32 | u64::from(half)
}

impl Objects {
    pub fn bytes(&self) -> usize {
        12 * self.by_name.len() + 96 * self.templates.len()
    }
}

impl Object {
    #[inline(always)]
    pub const fn head_cell(self) -> Location {
        Location(self.0 + HEADER)
    }

    #[inline(always)]
    pub(super) const fn table_cell(self) -> Location {
        Location(self.0 + HEADER + 1)
    }
}

impl Store {
    #[inline(always)]
    fn header(&self, object: Object) -> u64 {
        self.cells[object.0 as usize].bits()
    }

    #[inline(always)]
    pub(super) fn layout(&self, object: Object) -> LayoutId {
        LayoutId(self.header(object) as u32)
    }

    pub(super) fn set_layout(&mut self, object: Object, layout: LayoutId) {
        self.cells[object.0 as usize] = Value::from_bits(self.header(object) >> 32 << 32 | u64::from(layout.0));
    }

    #[inline(always)]
    pub fn is(&self, object: Object, kind: Kind) -> bool {
        (self.header(object) >> 32) as u8 == kind as u8
    }

    #[inline(always)]
    pub fn kind(&self, object: Object) -> Kind {
        Kind::ALL[usize::from((self.header(object) >> 32) as u8)]
    }

    /// The value as an object of this kind.
    #[inline(always)]
    pub fn as_kind(&self, value: Value, kind: Kind) -> Option<Object> {
        value.as_object().filter(|&object| self.is(object, kind))
    }

    #[inline]
    pub fn is_callable(&self, value: Value) -> bool {
        value.as_object().is_some_and(|object| self.is(object, Kind::Function) || self.is(object, Kind::Native))
    }

    #[inline(always)]
    pub(super) fn inline_elements(&self, object: Object) -> u32 {
        (self.header(object) >> 48) as u32
    }

    /// Whether it is an array that has had a window in some run; see `queue`.
    #[inline(always)]
    pub(super) fn may_have_window(&self, object: Object) -> bool {
        self.header(object) & MAY_HAVE_WINDOW != 0
    }

    pub(super) fn allow_window(&mut self, array: Object) {
        self.cells[array.0 as usize] = Value::from_bits(self.header(array) | MAY_HAVE_WINDOW);
    }

    /// How many named properties its instances have turned out to need, when it is a prototype.
    fn room_for_instances(&self, prototype: Object) -> usize {
        usize::from((self.header(prototype) >> 40) as u8 & 127)
    }

    /// An object's own block was full at `offset`: the next instances of its class get more room.
    pub(super) fn note_overflow(&mut self, object: Object, offset: u32) {
        let Some(prototype) = self.peek(object.prototype_cell()).as_object() else { return };
        let room = self.room_for_instances(prototype);
        let learns = self.is(object, Kind::Object) && prototype != self.realm.object_prototype;
        if learns && room < MAX_INLINE_NAMED && room < (offset - HEADER) as usize + 4 {
            self.cells[prototype.0 as usize] = Value::from_bits(self.header(prototype) + (1 << 40));
        }
    }

    /// The cells that were set aside for it when it was made.
    pub fn block_of(&self, object: Object) -> std::ops::Range<Location> {
        Location(object.0)..Location(object.0 + self.layouts.extent(self.layout(object)).end)
    }

    /// The context that made it, which is the same from one edit to the next.
    pub fn name(&self, object: Object) -> Context {
        Context(self.cells[object.0 as usize + 1].bits())
    }

    #[inline]
    pub fn object_named(&self, name: Context) -> Option<Object> {
        let half = (name.0 >> 32) as u32;
        let found = self.objects.by_name.find(doubled(half), |&(own, object)| own == half && self.name(object) == name);
        found.map(|&(_, object)| object)
    }

    #[inline]
    pub(super) fn next_name(&mut self) -> Context {
        self.origin = self.origin.child(u64::MAX >> 1);
        self.origin
    }

    /// For objects with room for `elements`, these keys, which are distinct, and `spare` more.
    pub fn template(&mut self, kind: Kind, elements: usize, keys: &[Key], spare: usize) -> TemplateId {
        let elements = elements.min(MAX_INLINE_ELEMENTS);
        let identity = (kind, elements, Rc::<[Key]>::from(keys), spare);
        if let Some(&id) = self.objects.template_ids.get(&identity) {
            return id;
        }
        let inline_keys = keys.iter().take(MAX_INLINE_NAMED).take_while(|key| key.as_index().is_none()).count();
        let first = if kind == Kind::Object { HEADER as usize } else { FIRST_ELEMENT as usize + elements };
        let root = self.layouts.root(first as u16, (first + inline_keys + spare) as u16);
        let layout = keys[..inline_keys].iter().fold(root, |layout, &key| self.layouts.extended(layout, Some(key)));
        let order = self.orders.of_keys(keys);
        let id = TemplateId(self.objects.templates.len() as u32);
        let (keys, inline_elements) = (identity.2.clone(), elements as u16);
        self.objects.templates.push(Template { kind, keys, inline_keys, inline_elements, layout, order });
        self.objects.template_ids.insert(identity, id);
        id
    }

    pub fn template_keys(&self, template: TemplateId) -> &[Key] {
        &self.objects.templates[template.0 as usize].keys
    }

    /// `room` is for named properties in a plain object, and for elements in any other.
    #[inline]
    pub(crate) fn bare_template(&mut self, kind: Kind, room: usize) -> TemplateId {
        let room = room.min(MAX_INLINE_ELEMENTS);
        match self.objects.bare.get(kind as usize).and_then(|by_room| by_room.get(room)) {
            Some(&Some(id)) => id,
            _ => self.add_bare_template(kind, room),
        }
    }

    #[cold]
    fn add_bare_template(&mut self, kind: Kind, room: usize) -> TemplateId {
        let id =
            if kind == Kind::Object { self.template(kind, 0, &[], room) } else { self.template(kind, room, &[], 0) };
        self.objects.bare.resize(Kind::ALL.len(), Vec::new());
        let by_room = &mut self.objects.bare[kind as usize];
        by_room.resize(by_room.len().max(room + 1), None);
        by_room[room] = Some(id);
        id
    }

    /// An object with no named properties and room for this many slots.
    pub fn create_bare<'a>(
        &mut self,
        kind: Kind,
        room: usize,
        blueprint: impl FnOnce(TemplateId) -> Blueprint<'a>,
    ) -> Object {
        let template = self.bare_template(kind, room);
        self.create(blueprint(template))
    }

    /// A plain object with no properties.
    pub fn new_object(&mut self, prototype: Option<Object>) -> Object {
        let room = match prototype {
            Some(prototype) if prototype != self.realm.object_prototype => 1 + self.room_for_instances(prototype),
            _ => 4,
        };
        let template = self.bare_template(Kind::Object, room);
        self.create(Blueprint { template, prototype: prototype.into(), head: Value::ABSENT, elements: &[], named: &[] })
    }

    /// An object with these internal slots, which is of any kind but `Object`, `Array` and the functions.
    pub fn new_special(&mut self, kind: Kind, prototype: Option<Object>, slots: &[Value]) -> Object {
        let template = self.bare_template(kind, slots.len());
        self.create(Blueprint {
            template,
            prototype: prototype.into(),
            head: Value::ABSENT,
            elements: slots,
            named: &[],
        })
    }

    pub fn create(&mut self, blueprint: Blueprint) -> Object {
        let template = &self.objects.templates[blueprint.template.0 as usize];
        let Template { kind, inline_keys, inline_elements, layout, order, .. } = *template;
        // A function's code is read without a record, so it must be part of its identity.
        let code = if kind == Kind::Function { blueprint.head.bits() << 8 } else { 0 };
        let name = Context(self.next_name().0 ^ kind as u64 ^ code);
        let existing = self.object_named(name);
        let object = existing.unwrap_or(Object(self.cells.len() as u32));
        let promoted = matches!(kind, Kind::Scope | Kind::Generator | Kind::AsyncGenerator | Kind::AsyncCall);
        self.recorder.push(Record::create(object, promoted));
        if existing.is_some() {
            self.revive(object, &blueprint);
            return object;
        }

        let header = u64::from(layout.0) | (kind as u64) << 32 | u64::from(inline_elements) << 48;
        let (extent, start) = (self.layouts.extent(layout), object.0 as usize);
        self.cells.extend([Value::from_bits(header), Value::from_bits(name.0), blueprint.prototype, order.value()]);
        let elements = blueprint.elements.len().min(inline_elements.into());
        if kind != Kind::Object {
            self.cells.extend([blueprint.head, Value::ABSENT]);
            self.cells.extend(blueprint.elements[..elements].iter().copied());
            self.cells.resize(start + extent.start as usize, Value::ABSENT);
        }
        self.cells.extend(blueprint.named[..inline_keys].iter().copied());
        self.cells.resize(start + extent.end as usize, Value::ABSENT);
        let half = (name.0 >> 32) as u32;
        self.objects.by_name.insert_unique(doubled(half), (half, object), |&(half, _)| doubled(half));
        if elements < blueprint.elements.len() || inline_keys < blueprint.named.len() {
            self.revive(object, &blueprint);
        }
        object
    }

    /// Writes whatever differs between the state in which an object was first made and this blueprint. Only its own
    /// block is ever filled without a record, so all its other cells are absent.
    fn revive(&mut self, object: Object, blueprint: &Blueprint) {
        let Template { kind, order, .. } = self.objects.templates[blueprint.template.0 as usize];
        let mut image = std::mem::take(&mut self.objects.image);
        image.clear();
        image.resize(self.layouts.extent(self.layout(object)).end as usize, Value::ABSENT);
        let mut place = |store: &mut Store, cell: Location, value: Value| match image
            .get_mut(cell.0.wrapping_sub(object.0) as usize)
        {
            Some(inside) => *inside = value,
            None => store.write(cell, value),
        };
        place(self, object.prototype_cell(), blueprint.prototype);
        place(self, object.order_cell(), order.value());
        if kind != Kind::Object {
            place(self, object.head_cell(), blueprint.head);
        }
        for (index, &value) in blueprint.elements.iter().enumerate() {
            let cell = self.make_element_cell(object, index as u32);
            place(self, cell, value);
        }
        for (index, &value) in blueprint.named.iter().enumerate() {
            let cell = self.make_named_cell(object, self.template_keys(blueprint.template)[index]);
            place(self, cell, value);
        }
        for (offset, &value) in (0..).zip(&image).skip(2) {
            let cell = Location(object.0 + offset);
            let is_state = kind == Kind::Object || cell != object.table_cell();
            if is_state && self.peek(cell) != value {
                self.write(cell, value);
            }
        }
        self.objects.image = image;
    }

    #[inline]
    pub fn prototype(&mut self, object: Object) -> Option<Object> {
        self.read(object.prototype_cell()).as_object()
    }

    /// Returns false if the object is not extensible or the chain would become a cycle.
    pub fn set_prototype(&mut self, object: Object, prototype: Option<Object>) -> bool {
        if self.prototype(object) == prototype {
            return true;
        }
        let mut ancestor = prototype;
        while let Some(link) = ancestor.filter(|&link| link != object) {
            ancestor = self.prototype(link);
        }
        let allowed = ancestor.is_none() && object != self.realm.object_prototype && self.is_extensible(object);
        if allowed {
            self.write(object.prototype_cell(), prototype.into());
        }
        allowed
    }
}
