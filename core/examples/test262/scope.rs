//! Which tests are left out: those that use what Rondo does not support, or anything newer than ES2023.
//! It is decided from a test's text alone, never from how it fares.

use crate::case::Case;

/// The suite's names for proposals, and for what became standard after ES2023. A name stands for all that start with it.
const NEWER: &str = "Array.fromAsync Atomics.pause Atomics.waitAsync Error.isError Float16Array Iterator.prototype.join \
    Math.sumPrecise RegExp.escape ShadowRealm String.prototype.isWellFormed String.prototype.toWellFormed Temporal \
    array-grouping arraybuffer-transfer await-dictionary decorators error-stack-accessor explicit-resource-management \
    export-defer immutable-arraybuffer import-attributes import-bytes import-defer import-text iterator- joint-iteration \
    json-modules json-parse-with-source legacy-regexp nonextensible-applies-to-private promise-try \
    promise-with-resolvers regexp-duplicate-named-groups regexp-modifiers regexp-v-flag resizable-arraybuffer \
    set-methods source-phase-imports uint8array-base64 upsert";

/// Files of the harness that call the `Function` constructor.
const COMPILING_INCLUDES: [&str; 3] = ["fnGlobalObject.js", "wellKnownIntrinsicObjects.js", "hidden-constructors.js"];

pub fn reason_to_skip(case: &Case) -> Option<&'static str> {
    let features = case.words("features");
    let has = |prefix: &str| features.iter().any(|feature| feature.starts_with(prefix));
    // A test that must not parse runs nothing, so it cannot need these.
    let code = if case.must_not_parse() { String::new() } else { bare_code(case.text) };
    let uses = |word: &str, followed_by: &[&str]| {
        let starts_word = |at: usize| !code[..at].ends_with(|last: char| last.is_alphanumeric() || last == '_');
        let mut places = code.match_indices(word).map(|(at, _)| at).filter(|&at| starts_word(at));
        places.any(|at| followed_by.iter().any(|next| code[at + word.len()..].trim_start().starts_with(next)))
    };
    let compiles = ["Function", "GeneratorFunction", "AsyncFunction", "AsyncGeneratorFunction"]
        .iter()
        .any(|name| uses(name, &["(", ".call(", ".apply("]) || uses(&format!("new {name}"), &[";", ")"]));
    let reasons = [
        ("newer than ES2023", NEWER.split(' ').any(has)),
        ("modules", case.has_flag("module") || has("dynamic-import") || has("import.meta")),
        (
            "`eval`",
            uses("eval", &["(", "?.(", "Script("])
                || uses("= eval", &[";"])
                || uses("(eval", &[")", ","])
                || uses("eval", &[")("]),
        ),
        (
            "`Function` constructor",
            compiles || case.words("includes").iter().any(|name| COMPILING_INCLUDES.contains(name)),
        ),
        ("`with`", has_with_statement(&code)),
        ("Proxy", has("Proxy") || uses("Proxy", &["(", "."])),
        ("Reflect", has("Reflect") || uses("Reflect", &["."])),
        ("Intl", has("Intl") || uses("Intl", &["."])),
    ];
    reasons.into_iter().find_map(|(reason, applies)| applies.then_some(reason))
}

/// A method named `with` comes after a dot, or is declared with no parameter or as a setter.
fn has_with_statement(code: &str) -> bool {
    code.match_indices("with").any(|(at, word)| {
        let (before, after) = (&code[..at], code[at + word.len()..].trim_start());
        let is_name = before.ends_with(|last: char| last.is_alphanumeric() || "._$".contains(last));
        !is_name && !before.ends_with("set ") && after.starts_with('(') && !after.starts_with("()")
    })
}

/// The text without its comments, and without the strings that open and close on one line.
fn bare_code(mut text: &str) -> String {
    let mut code = String::new();
    while let Some(at) = text.find(['/', '"', '\'']) {
        code += &text[..at];
        let (opening, rest) = text[at..].split_at(1);
        let line = rest.split(['\n', '\r']).next().unwrap_or_default();
        let skipped = match opening {
            "/" if rest.starts_with('/') => Some(line.len()),
            "/" if rest.starts_with('*') => rest.find("*/").map(|end| end + 2),
            "/" => None,
            quote => line.match_indices(quote).find(|&(end, _)| !line[..end].ends_with('\\')).map(|(end, _)| end + 1),
        };
        code.push('"');
        text = &rest[skipped.unwrap_or(0)..];
    }
    code + text
}
