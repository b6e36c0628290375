//! What a function object holds besides its properties.

use super::FunctionId;
use crate::store::{Kind, Store};
use crate::value::{Object, Value};

/// The slot with the innermost scope that the function captures, or absent.
pub const SCOPE: u32 = 0;
/// The slot with the object whose prototype `super` refers to, or absent.
pub const HOME: u32 = 1;
/// The slot of a class with the function that defines an instance's fields, or absent.
pub const FIELDS: u32 = 2;

/// A closure's code and what sort of function it is. It never changes, so reading it needs no record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Head(u32);

impl Head {
    pub const CONSTRUCTOR: u32 = 1;
    pub const CLASS: u32 = 2;
    /// `new` does not make its `this`: it is a derived class, or a constructor of the prelude.
    pub const MAKES_OWN_THIS: u32 = 4;
    pub const GENERATOR: u32 = 8;
    pub const ASYNC: u32 = 16;
    /// It belongs to the prelude.
    pub const BUILT_IN: u32 = 32;
    /// It is a constructor without a `prototype`, as a function expression of the prelude is.
    pub const BARE: u32 = 64;
    const FLAG_BITS: u32 = 7;

    pub fn new(function: FunctionId, flags: u32) -> Head {
        Head(function.0 << Self::FLAG_BITS | flags)
    }

    /// `None` unless it is a closure.
    #[inline(always)]
    pub fn of(store: &Store, object: Object) -> Option<Head> {
        if store.is(object, Kind::Function) { Some(Head(store.peek(object.head_cell()).payload())) } else { None }
    }

    #[inline(always)]
    pub fn function(self) -> FunctionId {
        FunctionId(self.0 >> Self::FLAG_BITS)
    }

    #[inline(always)]
    pub fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    pub fn value(self) -> Value {
        Value::integer(self.0 as i32)
    }
}
