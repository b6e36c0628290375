//! Rondo's engine: text in, a recorded run out, and after an edit only the affected part is done again.

pub mod lang;
pub mod syntax;
pub mod views;
