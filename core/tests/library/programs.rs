//! Every program in `tests/programs` prints what Node prints for it.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::run;

/// As a script, not as a module, so that its top-level `var`s and `this` are the global object's.
fn node_output(path: &Path) -> String {
    let load = "require('vm').runInThisContext(require('fs').readFileSync(process.argv[1], 'utf8'))";
    let done = Command::new("node").env("TZ", "UTC").args(["-e", load]).arg(path).output().expect("Node is installed");
    assert!(done.status.success(), "{} fails in Node: {}", path.display(), String::from_utf8_lossy(&done.stderr));
    String::from_utf8_lossy(&done.stdout).into_owned()
}

/// What differs from Node, if anything does.
fn compare(path: &Path) -> Option<String> {
    let (output, report) = run(&fs::read_to_string(path).expect("the program is UTF-8"), "");
    let failure = report.failure;
    let expected = node_output(path);
    if failure.is_none() && output == expected {
        return None;
    }
    let lines = (1..).zip(expected.split('\n').zip(output.split('\n'))).filter(|(_, (node, ours))| node != ours);
    let shown =
        lines.take(10).map(|(line, (node, ours))| format!("  line {line}\n    Node:  {node}\n    Rondo: {ours}\n"));
    Some(format!("{}: {failure:?}\n{}", path.display(), shown.collect::<String>()))
}

#[test]
fn programs_print_what_node_prints() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/programs");
    let paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    let scripts: Vec<_> = paths.iter().filter(|path| path.extension().is_some_and(|suffix| suffix == "js")).collect();
    assert!(!scripts.is_empty());
    let differences: String = scripts.into_iter().filter_map(|path| compare(path)).collect();
    assert!(differences.is_empty(), "{differences}");
}
