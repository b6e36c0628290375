//! The search over schedules, a slice for each call.

use rondo_core::explore::{Budget, DEFAULT_STATES, Verdict};
use rondo_core::session::Status;
use rondo_core::views::Viewer;
use serde::{Deserialize, Serialize};

use crate::update::StatusName;
use crate::wire::Count;

/// Some milliseconds' worth of instructions.
const WORK: u64 = 100_000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    max_states: Option<Count>,
    shown: Count,
}

#[derive(Serialize, Default)]
#[serde(rename_all = "camelCase")]
pub struct Exploration {
    searching: bool,
    complete: bool,
    budget: Option<&'static str>,
    states: u32,
    outcomes: Vec<Outcome>,
    outcome_total: usize,
    races: Vec<Race>,
}

#[derive(Serialize)]
struct Outcome {
    #[serde(with = "StatusName")]
    status: Status,
    output: String,
    detail: Option<String>,
    schedule: String,
}

#[derive(Serialize)]
struct Race {
    name: String,
    lines: [u32; 2],
}

pub fn explore(viewer: &mut Viewer, request: Request) -> Exploration {
    let most_states = request.max_states.map_or(DEFAULT_STATES, |most| most.0);
    let found = viewer.explore(most_states, WORK, request.shown.0 as usize);
    let outcomes = found.outcomes.into_iter().map(|outcome| Outcome {
        status: outcome.status,
        output: outcome.output,
        detail: outcome.detail,
        schedule: outcome.schedule.to_string(),
    });
    Exploration {
        searching: found.verdict.is_none(),
        complete: found.verdict == Some(Verdict::Complete),
        budget: if let Some(Verdict::Stopped(budget)) = found.verdict { Some(budget_name(budget)) } else { None },
        states: found.states,
        outcomes: outcomes.collect(),
        outcome_total: found.outcome_total,
        races: found.races.into_iter().map(|race| Race { name: race.name, lines: race.lines }).collect(),
    }
}

fn budget_name(budget: Budget) -> &'static str {
    match budget {
        Budget::States => "states",
        Budget::Work => "work",
        Budget::Memory => "memory",
        Budget::Outcomes => "outcomes",
        Budget::Run => "run",
    }
}
