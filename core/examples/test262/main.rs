//! Runs tc39/test262: `cargo run --release --example test262 -- CHECKOUT [FOLDER...] [--failures]`.
//!
//! A folder is given from the checkout's `test`, as in `built-ins/Array`. It prints a table of counts, and exits with 1 if
//! a test made the engine panic or a folder passed less than 90%.

mod case;
mod scope;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io, panic};

use case::{Case, Harness};

const BUILT_INS: [&str; 9] = ["Array", "String", "Object", "Map", "Set", "Math", "Number", "JSON", "Promise"];
const TARGET_PERCENT: f64 = 90.0;

#[derive(Default)]
struct Counts {
    passed: usize,
    failed: usize,
    /// These count as failed too.
    panicked: usize,
    skipped: BTreeMap<&'static str, usize>,
}

fn main() -> ExitCode {
    let (flags, mut paths): (Vec<_>, Vec<_>) = std::env::args().skip(1).partition(|word| word.starts_with("--"));
    if paths.is_empty() || flags.iter().any(|flag| flag != "--failures") {
        eprintln!("usage: test262 CHECKOUT [FOLDER...] [--failures]");
        return ExitCode::from(2);
    }
    let checkout = PathBuf::from(paths.remove(0));
    if paths.is_empty() {
        paths.push("language".into());
        paths.extend(BUILT_INS.map(|name| format!("built-ins/{name}")));
    }
    match run(&checkout, &paths, !flags.is_empty()) {
        Ok(met) => ExitCode::from(u8::from(!met)),
        Err(error) => {
            eprintln!("cannot read the tests in {}: {error}", checkout.display());
            ExitCode::from(2)
        }
    }
}

/// Tells whether every folder met the target.
fn run(checkout: &Path, folders: &[String], lists_failures: bool) -> io::Result<bool> {
    let harness = Harness::read(&checkout.join("harness"))?;
    let (mut met, mut skipped) = (true, BTreeMap::<_, usize>::new());
    println!("| folder | passed | failed | share | panics | skipped |\n| --- | --: | --: | --: | --: | --: |");
    for folder in folders {
        let counts = run_folder(&checkout.join("test"), folder, &harness, lists_failures)?;
        let Counts { passed, failed, panicked, .. } = counts;
        let share = 100.0 * passed as f64 / (passed + failed).max(1) as f64;
        let left_out: usize = counts.skipped.values().sum();
        println!("| {folder} | {passed} | {failed} | {share:.1}% | {panicked} | {left_out} |");
        met &= panicked == 0 && share >= TARGET_PERCENT;
        for (reason, count) in counts.skipped {
            *skipped.entry(reason).or_default() += count;
        }
    }
    println!("\n| skipped for | tests |\n| --- | --: |");
    for (reason, count) in skipped {
        println!("| {reason} | {count} |");
    }
    Ok(met)
}

fn run_folder(root: &Path, folder: &str, harness: &Harness, lists_failures: bool) -> io::Result<Counts> {
    let mut counts = Counts::default();
    for path in tests_in(&root.join(folder))? {
        let text = fs::read_to_string(&path)?;
        let case = Case::new(&text);
        if let Some(reason) = scope::reason_to_skip(&case) {
            *counts.skipped.entry(reason).or_default() += 1;
            continue;
        }
        let outcome = panic::catch_unwind(|| case.run(harness)).unwrap_or_else(|_| {
            counts.panicked += 1;
            Err("the engine panicked".into())
        });
        match outcome {
            Ok(()) => counts.passed += 1,
            Err(message) => {
                counts.failed += 1;
                if lists_failures {
                    let name = path.strip_prefix(root).unwrap_or(&path).display();
                    eprintln!("{name}: {}", message.lines().next().unwrap_or_default());
                }
            }
        }
    }
    Ok(counts)
}

fn tests_in(path: &Path) -> io::Result<Vec<PathBuf>> {
    if path.is_file() {
        let is_test = path.to_str().is_some_and(|name| name.ends_with(".js") && !name.contains("_FIXTURE"));
        return Ok(is_test.then(|| path.to_owned()).into_iter().collect());
    }
    let mut tests = Vec::new();
    for entry in fs::read_dir(path)? {
        tests.append(&mut tests_in(&entry?.path())?);
    }
    tests.sort();
    Ok(tests)
}
