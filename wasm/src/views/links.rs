//! The views that link code and picture.

use rondo_core::views::{self, Viewer};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::timeline::AtStep;
use crate::offsets::{Offsets, Place, Span, place};
use crate::wire::Count;

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Coverage {
    ran_again: Vec<u32>,
    never_ran: Vec<Span>,
}

pub fn coverage(viewer: &mut Viewer, _: IgnoredAny) -> Coverage {
    let (coverage, offsets) = (viewer.coverage(), Offsets::of(viewer.source().text()));
    Coverage {
        ran_again: coverage.ran_again,
        never_ran: coverage.never_ran.iter().map(|span| offsets.span(span)).collect(),
    }
}

#[derive(Serialize)]
pub struct InlineValue {
    line: u32,
    text: String,
}

pub fn inline_values(viewer: &mut Viewer, request: AtStep) -> Vec<InlineValue> {
    let values = viewer.inline_values(request.step.0).into_iter();
    values.map(|views::InlineValue { line, text }| InlineValue { line, text }).collect()
}

#[derive(Serialize)]
pub struct Cause {
    step: u32,
    place: Place,
}

fn cause(found: Option<views::Cause>, viewer: &Viewer) -> Option<Cause> {
    found.map(|cause| Cause { step: cause.step, place: place(&viewer.source(), &cause.span) })
}

#[derive(Deserialize)]
pub struct OriginRequest {
    object: String,
}

pub fn origin(viewer: &mut Viewer, request: OriginRequest) -> Option<Cause> {
    cause(viewer.origin(&request.object), viewer)
}

#[derive(Deserialize)]
pub struct WriteRequest {
    step: Count,
    location: String,
}

pub fn last_write(viewer: &mut Viewer, request: WriteRequest) -> Option<Cause> {
    cause(viewer.last_write(request.step.0, &request.location), viewer)
}

#[derive(Deserialize)]
pub struct SummaryRequest {
    line: Count,
}

#[derive(Serialize, Default)]
pub struct Summary {
    created: Vec<String>,
    added: Vec<Arrow>,
    removed: Vec<Arrow>,
}

#[derive(Serialize)]
struct Arrow {
    from: String,
    field: String,
    to: String,
}

pub fn summary(viewer: &mut Viewer, request: SummaryRequest) -> Summary {
    let views::Summary { created, added, removed } = viewer.summary(request.line.0);
    let arrow = |views::Arrow { from, field, to }| Arrow { from, field, to };
    let [added, removed] = [added, removed].map(|arrows| arrows.into_iter().map(arrow).collect());
    Summary { created, added, removed }
}
