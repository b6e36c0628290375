//! The names under which the shell knows objects, frames and slots. They last across steps and edits.

use std::fmt;

use crate::bytecode::{FunctionId, Slot};
use crate::context::Context;
use crate::store::Store;
use crate::value::{Location, Object};

pub fn object_id(store: &Store, object: Object) -> String {
    format!("o{:x}", store.name(object).0)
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
