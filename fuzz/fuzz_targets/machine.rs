//! Versions of a program, with a NUL between them: each update equals a fresh run, and the views of it answer.

#![no_main]

use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Session, Status};
use rondo_core::views::graph_model::Fold;
use rondo_core::views::{Memo, Viewer};

fn session() -> Session {
    let mut session = Session::new(Language::JavaScript);
    session.configure(Language::JavaScript, Conditions { max_steps: 1500, ..Conditions::default() });
    session
}

/// `None` where a limit or a syntax error leaves nothing to compare.
fn update(session: &mut Session, text: &str) -> Option<(Status, u32, String)> {
    session.edit(&[Edit { range: 0..session.text().len(), insert: text.into() }]);
    let report = session.advance(20_000)?.clone();
    let output = session.playback()?.output(Stream::Out);
    (!matches!(report.status, Status::Limit | Status::SyntaxError)).then_some((
        report.status,
        report.stats.steps,
        output,
    ))
}

libfuzzer_sys::fuzz_target!(|versions: &str| {
    let mut edited = session();
    for (index, text) in versions.split('\0').take(3).enumerate() {
        let Some(actual) = update(&mut edited, text) else { continue };
        if let Some(fresh) = (index > 0).then(|| update(&mut session(), text)).flatten() {
            assert_eq!(actual, fresh);
        }
        if let Some(mut viewer) = Viewer::new(&mut edited, &mut Memo::default()) {
            viewer.workings(viewer.steps() / 2);
            viewer.inline_values(viewer.steps() / 2);
            viewer.graph(viewer.steps() / 2, Some(&Fold { budget: 20, ..Fold::default() }));
            viewer.graph(viewer.steps(), None);
        }
    }
});
