//! The views by name. Each is a function from a request to a response, whose default is the answer before any run.

mod explore;
mod graph;
mod links;
mod queues;
mod regions;
mod rules;
mod threads;
mod timeline;
mod workings;

use rondo_core::views::Viewer;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::{JsError, JsValue};

use crate::Engine;
use crate::wire::{Answer, read, write};

pub fn answer(engine: &mut Engine, kind: &str, request: JsValue) -> Answer {
    let asked = Asked { viewer: Viewer::new(&mut engine.session, &mut engine.memo), request };
    match kind {
        "moment" => asked.answer(timeline::moment),
        "graph" => asked.answer(graph::graph),
        "output" => asked.answer(timeline::output),
        "visit" => asked.answer(timeline::visit),
        "move" => asked.answer(timeline::travel),
        "coverage" => asked.answer(links::coverage),
        "inlineValues" => asked.answer(links::inline_values),
        "origin" => asked.answer(links::origin),
        "lastWrite" => asked.answer(links::last_write),
        "summary" => asked.answer(links::summary),
        "regions" => asked.answer(regions::regions),
        "regionPath" => asked.answer(regions::region_path),
        "queues" => asked.answer(queues::queues),
        "threads" => asked.answer(threads::threads),
        "divert" => asked.answer(threads::divert),
        "scheduleProblem" => threads::schedule_problem(asked.request),
        "lanes" => asked.answer(threads::lanes),
        "races" => asked.answer(threads::races),
        "explore" => asked.answer(explore::explore),
        "ruleReference" => write(&rules::reference()),
        "ruleCounts" => asked.answer(rules::census),
        "ruleIndex" => asked.answer(rules::index),
        "applications" => asked.answer(rules::applications),
        "workings" => asked.answer(workings::workings),
        _ => Err(JsError::new(&format!("There is no view called {kind}."))),
    }
}

struct Asked<'a> {
    viewer: Option<Viewer<'a>>,
    request: JsValue,
}

impl Asked<'_> {
    fn answer<Request: DeserializeOwned, Response: Serialize + Default>(
        self,
        view: impl FnOnce(&mut Viewer, Request) -> Response,
    ) -> Answer {
        let request = read("request", self.request)?;
        write(&self.viewer.map(|mut viewer| view(&mut viewer, request)).unwrap_or_default())
    }
}
