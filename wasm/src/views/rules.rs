//! The rule view.

use rondo_core::bytecode::Rule;
use rondo_core::views::{self, Viewer};
use serde::de::Error;
use serde::{Deserialize, Serialize};

use crate::offsets::{Place, place};
use crate::wire::Count;

#[derive(Serialize)]
pub struct RuleText {
    name: &'static str,
    group: &'static str,
    statement: &'static str,
    words: &'static str,
}

pub fn reference() -> Vec<RuleText> {
    Rule::ALL
        .iter()
        .map(|it| RuleText { name: it.name, group: it.group, statement: it.statement, words: it.words })
        .collect()
}

/// Rules by their names.
pub struct Chosen(Vec<Rule>);

impl<'de> Deserialize<'de> for Chosen {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Chosen, D::Error> {
        let rule = |name: String| match Rule::ALL.iter().find(|text| text.name == name) {
            Some(text) => Ok(text.rule),
            None => Err(D::Error::custom(format!("there is no rule called {name}"))),
        };
        Vec::<String>::deserialize(deserializer)?.into_iter().map(rule).collect::<Result<_, _>>().map(Chosen)
    }
}

#[derive(Deserialize)]
pub struct CensusRequest {
    work: Count,
}

#[derive(Serialize)]
pub struct Census {
    counts: Vec<u32>,
    steps: u32,
    complete: bool,
}

impl Default for Census {
    fn default() -> Census {
        Census { counts: vec![0; Rule::ALL.len()], steps: 0, complete: true }
    }
}

pub fn census(viewer: &mut Viewer, request: CensusRequest) -> Census {
    let census = viewer.count_rules(request.work.0.max(1).into());
    Census { counts: census.counts.into(), steps: census.steps, complete: census.is_complete }
}

#[derive(Deserialize)]
pub struct IndexRequest {
    rules: Chosen,
    step: Count,
}

pub fn index(viewer: &mut Viewer, request: IndexRequest) -> u32 {
    viewer.applications_before(&request.rules.0, request.step.0.min(viewer.steps()))
}

#[derive(Deserialize)]
pub struct ApplicationsRequest {
    rules: Chosen,
    offset: Count,
    limit: Count,
    cells: bool,
}

#[derive(Serialize)]
pub struct Application {
    rule: &'static str,
    index: u32,
    step: u32,
    place: Option<Place>,
    thread: String,
    before: Vec<Cell>,
    after: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    name: String,
    entries: Vec<CellEntry>,
    cells: Vec<Cell>,
}

#[derive(Serialize)]
struct CellEntry {
    key: Option<String>,
    value: String,
}

fn cells(all: Vec<views::Cell>) -> Vec<Cell> {
    let entry = |views::CellEntry { key, value }| CellEntry { key, value };
    all.into_iter()
        .map(|it| Cell { name: it.name, entries: it.entries.into_iter().map(entry).collect(), cells: cells(it.cells) })
        .collect()
}

pub fn applications(viewer: &mut Viewer, request: ApplicationsRequest) -> Vec<Application> {
    let (source, indices) = (viewer.source(), request.offset.0..request.offset.0.saturating_add(request.limit.0));
    let application = |it: views::Application| Application {
        rule: it.rule.text().name,
        index: it.index,
        step: it.step,
        place: it.span.map(|span| place(&source, &span)),
        thread: it.thread,
        before: cells(it.before),
        after: cells(it.after),
    };
    viewer.applications(&request.rules.0, indices, request.cells).into_iter().map(application).collect()
}
