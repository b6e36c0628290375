//! The recorded run: a log of small records in immutable chunks, which later runs share.
//!
//! A write is logged as the XOR of the old and the new value. Either gives the other, so undoing and redoing are one
//! operation, and two runs differ in a cell exactly when their deltas for it do not cancel. Calls are brackets in the
//! log, and nothing in a record depends on where it stands, so a stretch of one run can be spliced into the next.

mod chunk;
mod cursor;
mod filter;
mod frames;
mod log;
mod record;
mod summariser;

pub use chunk::{Chunk, Offset, Strand, Summary, ThreadId};
pub use cursor::{Cursor, Position};
pub use filter::{CountingFilter, Filter};
pub use frames::{FrameState, apply_local};
pub use log::{Log, Recorder};
pub use record::{Entry, Exit, Record, RecordKind, SiteId, Stream};
