//! Reads the event loop's queues and the state of promises, which `prelude/jobs.js`, `timers.js` and `promise.js` keep.
//! It changes nothing, so it can be asked at any step.

use super::intrinsics::library_object;
use crate::sorting::Sort;
use crate::store::Store;
use crate::value::{Object, Value};

const PROMISE_STATE: u32 = 0;
const PROMISE_VALUE: u32 = 1;
const PROMISE_FIRST_REACTION: u32 = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PromiseState {
    Pending,
    Fulfilled(Value),
    Rejected(Value),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Task {
    /// Why it will run: `then`, `catch`, `finally`, `await`, `setTimeout`, `queueMicrotask`, `Promise.all` and so on.
    pub cause: String,
    /// The function that will be called, or the frame that will resume. None where a value is only passed on.
    pub subject: Option<Object>,
}

/// The front of a queue, in the order in which it will run.
#[derive(Clone, Debug, PartialEq)]
pub struct Queue<T> {
    pub front: Vec<T>,
    pub total: usize,
}

pub fn promise_state(store: &mut Store, promise: Object) -> PromiseState {
    match store.slot(promise, PROMISE_STATE).payload() {
        0 => PromiseState::Pending,
        1 => PromiseState::Fulfilled(store.slot(promise, PROMISE_VALUE)),
        _ => PromiseState::Rejected(store.slot(promise, PROMISE_VALUE)),
    }
}

/// What waits for a pending promise.
pub fn reactions(store: &mut Store, promise: Object, limit: usize) -> Queue<Task> {
    let first = store.slot(promise, PROMISE_FIRST_REACTION).as_object();
    let tasks = chain(store, first);
    describe(store, &tasks, limit)
}

/// Those of `process.nextTick`, and then the others.
pub fn microtasks(store: &mut Store, limit: usize) -> Queue<Task> {
    let tasks = [queued(store, "ticks"), queued(store, "microtasks")].concat();
    describe(store, &tasks, limit)
}

/// With the times at which they are due. Those of `setImmediate` are due now.
pub fn timers(store: &mut Store, limit: usize) -> Queue<(f64, Task)> {
    let heap = library_object(store, "timers").and_then(|heap| store.dense_elements(heap).ok()?);
    let timeouts = heap.into_iter().flatten().filter_map(Value::as_object);
    let mut tasks: Vec<Object> = timeouts.chain(queued(store, "immediates")).collect();
    tasks.retain(|&task| field(store, task, "active").is_truthy());
    let mut number = |task, name| field(store, task, name).as_number().unwrap_or(0.0);
    let mut timed: Vec<_> = tasks.into_iter().map(|task| (number(task, "due"), number(task, "order"), task)).collect();
    timed.order_by(|left, right| left.0.total_cmp(&right.0).then(left.1.total_cmp(&right.1)));
    let front = timed.iter().take(limit).map(|&(due, _, record)| (due, task(store, record))).collect();
    Queue { front, total: timed.len() }
}

fn field(store: &mut Store, record: Object, name: &str) -> Value {
    let key = store.key(name);
    store.get_data(record, key).unwrap_or(Value::UNDEFINED)
}

fn queued(store: &mut Store, queue: &str) -> Vec<Object> {
    let first = library_object(store, queue).and_then(|queue| field(store, queue, "first").as_object());
    chain(store, first)
}

fn chain(store: &mut Store, first: Option<Object>) -> Vec<Object> {
    std::iter::successors(first, |&task| field(store, task, "next").as_object()).collect()
}

fn describe(store: &mut Store, tasks: &[Object], limit: usize) -> Queue<Task> {
    Queue { front: tasks.iter().take(limit).map(|&record| task(store, record)).collect(), total: tasks.len() }
}

fn task(store: &mut Store, record: Object) -> Task {
    let cause = field(store, record, "cause").as_string().map_or_else(String::new, |cause| store.text(cause));
    let subject = field(store, record, "subject").as_object().or_else(|| field(store, record, "callback").as_object());
    Task { cause, subject }
}
