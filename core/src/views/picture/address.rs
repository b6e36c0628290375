//! The names under which the shell knows objects, frames and slots. They last across steps and edits.

use std::fmt;

use crate::bytecode::{FunctionId, Slot};
use crate::context::Context;
use crate::store::Store;
use crate::value::{Location, Object};

pub fn object_id(store: &Store, object: Object) -> String {
    format!("o{:x}", store.name(object).0)
}

pub fn object_with_id(store: &Store, id: &str) -> Option<Object> {
    store.object_named(Context(u64::from_str_radix(id.strip_prefix('o')?, 16).ok()?))
}

/// The calls and loop turns that led to a frame. A generator or an async call keeps its own across suspensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FrameId(pub Context);

impl fmt::Display for FrameId {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "f{:x}", self.0.0)
    }
}

/// The bits of the store that hold a value. Only the elements of typed arrays share a cell or take two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cells {
    pub owner: Object,
    pub first: Location,
    pub last: Location,
    pub mask: u64,
}

impl Cells {
    pub fn one(owner: Object, cell: Location) -> Cells {
        Cells { owner, first: cell, last: cell, mask: u64::MAX }
    }
}

/// Where a slot's value is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Address {
    Heap(Cells),
    Stack { frame: FrameId, function: FunctionId, slot: Slot },
}

impl Address {
    /// `None` for a text that names nothing in this store.
    pub fn parse(text: &str, store: &Store) -> Option<Address> {
        let mut parts = text.split('.');
        let owner = parts.next()?;
        let numbers: Vec<u32> = parts.map(|part| u32::from_str_radix(part, 16).ok()).collect::<Option<_>>()?;
        if let (Some(frame), &[function, slot]) = (owner.strip_prefix('f'), &numbers[..]) {
            let frame = FrameId(Context(u64::from_str_radix(frame, 16).ok()?));
            return Some(Address::Stack { frame, function: FunctionId(function), slot: slot.try_into().ok()? });
        }
        let owner = object_with_id(store, owner)?;
        Some(Address::Heap(match numbers[..] {
            [cell] => Cells::one(owner, Location(cell)),
            [first, last, mask] => Cells { owner, first: Location(first), last: Location(last), mask: mask.into() },
            _ => return None,
        }))
    }

    pub fn text(self, store: &Store) -> String {
        match self {
            Address::Heap(Cells { owner, first, last, mask: u64::MAX }) if first == last => {
                format!("{}.{:x}", object_id(store, owner), first.0)
            }
            Address::Heap(Cells { owner, first, last, mask }) => {
                format!("{}.{:x}.{:x}.{mask:x}", object_id(store, owner), first.0, last.0)
            }
            Address::Stack { frame, function, slot } => format!("{frame}.{:x}.{slot:x}", function.0),
        }
    }
}
