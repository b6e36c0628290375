//! The views, asked about real programs.

#[path = "../reuse/generator.rs"]
mod generator;
mod properties;
mod questions;
mod sketch;

use std::path::Path;

use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Session};
use rondo_core::views::{Memo, Viewer};

struct Subject {
    session: Session,
    memo: Memo,
}

impl Subject {
    fn new(text: &str, max_steps: u32) -> Subject {
        let language = if text.starts_with("begin") { Language::Par } else { Language::JavaScript };
        let mut subject = Subject { session: Session::new(language), memo: Memo::default() };
        subject.session.configure(language, Conditions { max_steps, ..Conditions::default() });
        subject.retype(text);
        subject
    }

    fn retype(&mut self, text: &str) {
        let old = self.session.text().as_bytes();
        let start = old.iter().zip(text.bytes()).take_while(|(old, new)| *old == new).count();
        let kept =
            old[start..].iter().rev().zip(text[start..].bytes().rev()).take_while(|(old, new)| *old == new).count();
        self.session.edit(&[Edit { range: start..old.len() - kept, insert: text[start..text.len() - kept].into() }]);
        self.session.run();
    }

    fn viewer(&mut self) -> Viewer<'_> {
        Viewer::new(&mut self.session, &mut self.memo).expect("the program should run")
    }
}

/// A case is `=== title`, a program, and then each `--- question` with its answer. `RONDO_ACCEPT=1` rewrites the answers.
fn check(name: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/views/cases/{name}.txt"));
    let expected = std::fs::read_to_string(&path).unwrap();
    let mut actual = String::new();
    for case in expected.strip_prefix("=== ").unwrap().split("\n=== ") {
        let mut parts = case.split("\n--- ");
        let head = parts.next().unwrap();
        let mut subject = Subject::new(head.split_once('\n').unwrap().1, 100_000);
        actual += &format!("=== {head}\n");
        for question in parts.filter_map(|part| part.lines().next()) {
            actual += &format!("--- {question}\n{}\n", questions::answer(&mut subject, question).trim_end());
        }
        actual += "\n";
    }
    let actual = actual.trim_end().to_owned() + "\n";
    if std::env::var_os("RONDO_ACCEPT").is_some() {
        std::fs::write(path, actual).unwrap();
    } else {
        for (number, (actual, expected)) in (1..).zip(actual.lines().zip(expected.lines())) {
            assert_eq!(actual, expected, "in line {number} of {}", path.display());
        }
        assert_eq!(actual.len(), expected.len());
    }
}

macro_rules! cases {
    ($($name:ident)*) => { $(#[test] fn $name() { check(stringify!($name)); })* };
}

cases! { pictures visits moves regions links }
