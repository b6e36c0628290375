//! The view of the reversible machine.

use rondo_core::views::{self, Viewer};
use serde::Serialize;

use super::timeline::AtStep;

#[derive(Serialize, Default)]
pub struct Workings {
    function: String,
    listing: Vec<Listed>,
    next: Option<u32>,
    values: Vec<Stacked>,
    labels: Vec<Stacked>,
}

#[derive(Serialize)]
struct Listed {
    index: u32,
    line: Option<u32>,
    forward: String,
    inverse: String,
    rule: Option<&'static str>,
}

#[derive(Serialize)]
struct Stacked {
    text: String,
    thread: String,
    path: String,
}

pub fn workings(viewer: &mut Viewer, request: AtStep) -> Workings {
    let views::Workings { function, listing, next, values, labels } = viewer.workings(request.step.0);
    let listed = |views::Listed { index, line, forward, inverse, rule }| Listed { index, line, forward, inverse, rule };
    let stack = |all: Vec<_>| {
        all.into_iter().map(|views::Stacked { text, thread, path }| Stacked { text, thread, path }).collect()
    };
    Workings {
        function,
        listing: listing.into_iter().map(listed).collect(),
        next,
        values: stack(values),
        labels: stack(labels),
    }
}
