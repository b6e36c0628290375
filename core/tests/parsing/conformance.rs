//! The scripts of the npm package test262-parser-tests. `docs/parsing.md` says what the exceptions have in common.

use std::fs;
use std::path::Path;

use crate::parse;

/// For each script in the folder, its text and why it cannot run.
fn verdicts(folder: &str) -> Vec<(String, Option<String>)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../node_modules/test262-parser-tests").join(folder);
    let files = fs::read_dir(folder).expect("`npm ci` installs the scripts").map(|entry| entry.unwrap().path());
    let scripts = files.filter(|path| !path.to_string_lossy().ends_with(".module.js"));
    let verdict = |text: String| {
        let mut document = parse(&text);
        let message = document.program().is_none().then(|| document.diagnostics()[0].message.clone());
        (text, message)
    };
    scripts.map(|path| verdict(fs::read_to_string(path).unwrap())).collect()
}

#[test]
fn valid_scripts_parse() {
    let all = verdicts("pass");
    let rejected: Vec<_> = all.iter().filter(|(_, message)| message.is_some()).collect();
    assert!(all.len() > 1800 && rejected.is_empty(), "{rejected:#?}");
}

#[test]
fn invalid_scripts_are_rejected() {
    for (folder, allowed) in [("fail", 12), ("early", 5)] {
        let all = verdicts(folder);
        let accepted: Vec<_> = all.iter().filter(|(_, message)| message.is_none()).collect();
        assert!(all.len() > 600 && accepted.len() <= allowed, "{folder}: {accepted:#?}");
    }
}
