//! One test: its front matter, and running it as the suite's INTERPRETING.md asks.

use std::collections::HashMap;
use std::path::Path;
use std::{fs, io};

use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Session, Status};

/// The suite leaves rejections unhandled on purpose, and reports through `print`.
const HOST: &str = "process.on('unhandledRejection', () => {}); globalThis.print = console.log;\n";

/// The files that tests include, by name.
pub struct Harness(HashMap<String, String>);

impl Harness {
    pub fn read(folder: &Path) -> io::Result<Harness> {
        let mut files = HashMap::new();
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            if entry.path().is_file() {
                files.insert(entry.file_name().to_string_lossy().into_owned(), fs::read_to_string(entry.path())?);
            }
        }
        Ok(Harness(files))
    }
}

pub struct Case<'a> {
    pub text: &'a str,
    front_matter: &'a str,
}

impl<'a> Case<'a> {
    pub fn new(text: &'a str) -> Case<'a> {
        let front_matter = text.split_once("/*---").and_then(|(_, rest)| rest.split_once("---*/"));
        Case { text, front_matter: front_matter.map_or("", |(inside, _)| inside) }
    }

    /// The words under a top-level key, whether they are written in brackets or on indented lines.
    pub fn words(&self, key: &str) -> Vec<&'a str> {
        let mut lines = self.front_matter.split(['\n', '\r']);
        let Some(first) = lines.find_map(|line| line.strip_prefix(key)?.strip_prefix(':')) else { return Vec::new() };
        let lines = std::iter::once(first).chain(lines.take_while(|line| line.is_empty() || line.starts_with(' ')));
        lines.flat_map(|line| line.split([' ', ',', '[', ']'])).filter(|word| !matches!(*word, "" | "-")).collect()
    }

    pub fn has_flag(&self, flag: &str) -> bool {
        self.words("flags").contains(&flag)
    }

    /// The `phase:` or `type:` of the error that it expects.
    fn expected(&self, field: &str) -> Option<&'a str> {
        self.words("negative").into_iter().skip_while(|&word| word != field).nth(1)
    }

    pub fn must_not_parse(&self) -> bool {
        self.expected("phase:") == Some("parse")
    }

    /// It has to pass in sloppy and in strict mode, unless its flags choose one.
    pub fn run(&self, harness: &Harness) -> Result<(), String> {
        if self.has_flag("raw") {
            return self.check(self.text.into());
        }
        let mut script = String::from(HOST);
        let done = self.has_flag("async").then_some("doneprintHandle.js");
        for name in ["assert.js", "sta.js"].into_iter().chain(done).chain(self.words("includes")) {
            script += harness.0.get(name).ok_or_else(|| format!("the harness has no {name}"))?;
        }
        script += self.text;
        if !self.has_flag("noStrict") {
            self.check(format!("'use strict';\n{script}")).map_err(|message| format!("(strict) {message}"))?;
        }
        if self.has_flag("onlyStrict") { Ok(()) } else { self.check(script) }
    }

    fn check(&self, script: String) -> Result<(), String> {
        let mut session = Session::new(Language::JavaScript);
        session.edit(&[Edit { range: 0..0, insert: script }]);
        let report = session.run();
        let message = report.failure.map_or("it finished without the expected error".into(), |failure| failure.message);
        let passed = match (report.status, self.expected("type:")) {
            (status, _) if self.must_not_parse() => status == Status::SyntaxError,
            (Status::Threw, Some(expected)) => message.contains(expected),
            (Status::Finished, None) if self.has_flag("async") => {
                let output = session.playback().map(|playback| playback.output(Stream::Out)).unwrap_or_default();
                let completed = output.contains("Test262:AsyncTestComplete") && !output.contains("AsyncTestFailure");
                return if completed { Ok(()) } else { Err(format!("it printed {output:?}")) };
            }
            (status, expected) => status == Status::Finished && expected.is_none(),
        };
        if passed { Ok(()) } else { Err(message) }
    }
}
