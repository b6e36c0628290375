//! The views that need the log alone, and not the state.

mod moment;
mod output;
pub(super) mod search;
pub(super) mod trail;
pub(super) mod visit;

pub use moment::{Moment, MomentKind};
pub(super) use output::LinesBefore;
pub use output::{Output, OutputPart};
pub use visit::{Visit, Which};
