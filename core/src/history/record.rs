//! The records of the log: four bytes each, and for some kinds eight more on the value stack.

use crate::value::{Atom, Location, Object, Value};

/// A place in the bytecode that keeps its identity across edits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SiteId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum RecordKind {
    /// A cell was read, or written with the value that it had.
    Read,
    /// A cell changed. Its value is the delta.
    Write,
    /// A slot of the current frame changed. Its value is the delta.
    Local,
    /// The same, with a slot and a delta that fit in the record.
    SmallLocal,
    /// A stop on the timeline: a statement or a loop test is about to run. The operand stack is empty.
    Step,
    /// Like `Step`, but no stop: a function's entry, a loop's start or end, a handler.
    Mark,
    /// Control arrives from outside: a suspended frame goes on at this site, or an exception reaches it here.
    Resume,
    /// The call at this site opens a frame. `Callee` and a `Local` for each argument follow.
    Enter,
    /// The function in slot 0 of the frame just opened.
    Callee,
    /// A stop on the timeline that closes the frame. Its value is the result.
    Return,
    /// The frame closes with no stop; see [`Exit`].
    Leave,
    /// Whether an object had a property was asked, and not its value; if it had none, its prototype was read too.
    /// `Key` follows.
    Probe,
    Key,
    /// An object was made.
    Create,
    /// Text was printed. Its value is the length.
    Print,
    /// Something that threads did to each other. Never replayed.
    Event,
}

impl RecordKind {
    /// A set of kinds, for [`Record::is_any`].
    pub(crate) const fn set(kinds: &[RecordKind]) -> u32 {
        match kinds {
            [] => 0,
            [first, rest @ ..] => 1 << *first as u32 | Self::set(rest),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Threw,
    Suspended,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stream {
    Out,
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Record(u32);

const PAYLOAD_BITS: u32 = 28;
const FLAG: u32 = 1 << (PAYLOAD_BITS - 1);
const SMALL_DELTA_BITS: u32 = 22;

impl Record {
    pub const MAX_PAYLOAD: u32 = (1 << PAYLOAD_BITS) - 1;

    #[inline(always)]
    pub const fn new(kind: RecordKind, payload: u32) -> Record {
        debug_assert!(payload <= Self::MAX_PAYLOAD);
        Record(payload << 4 | kind as u32)
    }

    #[inline(always)]
    pub(super) fn small_local(slot: u32, delta: u64) -> Option<Record> {
        if slot < 1 << (PAYLOAD_BITS - SMALL_DELTA_BITS) && delta < 1 << SMALL_DELTA_BITS {
            Some(Record::new(RecordKind::SmallLocal, slot << SMALL_DELTA_BITS | delta as u32))
        } else {
            None
        }
    }

    /// `promoted`: it is a scope or a frame that had to leave the stack.
    #[inline(always)]
    pub fn create(object: Object, promoted: bool) -> Record {
        Record::new(RecordKind::Create, object.0 | if promoted { FLAG } else { 0 })
    }

    #[inline(always)]
    pub fn probe(object: Object, found: bool) -> Record {
        Record::new(RecordKind::Probe, object.0 | if found { FLAG } else { 0 })
    }

    pub fn leave(exit: Exit) -> Record {
        Record::new(RecordKind::Leave, exit as u32)
    }

    pub(super) fn print(text: Atom, stream: Stream) -> Record {
        Record::new(RecordKind::Print, text.0 | if stream == Stream::Error { FLAG } else { 0 })
    }

    #[inline(always)]
    pub fn kind(self) -> RecordKind {
        use RecordKind::*;
        match self.0 & 15 {
            0 => Read,
            1 => Write,
            2 => Local,
            3 => SmallLocal,
            4 => Step,
            5 => Mark,
            6 => Resume,
            7 => Enter,
            8 => Callee,
            9 => Return,
            10 => Leave,
            11 => Probe,
            12 => Key,
            13 => Create,
            14 => Print,
            _ => Event,
        }
    }

    #[inline(always)]
    pub fn payload(self) -> u32 {
        self.0 >> 4
    }

    /// Of `Read` and `Write`.
    #[inline(always)]
    pub fn location(self) -> Location {
        Location(self.payload())
    }

    /// Of `Step`, `Mark`, `Resume`, `Enter` and `Return`.
    #[inline(always)]
    pub fn site(self) -> SiteId {
        SiteId(self.payload())
    }

    /// Of `Callee`, `Probe` and `Create`.
    #[inline(always)]
    pub fn object(self) -> Object {
        Object(self.payload() & !FLAG)
    }

    /// Of `Create`.
    pub fn is_promotion(self) -> bool {
        self.payload() & FLAG != 0
    }

    /// Of `Probe`.
    pub fn was_found(self) -> bool {
        self.payload() & FLAG != 0
    }

    /// Of `Leave`.
    pub fn exit(self) -> Exit {
        if self.payload() == Exit::Threw as u32 { Exit::Threw } else { Exit::Suspended }
    }

    /// Of `Print`.
    pub fn printed(self) -> (Atom, Stream) {
        (Atom(self.payload() & !FLAG), if self.payload() & FLAG == 0 { Stream::Out } else { Stream::Error })
    }

    /// Unlike a `match`, which WASM turns into an indirect jump, this is one test that the processor predicts well.
    #[inline(always)]
    pub(crate) fn is_any(self, kinds: u32) -> bool {
        kinds >> (self.0 & 15) & 1 != 0
    }

    /// Whether it is a stop on the timeline.
    #[inline(always)]
    pub fn is_stop(self) -> bool {
        matches!(self.kind(), RecordKind::Step | RecordKind::Return)
    }

    /// Whether it has an entry in a chunk's `values`. A `Write` has its own in `deltas`.
    #[inline(always)]
    pub(super) fn has_value(self) -> bool {
        matches!(self.kind(), RecordKind::Local | RecordKind::Return | RecordKind::Print)
    }
}

impl std::fmt::Debug for Record {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(formatter, "{:?}({})", self.kind(), self.payload())
    }
}

/// A record with its value, or with 0 where it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub record: Record,
    pub value: u64,
}

impl Entry {
    /// The slot and the delta, if it changes the current frame.
    #[inline(always)]
    pub fn local(self) -> Option<(usize, u64)> {
        let payload = self.record.payload();
        if self.record.kind() == RecordKind::SmallLocal {
            Some(((payload >> SMALL_DELTA_BITS) as usize, u64::from(payload & ((1 << SMALL_DELTA_BITS) - 1))))
        } else if !self.record.is_any(const { RecordKind::set(&[RecordKind::Local, RecordKind::Callee]) }) {
            None
        } else if self.record.kind() == RecordKind::Local {
            Some((payload as usize, self.value))
        } else {
            Some((0, Value::object(self.record.object()).bits()))
        }
    }
}
