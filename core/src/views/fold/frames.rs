//! Folds the middle of deep call stacks.

use std::ops::Range;

use crate::views::graph_model::{Fold, GraphFrame};

const OUTERMOST: usize = 3;
const INNERMOST: usize = 5;
/// A fold that saves fewer frames than this is not worth a click.
const SMALLEST_FOLD: usize = 4;
const FRAMES_PER_OPENING: usize = 20;

/// The frames of one thread are next to each other.
pub(super) fn fold_calls<Object>(frames: Vec<GraphFrame<Object>>, fold: &Fold) -> Vec<GraphFrame<Object>> {
    let depths: Vec<usize> = frames.chunk_by(|a, b| a.thread == b.thread).map(<[_]>::len).collect();
    let mut rest = frames.into_iter();
    let mut shown = Vec::new();
    for depth in depths {
        let mut stack: Vec<_> = rest.by_ref().take(depth).collect();
        let thread = stack[0].thread.clone();
        let hidden = hidden_calls(&thread, depth, fold);
        if !hidden.is_empty() {
            let (id, name) = (id_of(&thread, hidden.start), format!("{} more calls", hidden.len()));
            stack.splice(hidden, [GraphFrame { id, name, thread, variables: Vec::new(), folded: true }]);
        }
        shown.append(&mut stack);
    }
    shown
}

fn id_of(thread: &str, start: usize) -> String {
    format!("calls:{thread}:{start}")
}

/// Which frames of a stack of this depth are folded. Of those, only the objects that they refer to matter.
pub fn hidden_calls(thread: &str, depth: usize, fold: &Fold) -> Range<usize> {
    let mut start = OUTERMOST;
    while fold.opened.contains(&id_of(thread, start)) {
        start += FRAMES_PER_OPENING;
    }
    let end = depth.saturating_sub(INNERMOST);
    if end >= start + SMALLEST_FOLD { start..end } else { 0..0 }
}
