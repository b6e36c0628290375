//! The one door to guest state.
//!
//! All that a program can change is a flat array of cells, and [`Store::read`] and [`Store::write`] record every access.
//! Everything else here is a table that only grows and means the same in every run: interned strings, and which cell
//! stands for which property. So a location keeps its address for life, and undoing a run touches cells alone.
//!
//! Objects outlive runs. When a context makes an object that an earlier run made, it gets the same cells back, in the
//! state in which they were first made, and only the differences are written.

mod alias;
mod ambient;
mod array;
mod atoms;
mod attributes;
mod convert;
mod entries;
mod error;
mod key;
mod layout;
mod object;
mod order;
mod property;
mod queue;
mod realm;
mod tables;
pub mod typed;

pub use ambient::Ambient;
pub use atoms::{SymbolKind, atom};
pub use attributes::{Attributes, Property};
pub use convert::{is_space, number_to_string, to_int32};
pub use error::{Abrupt, Completion, ErrorKind, Hint};
pub use key::Key;
pub use object::{Blueprint, Kind, TemplateId};
pub use property::{Assignment, Lookup, Refusal};
pub use realm::Realm;
pub use tables::Interner;

use num_bigint::BigInt;

use crate::context::Context;
use crate::history::{Log, Position, RecordKind, Recorder, Stream};
use crate::limits::{self, Limit};
use crate::value::{Atom, Location, Value};

#[derive(Clone)]
pub struct Store {
    cells: Vec<Value>,
    pub recorder: Recorder,
    pub realm: Realm,
    /// Names the next object. The machine sets it to the context of the instruction that is running.
    pub(crate) origin: Context,
    atoms: atoms::Atoms,
    bigints: Interner<BigInt>,
    bigint_bytes: usize,
    /// Getters with their setters, and floats whose property has attributes.
    pairs: Interner<(Value, Value)>,
    layouts: layout::Layouts,
    orders: order::Orders,
    objects: object::Objects,
    entries: entries::Entries,
    /// Work left for built-ins in this run.
    work_left: u64,
    bytes_before_run: usize,
}

impl Default for Store {
    fn default() -> Store {
        let mut store = Store {
            cells: vec![Value::ABSENT; ambient::RESERVED_CELLS],
            recorder: Recorder::default(),
            realm: Realm::default(),
            origin: Context::LIBRARY,
            atoms: atoms::Atoms::default(),
            bigints: Interner::starting_with(BigInt::ZERO),
            bigint_bytes: 0,
            pairs: Interner::default(),
            layouts: layout::Layouts::default(),
            orders: order::Orders::default(),
            objects: object::Objects::default(),
            entries: entries::Entries::default(),
            work_left: u64::MAX,
            bytes_before_run: 0,
        };
        store.realm = Realm::new(&mut store);
        store
    }
}

impl Store {
    #[inline(always)]
    pub fn read(&mut self, location: Location) -> Value {
        self.recorder.note(RecordKind::Read, location.0);
        self.peek(location)
    }

    /// Writing the value that is there counts as a read: it depends on that value, and changes nothing.
    #[inline(always)]
    pub fn write(&mut self, location: Location, value: Value) {
        let old = std::mem::replace(&mut self.cells[location.0 as usize], value);
        match old.bits() ^ value.bits() {
            0 => self.recorder.note(RecordKind::Read, location.0),
            delta => self.recorder.write(location, delta),
        }
    }

    /// Reads without a record. Only for a cell that never changes, that is about to be written, or outside a run.
    #[inline(always)]
    pub fn peek(&self, location: Location) -> Value {
        self.cells[location.0 as usize]
    }

    /// Takes the cells from one position of a log to another, forwards or back.
    pub fn travel(&mut self, log: &Log, from: Position, to: Position) {
        let cells = self.cells.as_mut_slice();
        log.for_each_write(from, to, |location, delta| {
            let cell = &mut cells[location.0 as usize];
            *cell = Value::from_bits(cell.bits() ^ delta);
        });
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    fn add_cells(&mut self, count: usize) -> Location {
        let first = self.cells.len();
        self.cells.resize(first + count, Value::ABSENT);
        Location(first as u32)
    }

    pub fn print(&mut self, text: Atom, stream: Stream) -> Completion<()> {
        let length = self.units(text).len() as u32;
        if length > limits::MAX_OUTPUT - self.recorder.printed() {
            return Err(Abrupt::Limit(Limit::Output));
        }
        self.recorder.print(text, stream, length);
        Ok(())
    }

    /// Starts the log and the budgets of a run. What was recorded outside any run is dropped.
    pub fn begin_run(&mut self, max_steps: u32) {
        self.recorder.finish();
        self.work_left = (u64::from(max_steps) * limits::WORK_PER_STEP).max(limits::MIN_WORK);
        self.bytes_before_run = self.bytes();
    }

    /// Pays for work that is not a step, before doing it.
    #[inline]
    pub fn charge(&mut self, work: usize) -> Completion<()> {
        self.work_left = self.work_left.checked_sub(work as u64).ok_or(Abrupt::Limit(Limit::Work))?;
        Ok(())
    }

    pub fn work_left(&self) -> u64 {
        self.work_left
    }

    /// Pays for writing this many cells, new ones perhaps, and checks first that there is room for them.
    pub fn reserve(&mut self, cells: usize) -> Completion<()> {
        self.check_memory(cells.saturating_mul(2 * size_of::<Value>()))?;
        self.charge(cells)
    }

    /// Checks that the store and the history could each take `more` bytes.
    pub fn check_memory(&self, more: usize) -> Completion<()> {
        if (self.bytes() - self.bytes_before_run).saturating_add(more) > limits::MAX_STORE_BYTES {
            Err(Abrupt::Limit(Limit::Memory))
        } else if self.recorder.bytes() + more > limits::MAX_HISTORY_BYTES {
            Err(Abrupt::Limit(Limit::History))
        } else {
            Ok(())
        }
    }

    /// About how much memory it holds, without the history.
    pub fn bytes(&self) -> usize {
        size_of_val(self.cells.as_slice())
            + self.atoms.bytes()
            + self.bigint_bytes
            + self.pairs.len() * 24
            + self.layouts.bytes()
            + self.orders.bytes()
            + self.objects.bytes()
            + self.entries.bytes()
    }
}
