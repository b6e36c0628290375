//! Rondo's engine: text in, a recorded run out, and after an edit only the affected part is done again.

pub mod builtins;
pub mod bytecode;
pub mod compile;
pub mod context;
pub mod differential;
pub mod float;
pub mod history;
pub mod lang;
pub mod limits;
pub mod machine;
pub mod regex;
pub mod session;
pub mod store;
pub mod syntax;
pub mod unicode;
pub mod value;
pub mod views;
