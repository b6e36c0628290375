//! Sources that are too large or too deep get a message, and all that are not fit on a small stack.

use rondo_core::lang::{Edit, Language, MAX_NESTING, MAX_SOURCE_BYTES, Severity};

use crate::{parse, parse_as, replace, retype};

/// What comes before and after each level, with `x` at the centre.
const NESTINGS: [(&str, &str); 17] = [
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    ("f(", ")"),
    ("!", ""),
    ("x = ", ""),
    ("x => ", ""),
    ("x ? x : ", ""),
    ("", " + x"),
    ("", ".f()"),
    ("if (x) x; else ", ""),
    ("for (;;) ", ""),
    ("try {", "} finally {}"),
    ("function f() {", "}"),
    ("class A { m() {", "} }"),
    ("x = { a: ", "}"),
    ("`${", "}`"),
];

fn nested((before, after): (&str, &str), levels: usize) -> String {
    format!("{}x{}", before.repeat(levels), after.repeat(levels))
}

#[test]
fn nesting_works_up_to_the_limit_and_is_refused_beyond() {
    for nesting in NESTINGS {
        let too_deep =
            |levels| parse(&nested(nesting, levels)).diagnostics().iter().any(|d| d.severity == Severity::Limit);
        let deepest = (0..=MAX_NESTING).collect::<Vec<_>>().partition_point(|&levels| !too_deep(levels)) - 1;
        assert!(deepest >= MAX_NESTING / 8 && too_deep(MAX_NESTING) && too_deep(50_000), "{nesting:?}: {deepest}");

        // Three quarters of a test thread's stack, which leaves room for the callers.
        let within_limit = move || {
            let mut document = parse(&nested(nesting, deepest));
            assert!(document.program().is_some(), "{nesting:?}: {:?}", document.diagnostics());
            retype(&mut document, &nested(nesting, deepest).replace('x', "y"));
            assert!(document.program().is_some());
        };
        std::thread::Builder::new()
            .name(format!("{nesting:?}"))
            .stack_size(3 << 19)
            .spawn(within_limit)
            .unwrap()
            .join()
            .unwrap();
    }
}

#[test]
fn chains_of_some_hundreds_are_within_the_limit() {
    for nesting in [("", " + x"), ("", ".f()"), ("if (x) x; else ", "")] {
        assert!(parse(&nested(nesting, 450)).program().is_some(), "{nesting:?}");
    }
}

/// A thousand of them overflowed V8's stack.
#[test]
fn functions_count_as_several_levels() {
    assert_eq!(parse(&nested(("x => ", ""), 300)).diagnostics()[0].severity, Severity::Limit);
}

#[test]
fn brackets_that_never_close_reach_the_limit_too() {
    for (language, text) in [(Language::JavaScript, "("), (Language::JavaScript, "[{a:"), (Language::Par, "begin ")] {
        assert_eq!(parse_as(language, &text.repeat(100_000)).diagnostics()[0].severity, Severity::Limit);
    }
}

#[test]
fn a_source_that_is_too_large_is_kept_and_can_be_cut_down() {
    let padding = " ".repeat(MAX_SOURCE_BYTES);
    let mut document = parse(&format!("f();{padding}"));
    assert_eq!(document.diagnostics()[0].severity, Severity::Limit);
    assert!(document.program().is_none());
    replace(&mut document, &[(&padding, "")]);
    assert_eq!(document.program().unwrap().body.len(), 1);
}

#[test]
fn a_text_of_nothing_but_errors_gets_few_messages() {
    for junk in [") ", "“", "let a;", "break;", "/* ", "a b\n"] {
        let count = parse(&junk.repeat(20_000)).diagnostics().len();
        assert!((1..=30).contains(&count), "{junk:?}: {count}");
    }
}

#[test]
fn bad_ranges_are_cut_down() {
    let mut document = parse("'é😀'");
    let edit = |start, end, insert: &str| Edit { range: start..end, insert: insert.to_owned() };
    document.edit(&[edit(2, 4, "a"), edit(1, 0, "b"), edit(99, usize::MAX, ";")]);
    assert_eq!(document.text(), "'ab😀';");
}
