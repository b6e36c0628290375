//! The views of threads.

use std::ops::Range;

use rondo_core::machine::threads::schedule::Schedule;
use rondo_core::views::{Viewer, threads as core};
use serde::{Deserialize, Serialize};

use super::timeline::AtStep;
use crate::offsets::{Offsets, Place};
use crate::wire::{Answer, Count, read, write};

/// Some milliseconds' worth of records.
const RACE_WORK: usize = 100_000;

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Threads {
    threads: Vec<Thread>,
    locks: Vec<Lock>,
    cycle: Vec<String>,
    can_cut_in: bool,
}

#[derive(Serialize)]
struct Thread {
    name: String,
    running: bool,
    line: Option<u32>,
    waiting: Option<Waiting>,
}

#[derive(Serialize)]
struct Waiting {
    lock: Option<String>,
    thread: Option<String>,
}

#[derive(Serialize)]
struct Lock {
    name: String,
    holder: String,
    depth: u32,
    waiting: Vec<String>,
}

pub fn threads(viewer: &mut Viewer, request: AtStep) -> Threads {
    let core::ThreadsAt { threads, locks, cycle, can_cut_in } = viewer.threads(request.step.0);
    let thread = |core::ThreadState { name, is_running, line, waiting }| {
        let waiting = waiting.map(|core::Waiting { lock, thread }| Waiting { lock, thread });
        Thread { name, running: is_running, line, waiting }
    };
    let lock = |core::LockState { name, holder, depth, waiting }| Lock { name, holder, depth, waiting };
    let (threads, locks) = (threads.into_iter().map(thread).collect(), locks.into_iter().map(lock).collect());
    Threads { threads, locks, cycle, can_cut_in }
}

#[derive(Deserialize)]
pub struct Diversion {
    step: Count,
    thread: String,
    midway: bool,
}

pub fn divert(viewer: &mut Viewer, request: Diversion) -> Option<String> {
    viewer.divert(request.step.0, &request.thread, request.midway).map(|schedule| schedule.to_string())
}

#[derive(Deserialize)]
struct ScheduleText {
    schedule: String,
}

/// It needs no run.
pub fn schedule_problem(request: wasm_bindgen::JsValue) -> Answer {
    write(&Schedule::parse(&read::<ScheduleText>("request", request)?.schedule).err())
}

#[derive(Deserialize)]
pub struct LanesRequest {
    most: Count,
    columns: Count,
}

#[derive(Serialize, Default)]
pub struct Lanes {
    lanes: Vec<Lane>,
    omitted: usize,
    steps: u32,
}

#[derive(Serialize)]
struct Lane {
    thread: String,
    life: [u32; 2],
    steps: u32,
    runs: Vec<[u32; 2]>,
    waits: Vec<[u32; 2]>,
}

pub fn lanes(viewer: &mut Viewer, request: LanesRequest) -> Lanes {
    let core::Lanes { lanes, omitted } = viewer.lanes(request.most.0 as usize, request.columns.0);
    let ends = |range: Range<u32>| [range.start, range.end];
    let lane = |core::Lane { thread, life, steps, runs, waits }| {
        let [runs, waits] = [runs, waits].map(|ranges| ranges.into_iter().map(ends).collect());
        Lane { thread, life: ends(life), steps, runs, waits }
    };
    Lanes { lanes: lanes.into_iter().map(lane).collect(), omitted, steps: viewer.steps() }
}

#[derive(Deserialize)]
pub struct Nothing {}

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Races {
    searching: bool,
    gave_up: bool,
    races: Vec<Race>,
}

#[derive(Serialize)]
struct Race {
    name: String,
    accesses: [Access; 2],
}

#[derive(Serialize)]
struct Access {
    thread: String,
    writes: bool,
    step: u32,
    place: Place,
}

pub fn races(viewer: &mut Viewer, _: Nothing) -> Races {
    let (core::Races { is_done, gave_up, races }, source) = (viewer.races(RACE_WORK), viewer.source());
    let offsets = Offsets::of(if races.is_empty() { "" } else { source.text() });
    let access = |core::RaceAccess { thread, writes, step, span }| Access {
        thread,
        writes,
        step,
        place: offsets.place(&source, &span),
    };
    let races = races.into_iter().map(|race| Race { name: race.name, accesses: race.accesses.map(access) }).collect();
    Races { searching: !is_done, gave_up, races }
}
