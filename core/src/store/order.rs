//! Key order as a value: an interned list of the additions and deletions that an object has seen.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Key, Kind, Store};
use crate::value::{Object, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Change {
    Add(Key),
    Delete(Key),
    PreventExtensions,
    /// A property became non-enumerable, or an element got any attribute.
    Hide,
    /// An array's elements moved to other cells.
    OpenWindow,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct OrderId(u32);

impl OrderId {
    pub fn value(self) -> Value {
        Value::integer(self.0 as i32)
    }

    fn of(cell: Value) -> OrderId {
        OrderId(cell.payload())
    }
}

#[derive(Clone, Copy)]
struct Order {
    parent: OrderId,
    change: Option<Change>,
    keys: u32,
    deletions: u32,
    extensible: bool,
    hides: bool,
    has_window: bool,
    /// Its first successor. Most have no other, and need no entry in `Orders::others`.
    first: OrderId,
}

#[derive(Clone)]
pub(super) struct Orders {
    all: Vec<Order>,
    others: FxHashMap<(OrderId, Change), OrderId>,
}

const EMPTY: OrderId = OrderId(0);

impl Default for Orders {
    fn default() -> Orders {
        let empty = Order {
            parent: EMPTY,
            change: None,
            keys: 0,
            deletions: 0,
            extensible: true,
            hides: false,
            has_window: false,
            first: EMPTY,
        };
        Orders { all: vec![empty], others: FxHashMap::default() }
    }
}

impl Orders {
    pub fn bytes(&self) -> usize {
        size_of::<Order>() * self.all.len() + 20 * self.others.len()
    }

    #[inline]
    fn get(&self, id: OrderId) -> &Order {
        &self.all[id.0 as usize]
    }

    #[inline]
    pub fn after(&mut self, id: OrderId, change: Change) -> OrderId {
        let first = self.get(id).first;
        if self.get(first).change == Some(change) { first } else { self.find_or_add(id, change) }
    }

    fn find_or_add(&mut self, id: OrderId, change: Change) -> OrderId {
        let (old, new) = (*self.get(id), OrderId(self.all.len() as u32));
        if old.first == EMPTY {
            self.all[id.0 as usize].first = new;
        } else {
            let found = *self.others.entry((id, change)).or_insert(new);
            if found != new {
                return found;
            }
        }
        let order = Order { parent: id, change: Some(change), first: EMPTY, ..old };
        self.all.push(match change {
            Change::Add(_) => Order { keys: old.keys + 1, ..order },
            Change::Delete(_) => Order { keys: old.keys.saturating_sub(1), deletions: old.deletions + 1, ..order },
            Change::OpenWindow => Order { has_window: true, ..order },
            Change::Hide => Order { hides: true, ..order },
            Change::PreventExtensions => Order { extensible: false, ..order },
        });
        new
    }

    pub fn of_keys(&mut self, keys: &[Key]) -> OrderId {
        keys.iter().fold(EMPTY, |id, &key| self.after(id, Change::Add(key)))
    }

    fn keys(&self, id: OrderId) -> Vec<Key> {
        let mut order = self.get(id);
        let mut keys = Vec::with_capacity(order.keys as usize);
        let mut deleted = FxHashSet::default();
        while let Some(change) = order.change {
            match change {
                Change::Delete(key) => drop(deleted.insert(key)),
                Change::Add(key) if deleted.is_empty() || !deleted.remove(&key) => keys.push(key),
                _ => {}
            }
            order = self.get(order.parent);
        }
        keys.reverse();
        keys
    }
}

impl Store {
    /// The named properties of an object in the order of their addition, private ones included.
    pub fn named_keys(&mut self, object: Object) -> Vec<Key> {
        let id = OrderId::of(self.read(object.order_cell()));
        self.orders.keys(id)
    }

    pub fn is_extensible(&mut self, object: Object) -> bool {
        self.read_order(object).extensible
    }

    /// Whether it is a plain object that never had a non-enumerable property, so that listing its keys reads no value.
    pub fn lists_all(&mut self, object: Object) -> bool {
        self.is(object, Kind::Object) && !self.read_order(object).hides
    }

    /// Whether an array takes new elements and never had one with attributes.
    pub(super) fn has_regular_elements(&mut self, array: Object) -> bool {
        let order = self.read_order(array);
        order.extensible && !order.hides
    }

    fn read_order(&mut self, object: Object) -> &Order {
        let id = OrderId::of(self.read(object.order_cell()));
        self.orders.get(id)
    }

    pub fn prevent_extensions(&mut self, object: Object) {
        if self.is_extensible(object) {
            self.change_order(object, Change::PreventExtensions);
        }
    }

    /// Notes a new key, or returns false if the object takes no more. Private names are always taken.
    #[inline]
    pub(super) fn add_key(&mut self, object: Object, key: Key) -> bool {
        let id = OrderId::of(self.peek(object.order_cell()));
        if !self.orders.get(id).extensible && !self.is_private(key) {
            return self.is_extensible(object);
        }
        let next = self.orders.after(id, Change::Add(key));
        self.write(object.order_cell(), next.value());
        true
    }

    pub(super) fn change_order(&mut self, object: Object, change: Change) {
        let mut id = self.orders.after(OrderId::of(self.peek(object.order_cell())), change);
        let Order { keys, deletions, extensible, hides, has_window, .. } = *self.orders.get(id);
        // Starting afresh now and then keeps the listing of keys linear in their number.
        if extensible && deletions > keys {
            id = self.orders.of_keys(&self.orders.keys(id));
            id = if hides { self.orders.after(id, Change::Hide) } else { id };
            id = if has_window { self.orders.after(id, Change::OpenWindow) } else { id };
        }
        self.write(object.order_cell(), id.value());
    }
}
