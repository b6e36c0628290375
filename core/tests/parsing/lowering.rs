//! What the IR says about scopes, and what the grammar's hard spots come to.

use rondo_core::lang::ir::{Function, Scope, StatementKind};

use crate::parse;

/// `name:Kind`, with a `*` where it is captured.
fn listed(scope: &Scope) -> String {
    let bindings =
        scope.bindings.iter().map(|b| format!("{}:{:?}{}", b.name, b.kind, if b.captured { "*" } else { "" }));
    bindings.collect::<Vec<_>>().join(" ")
}

#[test]
fn scopes_of_a_function() {
    let cases = [
        ("(a, b) { let c; return () => b + c + d; }", "a:Parameter b:Parameter* c:Let*", "d"),
        ("() { { var v; let l; } for (var i of l); function g() { v; } }", "v:Var* i:Var g:Function", "l"),
        ("() { return () => this.x + arguments[0]; }", "this:Implicit* arguments:Implicit*", ""),
        ("() { return function () { this; arguments; }; }", "", ""),
        ("() { { function g() {} } }", "g:Var", ""),
        ("() { { let g; { function g() {} } } }", "", ""),
        ("() { 'use strict'; { function g() {} } g; }", "", "g"),
        ("(a = b) { var b; }", "a:Parameter", "b"),
        ("(x) { try {} catch (e) { e; } class A { y = x; m() { A; } } }", "x:Parameter* A:Let", ""),
    ];
    for (rest, scope, free) in cases {
        let program = parse(&format!("function f{rest}")).program().unwrap();
        let StatementKind::Function { function, .. } = &program.body[0].kind else { panic!() };
        let Function { scope: actual, free: actual_free, .. } = &**function;
        assert_eq!((listed(actual).as_str(), actual_free.join(" ").as_str()), (scope, free), "{rest}");
    }
}

/// The program without its ids.
fn shape(text: &str) -> String {
    let mut document = parse(text);
    let program = document.program().unwrap_or_else(|| panic!("{text}: {:?}", document.diagnostics()));
    format!("{program:?}").split("NodeId(").map(|piece| piece.trim_start_matches(char::is_numeric)).collect()
}

#[test]
fn both_spellings_mean_the_same() {
    let cases = [
        ("a\n++b", "a; ++b;"),
        ("a\n(b)", "a(b);"),
        ("a\n/b/g", "(a / b) / g;"),
        ("if (a) /b/g.c", "if (a) (/b/g).c;"),
        ("() => { return\na }", "() => { return; a; };"),
        ("function* g() { yield\na }", "function* g() { yield; a; }"),
        ("async\nfunction f() {}", "async; function f() {}"),
        ("do a; while (b) c", "do a; while (b); c;"),
        ("if (a) if (b) c; else d;", "if (a)\n if (b) c\n else d"),
        ("a + b * c ** d ** e - f", "(a + (b * (c ** (d ** e)))) - f"),
        ("new a.b(c).d", "(new (a.b)(c)).d"),
        ("for (x = a ? b in c : d;;);", "for (x = (a ? (b in c) : d);;);"),
        ("`a\r\n${b}`", "`a\n${b}`"),
        ("'\\u{1F600}\\x41\\101\\\n'", "'😀AA'"),
        ("[0b11, 0o17, 017, 0xff, 1_0, .5e1, 0x10n]", "[3, 15, 15, 255, 10, 5, 16n]"),
        ("\\u0061.\\u0069f", "a.if"),
        ("\u{feff}#!/usr/bin/env node\r\nlet\u{a0}a\rb", "let a; b;"),
        ("export const a = 1; export default function f() {}", "const a = 1; function f() {}"),
        ("export { a, b as default }; export default { a };", "; ({ a });"),
    ];
    for (tricky, plain) in cases {
        assert_eq!(shape(tricky), shape(plain), "{tricky}");
    }
    assert_ne!(shape("a?.b.c"), shape("(a?.b).c"));
}
