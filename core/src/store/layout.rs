//! Which cell stands for which named property.
//!
//! A layout is not guest state. It only grows, and says nothing about whether the property is there: its cell may be
//! absent. The first few keys of an object get the cells set aside when it was made, and the rest get cells of their own.

use rustc_hash::FxHashMap;

use super::{Key, Store};
use crate::sorting::Sort;
use crate::value::{Location, Object};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct LayoutId(pub u32);

#[derive(Clone)]
struct Layout {
    keys: Vec<Key>,
    /// Where the cells for `keys` start and end, counted from the object's first cell.
    first: u16,
    end: u16,
    /// Some keys are in `Layouts::outside`.
    overflows: bool,
    /// The transition taken last, which is nearly always the one wanted next.
    recent: Option<(Key, LayoutId)>,
}

/// Remembers one answer of `Layouts::search`.
#[derive(Clone, Copy)]
struct Cached {
    layout_and_key: u64,
    offset: u32,
}

const CACHE: usize = 1024;
/// Offsets that no property has.
const LACKS: u32 = 0;
const OUTSIDE: u32 = 1;

#[derive(Clone)]
pub(super) struct Layouts {
    all: Vec<Layout>,
    roots: FxHashMap<(u16, u16), LayoutId>,
    /// With no key, the transition to overflowing.
    transitions: FxHashMap<(LayoutId, Option<Key>), LayoutId>,
    outside: FxHashMap<(Object, Key), Location>,
    cache: Box<[Cached; CACHE]>,
}

impl Default for Layouts {
    fn default() -> Layouts {
        let (all, roots, transitions, outside) = Default::default();
        Layouts {
            all,
            roots,
            transitions,
            outside,
            cache: Box::new([Cached { layout_and_key: u64::MAX, offset: 0 }; CACHE]),
        }
    }
}

impl Layouts {
    pub fn bytes(&self) -> usize {
        96 * self.all.len() + 20 * self.outside.len()
    }

    pub fn root(&mut self, first: u16, end: u16) -> LayoutId {
        *self.roots.entry((first, end)).or_insert_with(|| {
            self.all.push(Layout { keys: Vec::new(), first, end, overflows: false, recent: None });
            LayoutId(self.all.len() as u32 - 1)
        })
    }

    /// The cells for named properties, counted from the object's first cell.
    #[inline]
    pub fn extent(&self, id: LayoutId) -> std::ops::Range<u32> {
        let layout = &self.all[id.0 as usize];
        layout.first.into()..layout.end.into()
    }

    pub fn extended(&mut self, id: LayoutId, key: Option<Key>) -> LayoutId {
        if let Some((recent, next)) = self.all[id.0 as usize].recent
            && Some(recent) == key
        {
            return next;
        }
        let next = *self.transitions.entry((id, key)).or_insert_with(|| {
            let mut layout = Layout { recent: None, overflows: key.is_none(), ..self.all[id.0 as usize].clone() };
            layout.keys.extend(key);
            self.all.push(layout);
            LayoutId(self.all.len() as u32 - 1)
        });
        self.all[id.0 as usize].recent = key.map(|key| (key, next));
        next
    }

    #[inline(always)]
    fn offset(&mut self, id: LayoutId, key: Key) -> u32 {
        let layout_and_key = u64::from(id.0) << 32 | u64::from(key.0);
        let entry = (id.0.wrapping_mul(73) ^ key.0 >> 1) as usize % CACHE;
        if self.cache[entry].layout_and_key != layout_and_key {
            self.cache[entry] = Cached { layout_and_key, offset: self.search(id, key) };
        }
        self.cache[entry].offset
    }

    #[inline(never)]
    fn search(&self, id: LayoutId, key: Key) -> u32 {
        let layout = &self.all[id.0 as usize];
        match layout.keys.iter().position(|&other| other == key) {
            Some(place) => u32::from(layout.first) + place as u32,
            None if layout.overflows => OUTSIDE,
            None => LACKS,
        }
    }

    #[inline(never)]
    pub fn outside(&self, object: Object, key: Key) -> Option<Location> {
        self.outside.get(&(object, key)).copied()
    }

    pub fn outside_elements(&self, array: Object) -> Vec<(u32, Location)> {
        let own = self.outside.iter().filter(|((object, _), _)| *object == array);
        let mut elements: Vec<_> = own.filter_map(|((_, key), &cell)| Some((key.as_index()?, cell))).collect();
        elements.order();
        elements
    }
}

impl Store {
    /// The cell of a named property, if it ever had one. An array's elements and length are not named properties.
    #[inline(always)]
    pub fn named_cell(&mut self, object: Object, key: Key) -> Option<Location> {
        match self.layouts.offset(self.layout(object), key) {
            LACKS => None,
            OUTSIDE => self.layouts.outside(object, key),
            offset => Some(Location(object.0 + offset)),
        }
    }

    /// The same, giving it a cell if need be.
    pub fn make_named_cell(&mut self, object: Object, key: Key) -> Location {
        self.named_cell(object, key).unwrap_or_else(|| self.add_named_cell(object, key))
    }

    pub(super) fn add_named_cell(&mut self, object: Object, key: Key) -> Location {
        let id = self.layout(object);
        let layout = &self.layouts.all[id.0 as usize];
        let offset = u32::from(layout.first) + layout.keys.len() as u32;
        if offset < layout.end.into() && !layout.overflows && key.as_index().is_none() {
            let next = self.layouts.extended(id, Some(key));
            self.set_layout(object, next);
            return Location(object.0 + offset);
        }
        if !layout.overflows {
            let next = self.layouts.extended(id, None);
            self.set_layout(object, next);
        }
        if key.as_index().is_none() {
            self.note_overflow(object, offset);
        }
        self.make_outside_cell(object, key)
    }

    pub(super) fn make_outside_cell(&mut self, object: Object, key: Key) -> Location {
        let cell = self.add_cells(1);
        self.layouts.outside.insert((object, key), cell);
        cell
    }
}
