//! What the shell asks about a recorded run.

pub mod graph_model;
