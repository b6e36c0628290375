//! Joins the prelude's files, without the indentation and comment lines that would only add to the download.

use std::{fs, io};

/// In the order in which they run. None has a string that spans lines.
const FILES: &[&str] = &[
    "base",
    "error",
    "object",
    "function",
    "symbol",
    "iteration",
    "generator",
    "array",
    "array-change",
    "sort",
    "collections",
    "jobs",
    "timers",
    "promise",
    "async",
    "newer",
    "number",
    "locale",
    "string",
    "regexp",
    "json",
    "date",
    "typed-array",
    "clone",
    "encoding",
    "console",
    "threads",
    "host",
];

pub fn generate() -> io::Result<String> {
    let mut prelude = String::new();
    for name in FILES {
        let path = format!("src/builtins/prelude/{name}.js");
        println!("cargo::rerun-if-changed={path}");
        for line in
            fs::read_to_string(path)?.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//"))
        {
            prelude.extend([line, "\n"]);
        }
    }
    Ok(prelude)
}
