//! The views of steps and lines.

use rondo_core::history::Stream;
use rondo_core::views::{Direction, MomentKind, Move, Reason, Stride, Viewer, Which};
use serde::{Deserialize, Serialize};

use crate::offsets::{Place, place};
use crate::wire::Count;

#[derive(Deserialize)]
pub struct AtStep {
    pub step: Count,
}

#[derive(Serialize)]
pub struct Moment {
    step: u32,
    #[serde(with = "MomentKindName")]
    kind: MomentKind,
    place: Option<Place>,
    thread: String,
}

#[derive(Serialize)]
#[serde(remote = "MomentKind", rename_all = "lowercase")]
enum MomentKindName {
    Statement,
    Test,
    Return,
    End,
}

impl Default for Moment {
    fn default() -> Moment {
        Moment { step: 0, kind: MomentKind::End, place: None, thread: "0".into() }
    }
}

pub fn moment(viewer: &mut Viewer, request: AtStep) -> Moment {
    let moment = viewer.moment(request.step.0);
    let place = moment.span.map(|span| place(&viewer.source(), &span));
    Moment { step: moment.step, kind: moment.kind, place, thread: moment.thread }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct OutputRequest {
    step: Option<Count>,
    last_lines: Option<Count>,
}

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Output {
    parts: Vec<OutputPart>,
    omitted_lines: usize,
}

#[derive(Serialize)]
struct OutputPart {
    text: String,
    stream: &'static str,
    step: u32,
}

pub fn output(viewer: &mut Viewer, request: OutputRequest) -> Output {
    let output =
        viewer.output(request.step.map_or(u32::MAX, |step| step.0), request.last_lines.map(|lines| lines.0 as usize));
    let parts = output.parts.into_iter().map(|part| OutputPart {
        text: part.text,
        stream: if part.stream == Stream::Error { "error" } else { "out" },
        step: part.step,
    });
    Output { parts: parts.collect(), omitted_lines: output.omitted_lines }
}

#[derive(Deserialize)]
pub struct VisitRequest {
    line: Count,
    visit: Option<Count>,
    near: Option<Count>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Visit {
    step: u32,
    last_step: Option<u32>,
    visit: u32,
    visits: u32,
}

pub fn visit(viewer: &mut Viewer, request: VisitRequest) -> Option<Visit> {
    let which = match (request.visit, request.near) {
        (Some(Count(number)), _) => Which::Number(number),
        (None, Some(Count(step))) => Which::Near(step),
        (None, None) => Which::Last,
    };
    let found = viewer.visit(request.line.0, which)?;
    Some(Visit { step: found.step, last_step: found.last_step, visit: found.visit, visits: found.visits })
}

#[derive(Deserialize)]
pub struct MoveRequest {
    step: Count,
    #[serde(with = "DirectionName")]
    direction: Direction,
    #[serde(with = "StrideName")]
    by: Stride,
    breakpoints: Vec<Count>,
    watchpoints: Vec<String>,
}

#[derive(Deserialize)]
#[serde(remote = "Direction", rename_all = "lowercase")]
enum DirectionName {
    Forward,
    Back,
}

#[derive(Deserialize)]
#[serde(remote = "Stride", rename_all = "lowercase")]
enum StrideName {
    Into,
    Over,
    Out,
    Continue,
}

#[derive(Serialize)]
pub struct Arrival {
    step: u32,
    #[serde(with = "ReasonName")]
    reason: Reason,
}

#[derive(Serialize)]
#[serde(remote = "Reason", rename_all = "lowercase")]
enum ReasonName {
    Step,
    Breakpoint,
    Watchpoint,
    Start,
    End,
}

impl Default for Arrival {
    fn default() -> Arrival {
        Arrival { step: 0, reason: Reason::End }
    }
}

pub fn travel(viewer: &mut Viewer, request: MoveRequest) -> Arrival {
    let MoveRequest { step: Count(step), direction, by, breakpoints, watchpoints } = request;
    let breakpoints = breakpoints.into_iter().map(|line| line.0).collect();
    let arrival = viewer.travel(&Move { step, direction, by, breakpoints, watchpoints });
    Arrival { step: arrival.step, reason: arrival.reason }
}
