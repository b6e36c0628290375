//! What the shell asks about a recorded run.

pub mod fold;
pub mod graph_model;
pub mod shapes;
