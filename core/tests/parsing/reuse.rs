//! How much an edit parses and lowers again.

use std::rc::Rc;

use rondo_core::lang::ir::{ExpressionKind, Function, MemberKind, StatementKind};
use rondo_core::lang::{Document, Language};

use crate::equality::{GLOBALS, assert_equals_fresh};
use crate::{parse, replace, retype};

fn repeated(before: &str, item: impl Fn(usize) -> String, after: &str) -> String {
    format!("{before}{}{after}", (1000..2000).map(item).collect::<String>())
}

fn functions() -> String {
    repeated("", |i| format!("function f{i}(a) {{\n  const c = a * {i}0;\n  return [c];\n}}\n"), "")
}

/// Each update parses at most 1% of the tokens.
#[track_caller]
fn reparses_little(text: &str, updates: &[&[(&str, &str)]]) {
    let mut document = parse(text);
    document.set_known_globals(GLOBALS);
    assert_eq!(document.stats().tokens_parsed, document.stats().tokens);
    for update in updates {
        replace(&mut document, update);
        let stats = document.stats();
        assert!(stats.tokens > 2000 && stats.tokens_parsed * 100 <= stats.tokens, "{stats:?} after {update:?}");
    }
    assert_equals_fresh(&mut document, Language::JavaScript);
}

#[test]
fn edits_in_several_places() {
    reparses_little(&functions(), &[&[("12000", "7")], &[("f1001", "g"), ("15000", "x"), ("19990", "(1)")]]);
    reparses_little(
        &functions(),
        &[&[("function f1000", "let x;\nfunction f1000")], &[("function f1500", "// note\nfunction f1500")]],
    );
}

#[test]
fn subtrees_survive_errors() {
    for broken in ["", "(", "((", "[1,", "{", "} }", "`", "'", "/* ", "1 2", "“a”", "function(", "a => {", ")", "a."]
    {
        let broken = format!("/**/ {broken}");
        reparses_little(
            &functions(),
            &[&[("11000", &broken)], &[("18000", "8")], &[("10500", "5")], &[(&broken, "1")]],
        );
    }
}

#[test]
fn long_lists_of_every_sort() {
    let texts = [
        repeated("const data = [", |i| format!("{i}0, {i}, 1, "), "];"),
        repeated("const data = {", |i| format!("k{i}: {i}0,\n"), "};"),
        repeated("f(", |i| format!("{i}0, {i}, 1, "), ");"),
        repeated("class A {", |i| format!("m{i}() {{ return {i}0; }}\n"), "}"),
        repeated("switch (x) {", |i| format!("case {i}: f({i}0); break;\n"), "}"),
        repeated("(function () {\n", |i| format!("x = x + {i}0\n"), "})()"),
    ];
    for text in texts {
        reparses_little(&text, &[&[("15000", "7")], &[("10000", "7"), ("19990", "7")]]);
    }
}

#[test]
fn wrapping_everything_in_a_function() {
    let text = format!("/*1*/{}/*2*/", functions());
    reparses_little(&text, &[&[("/*1*/", "function main() {")], &[("/*2*/", "}")]]);
}

#[test]
fn lists_stay_balanced_while_they_grow() {
    let mut document = parse("/*here*/");
    for i in 0..3000 {
        replace(&mut document, &[("/*here*/", &[format!("f({i});/*here*/"), format!("/*here*/f({i});")][i % 2])]);
        assert!(document.stats().tokens_parsed <= 15, "{:?}", document.stats());
    }
}

/// For each top-level statement, whether it is the very one of the old program.
fn shared(old: &Function, document: &mut Document) -> Vec<bool> {
    let new = document.program().unwrap();
    new.body.iter().map(|statement| old.body.iter().any(|earlier| Rc::ptr_eq(earlier, statement))).collect()
}

#[test]
fn only_edited_statements_are_lowered_again() {
    let text = "function f() { return x; }\nlet y = 1\nfunction g() { return y; }\n";
    let mut document = parse(text);
    let first = document.program().unwrap();
    retype(&mut document, &format!("// note\n{}", text.replace(' ', "\n  ").replace("return\n", "return")));
    assert!(Rc::ptr_eq(&first, &document.program().unwrap()));

    for version in ["let y = (", "let y = (2", "let y = (2)"] {
        retype(&mut document, &text.replace("let y = 1", version));
    }
    assert_eq!(shared(&first, &mut document), [true, false, true]);
    retype(&mut document, &format!("let x;\n{text}"));
    assert_eq!(shared(&first, &mut document), [false, true, true, true]);
    assert_eq!(document.program().unwrap().id, first.id);
}

#[test]
fn functions_inside_an_edited_statement_are_kept() {
    let inner = |document: &mut Document| -> Vec<Rc<Function>> {
        let program = document.program().unwrap();
        let (StatementKind::Class(class), StatementKind::Expression(call)) =
            (&program.body[0].kind, &program.body[1].kind)
        else {
            panic!()
        };
        let ExpressionKind::Call { arguments, .. } = &call.kind else { panic!() };
        match (&class.members[0].kind, &arguments[0].value.kind) {
            (MemberKind::Method(.., method), ExpressionKind::Function(arrow)) => vec![method.clone(), arrow.clone()],
            _ => panic!(),
        }
    };
    let mut document = parse("class A { a() { return 0; } b() { return 1; } }\nrun(x => x, 2);");
    let before = inner(&mut document);
    replace(&mut document, &[("1", "10"), ("2", "20")]);
    assert!(before.iter().zip(&inner(&mut document)).all(|(old, new)| Rc::ptr_eq(old, new)));
}

#[test]
fn a_snapshot_stays_as_it_was() {
    let mut document = parse("a();\nb();");
    let (source, id) = (document.source(), document.program().unwrap().body[1].id);
    replace(&mut document, &[("a();", "longer();")]);
    assert_eq!((source.text(), source.span(id)), ("a();\nb();", Some(5..9)));
    assert_eq!(document.source().span(id), Some(10..14));
}
