//! An update gives what a fresh run gives, at every step, and executes little.

mod cases;
mod generator;
mod property;
mod state;

use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Report, Session, Status};

fn session(conditions: &Conditions) -> Session {
    let mut session = Session::new(Language::JavaScript);
    session.configure(Language::JavaScript, conditions.clone());
    session
}

/// Makes the session's text this one, with an edit for each run of changed lines.
fn retype(session: &mut Session, text: &str) {
    let [old, new] = [session.text(), text].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let (mut edits, mut at) = (Vec::<Edit>::new(), 0);
    for line in diff::slice(&old, &new) {
        let (removed, inserted) = match line {
            diff::Result::Both(kept, _) => {
                at += kept.len();
                continue;
            }
            diff::Result::Left(removed) => (removed.len(), ""),
            diff::Result::Right(inserted) => (0, *inserted),
        };
        let edit = edits.pop_if(|last| last.range.end == at).unwrap_or(Edit { range: at..at, insert: String::new() });
        at += removed;
        edits.push(Edit { range: edit.range.start..at, insert: edit.insert + inserted });
    }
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
