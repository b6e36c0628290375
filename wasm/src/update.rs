//! Settings and edits on their way in, and diagnostics and reports on their way out.

use rondo_core::lang::{self, Language, Severity};
use rondo_core::session::{self, Conditions, Session, Status};
use serde::{Deserialize, Serialize};
use wasm_bindgen::JsError;

use crate::offsets::{Offsets, Place, Span};
use crate::wire::Count;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Settings {
    #[serde(with = "LanguageName")]
    language: Language,
    seed: f64,
    schedule: String,
    max_steps: Count,
    input: String,
    input_open: Option<bool>,
}

#[derive(Deserialize)]
#[serde(remote = "Language", rename_all = "lowercase")]
enum LanguageName {
    JavaScript,
    Par,
}

impl Settings {
    pub fn into_core(self) -> (Language, Conditions) {
        let Settings { language, seed, schedule, max_steps: Count(max_steps), input, input_open } = self;
        (
            language,
            Conditions { seed: seed as i64 as u64, schedule, max_steps, input, input_open: input_open == Some(true) },
        )
    }
}

#[derive(Serialize, Deserialize)]
pub struct Edit {
    from: usize,
    to: usize,
    insert: String,
}

pub fn edits_in_bytes(text: &str, offsets: &Offsets, edits: Vec<Edit>) -> Result<Vec<lang::Edit>, JsError> {
    let mut done = 0;
    let convert = |Edit { from, to, insert }| {
        let range = offsets.bytes(from)..offsets.bytes(to);
        if range.start < done || text.get(range.clone()).is_none() {
            return Err(JsError::new(&format!("The edit from {from} to {to} does not fit the text.")));
        }
        done = range.end;
        Ok(lang::Edit { range, insert })
    };
    edits.into_iter().map(convert).collect()
}

#[derive(Serialize)]
pub struct Diagnostic {
    #[serde(flatten)]
    place: Place,
    severity: &'static str,
    message: String,
    fix: Option<Fix>,
}

#[derive(Serialize)]
struct Fix {
    label: String,
    edits: Vec<Edit>,
}

pub fn diagnostics(session: &Session, offsets: &Offsets) -> Vec<Diagnostic> {
    if session.diagnostics().is_empty() {
        return Vec::new();
    }
    let source = session.source();
    let edit = |edit: &lang::Edit| {
        let Span { from, to } = offsets.span(&edit.range);
        Edit { from, to, insert: edit.insert.clone() }
    };
    let convert = |diagnostic: &lang::Diagnostic| Diagnostic {
        place: offsets.place(&source, &diagnostic.range),
        severity: if diagnostic.severity == Severity::Warning { "warning" } else { "error" },
        message: diagnostic.message.clone(),
        fix: diagnostic
            .fix
            .as_ref()
            .map(|fix| Fix { label: fix.label.clone(), edits: fix.edits.iter().map(edit).collect() }),
    };
    session.diagnostics().iter().map(convert).collect()
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    #[serde(with = "StatusName")]
    status: Status,
    error: Option<Failure>,
    diagnostics: Vec<Diagnostic>,
    open_prompt: Option<String>,
    #[serde(with = "Stats")]
    stats: session::Stats,
}

#[derive(Serialize)]
#[serde(remote = "Status", rename_all = "kebab-case")]
pub enum StatusName {
    Finished,
    Threw,
    SyntaxError,
    Deadlock,
    Limit,
}

#[derive(Serialize)]
struct Failure {
    #[serde(flatten)]
    place: Place,
    message: String,
}

#[derive(Serialize)]
#[serde(remote = "session::Stats", rename_all = "camelCase")]
struct Stats {
    steps: u32,
    executed: u32,
    tokens: usize,
    tokens_parsed: usize,
    functions_compiled: u32,
    frames_promoted: u32,
    trace_bytes: usize,
}

impl Report {
    pub fn of(report: session::Report, session: &Session, offsets: &Offsets) -> Report {
        let error = report.failure.map(|failure| Failure {
            place: offsets.place(&session.source(), &failure.range),
            message: failure.message,
        });
        Report {
            status: report.status,
            error,
            diagnostics: diagnostics(session, offsets),
            open_prompt: report.open_prompt,
            stats: report.stats,
        }
    }
}
