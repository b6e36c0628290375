//! The event loop's queues.

use rondo_core::views::{self, Viewer};
use serde::Serialize;

use super::timeline::AtStep;

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Queues {
    now: f64,
    microtasks: Vec<Task>,
    microtask_total: usize,
    timers: Vec<Task>,
    timer_total: usize,
}

#[derive(Serialize)]
struct Task {
    label: String,
    line: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    due: Option<f64>,
}

pub fn queues(viewer: &mut Viewer, request: AtStep) -> Queues {
    let views::Queues { now, microtasks, microtask_total, timers, timer_total } = viewer.queues(request.step.0);
    let task = |due, views::Task { label, line }| Task { label, line, due };
    let microtasks = microtasks.into_iter().map(|waiting| task(None, waiting)).collect();
    let timers = timers.into_iter().map(|(due, waiting)| task(Some(due), waiting)).collect();
    Queues { now, microtasks, microtask_total, timers, timer_total }
}
