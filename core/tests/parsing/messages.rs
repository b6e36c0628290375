//! What a learner is told, where, and what the fix makes of the text.

use rondo_core::lang::{Document, Language, Severity};

use crate::equality::GLOBALS;
use crate::{parse, parse_as};

/// Each diagnostic is `line:column`, the marked text, and a part of the message.
#[track_caller]
pub fn assert_reports(document: &Document, expected: &[(&str, &str, &str)]) {
    let (text, source) = (document.text(), document.source());
    let actual = document.diagnostics().iter().zip(expected.iter().map(Some).chain([None])).map(|(found, expected)| {
        let (line, column) = source.line_column(found.range.start);
        let words = expected.map(|expected| expected.2).filter(|words| found.message.contains(words));
        (format!("{line}:{column}"), &text[found.range.clone()], words.unwrap_or(&found.message))
    });
    let expected = expected.iter().map(|&(place, marked, words)| (place.to_owned(), marked, words));
    assert_eq!(actual.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "in {text:?}");
}

#[track_caller]
pub fn assert_fixes(language: Language, text: &str, fixed: &str) {
    let mut document = parse_as(language, text);
    document.set_known_globals(GLOBALS);
    let fix =
        document.diagnostics()[0].fix.clone().unwrap_or_else(|| panic!("no fix for {:?}", document.diagnostics()));
    document.edit(&fix.edits);
    assert_eq!(document.text(), fixed);
}

#[test]
fn one_mistake_gets_one_message_at_its_place() {
    let cases = [
        ("let x = 1 +\nconst y = 2;", "1:11", "+", "Expected a value after `+`, but found `const`."),
        ("f(3 +;", "1:6", ";", "Expected a value"),
        ("a.", "1:2", ".", "a property name"),
        ("f('a' b);", "1:7", "b", "Expected `,` or an operator"),
        ("o = {\n  a: 1\n  b: 2\n};", "2:6", "1", "Expected `,`"),
        ("if x > 1 {\n  y();\n}", "1:4", "x", "Expected `(` after `if`"),
        ("try { a(); }\nb();", "1:12", "}", "`catch` or `finally`"),
        ("log(f(1, 2);\nnext();", "1:4", "(", "never closed"),
        ("a = [1,\n  2;\nnext();", "1:5", "[", "never closed"),
        ("function f() {\nreturn 1;", "1:14", "{", "never closed"),
        ("function f() {\n  if (x) {\n    y();\n  z();\n}\nf();\n", "2:10", "{", "never closed"),
        ("class A {\n  f() {\n    y();\n\n  g() {\n    z();\n  }\n  h() {}\n}\n", "2:7", "{", "never closed"),
        ("a.map(x => {\n  if (x) {\n    f(x);\n});\n", "2:10", "{", "never closed"),
        ("f(1));\ng();", "1:5", ")", "closes nothing"),
        ("f('abc);\ng();", "1:3", "'abc);", "string is never closed"),
        ("t = `abc;\ng();", "1:5", "`", "never closed"),
        ("/* abc\ng();", "1:1", "/*", "never closed"),
        ("if (a); { b(); } else { c(); }", "1:18", "else", "no `if`"),
        ("for (let i = 0, i < 9, i++) {}", "1:19", "<", "three parts"),
        ("let class = 1;", "1:5", "class", "is a keyword"),
        ("if (a) let b = 1;", "1:8", "let", "Put it in a block"),
        ("function f(a: number) {}", "1:13", ":", "no type annotations"),
        ("import fs from 'fs';", "1:1", "import", "Rondo leaves out `import`"),
        ("export * from 'fs';", "1:1", "export", "Rondo leaves out `import`"),
        ("with (a) b;", "1:1", "with (a) b;", "Rondo leaves out the `with`"),
        ("const r = await f();", "1:11", "await", "only inside an `async` function"),
        ("log(“hi”);", "1:5", "“", "curly quote"),
        ("f()；", "1:4", "；", "full-width"),
        ("con\u{200b}sole;", "1:4", "\u{200b}", "invisible character here: a zero-width space"),
        ("let a;\nlet a;", "2:5", "a", "`a` has already been declared"),
        ("function f(a) { const a = 1; }", "1:23", "a", "already been declared"),
        ("while (a) { f(() => { break; }); }", "1:23", "break;", "only inside a loop"),
        ("return 1;", "1:1", "return 1;", "only inside a function"),
        ("const a;", "1:7", "a", "needs its value"),
        ("if (a + 1 = 2) {}", "1:5", "a + 1", "To compare"),
        ("o = { a = 1 };", "1:7", "a = 1", "with `:`"),
        ("class A { f() { this.#x; } }", "1:17", "this.#x", "must be declared"),
        ("x = 2x;", "1:5", "2x", "not a valid number"),
        ("x = /(/;", "1:5", "/(/", "Invalid regular expression"),
        ("'😀漢字' + ;", "1:10", ";", "Expected a value"),
        ("a;\r\nb;\rc;\u{2028}d e", "4:3", "e", "Expected `;`"),
        ("\u{feff}a b", "1:3", "b", "Expected `;`"),
    ];
    for (text, place, marked, words) in cases {
        assert_reports(&parse(text), &[(place, marked, words)]);
    }
}

#[test]
fn later_errors_are_reported_too() {
    let text = "let a = ;\nfunction f() {\n  g(1, 2;\n}\nconst b = [1 2];\n";
    assert_reports(&parse(text), &[("1:9", ";", "a value"), ("3:4", "(", "never closed"), ("5:14", "2", "`,`")]);
}

#[test]
fn fixes() {
    let cases = [
        ("log(“a”, ‘it’s’);\nlog(\"b”);", "log(\"a\", 'it’s');\nlog(\"b\");"),
        ("a；\nb；", "a;\nb;"),
        ("a ≤ b", "a <= b"),
        ("le\u{200b}t a\u{200e};", "let a;"),
        ("# note", "// note"),
        ("fucntion f() {}", "function f() {}"),
        ("int x = 5;", "let x = 5;"),
        ("if (a) {\n} elif (b) {\n}", "if (a) {\n} else if (b) {\n}"),
        ("if (a =< b) {}", "if (a <= b) {}"),
        ("class A { function f() {} }", "class A { f() {} }"),
        ("class A { f() {}, g() {} }", "class A { f() {} g() {} }"),
        ("o = { a: 1; b: 2 };", "o = { a: 1, b: 2 };"),
        ("f(a];", "f(a);"),
        ("if (x > 1 {}", "if (x > 1) {}"),
        ("function f() {\n  if (x) {\n    y();\n  z();\n}\n", "function f() {\n  if (x) {\n    y();\n  }\n  z();\n}\n"),
        ("cosnole.log(1);", "console.log(1);"),
        ("function f(count) { return cuont; }", "function f(count) { return count; }"),
        ("[True];", "[true];"),
        ("print(1);", "console.log(1);"),
        (
            "class A { constructor() { this.size = 0; } grow() { size++; } }",
            "class A { constructor() { this.size = 0; } grow() { this.size++; } }",
        ),
        ("class A { #grow() {} add() { grow(); } }", "class A { #grow() {} add() { this.#grow(); } }"),
        ("let total; totl = 1;", "let total; total = 1;"),
    ];
    for (text, fixed) in cases {
        assert_fixes(Language::JavaScript, text, fixed);
    }
}

#[test]
fn an_unknown_name_is_a_warning_unless_the_program_expects_it() {
    let mut document = parse("function f(items) {}\nif (typeof window) made = 1;\nconsole.log(made, item);");
    assert_reports(&document, &[]);
    document.set_known_globals(GLOBALS);
    assert_reports(&document, &[("3:19", "item", "`item` is not defined.")]);
    let warning = &document.diagnostics()[0];
    assert_eq!((warning.severity, &warning.fix), (Severity::Warning, &None));
    assert!(document.program().is_some());
}
