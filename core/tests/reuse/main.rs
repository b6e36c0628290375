//! An update gives what a fresh run gives, at every step, and executes little.

mod cases;
mod generator;
mod property;
mod state;

use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Report, Session, Status};
use similar::{DiffTag, TextDiff};

fn session(conditions: &Conditions) -> Session {
    let mut session = Session::new(Language::JavaScript);
    session.configure(Language::JavaScript, conditions.clone());
    session
}

/// Makes the session's text this one, with an edit for each run of changed lines.
fn retype(session: &mut Session, text: &str) {
    let old = session.text().to_owned();
    let offset = |text: &str, line: usize| text.split_inclusive('\n').take(line).map(str::len).sum::<usize>();
    let diff = TextDiff::from_lines(&old, text);
    let changes = diff.ops().iter().map(|change| change.as_tag_tuple()).filter(|(tag, ..)| *tag != DiffTag::Equal);
    let edits: Vec<Edit> = changes
        .map(|(_, was, is)| Edit {
            range: offset(&old, was.start)..offset(&old, was.end),
            insert: text[offset(text, is.start)..offset(text, is.end)].into(),
        })
        .collect();
    session.edit(&edits);
    assert_eq!(session.text(), text);
}

/// Updates the session to a text, and checks it against a fresh one at the steps that `sample` picks.
fn update(session: &mut Session, text: &str, sample: impl FnOnce(u32) -> Vec<u32>) -> Result<Report, String> {
    retype(session, text);
    let report = session.run();
    let mut fresh = self::session(session.conditions());
    retype(&mut fresh, text);
    let expected = fresh.run();
    let facts =
        |report: &Report| (report.status, report.failure.clone(), report.stats.steps, report.stats.frames_promoted);
    same("reports", facts(&report), facts(&expected))?;
    if let (Some(mut actual), Some(mut fresh), false) =
        (session.playback(), fresh.playback(), report.status == Status::SyntaxError)
    {
        same("outputs", actual.output(Stream::Out), fresh.output(Stream::Out))?;
        for step in sample(report.stats.steps) {
            same(&format!("states at step {step}"), state::at(&mut actual, step), state::at(&mut fresh, step))?;
        }
    }
    Ok(report)
}

fn same<T: PartialEq + std::fmt::Debug>(what: &str, actual: T, fresh: T) -> Result<(), String> {
    if actual == fresh { Ok(()) } else { Err(format!("the {what} differ\nupdated: {actual:?}\n  fresh: {fresh:?}")) }
}
