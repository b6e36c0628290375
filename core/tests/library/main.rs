//! The language and its library, tested by running whole programs.

mod host;
mod limits;
mod programs;

use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Report, Session};

/// Runs a program with this input, and gives what it printed.
fn run(source: &str, input: &str) -> (String, Report) {
    let mut session = Session::new(Language::JavaScript);
    session.configure(Language::JavaScript, Conditions { input: input.into(), ..Conditions::default() });
    session.edit(&[Edit { range: 0..0, insert: source.into() }]);
    let report = session.run();
    (session.playback().map(|playback| playback.output(Stream::Out)).unwrap_or_default(), report)
}
