//! Which node keeps which id. In each case, the text between `«` and `»` in the first version and in the last is one
//! and the same node.

use std::ops::Range;

use rondo_core::lang::Document;
use rondo_core::lang::ir::NodeId;

use crate::{parse, retype};

/// The text without its marks, and the marked ranges in the order of their `«`.
fn unmark(marked: &str) -> (String, Vec<Range<usize>>) {
    let (mut text, mut ranges, mut open) = (String::new(), Vec::new(), Vec::new());
    for c in marked.chars() {
        match c {
            '«' => {
                open.push(ranges.len());
                ranges.push(text.len()..0);
            }
            '»' => ranges[open.pop().unwrap()].end = text.len(),
            _ => text.push(c),
        }
    }
    (text, ranges)
}

/// For each range, the ids of the nodes that have exactly it.
fn ids_at(document: &Document, ranges: &[Range<usize>]) -> Vec<Vec<u32>> {
    let source = document.source();
    let at = |range: &Range<usize>| (1..5000).filter(|&id| source.span(NodeId(id)).as_ref() == Some(range)).collect();
    ranges.iter().map(at).collect()
}

#[track_caller]
fn keeps<T: AsRef<str>>(versions: &[T]) {
    let (text, ranges) = unmark(versions[0].as_ref());
    // Once with edits as small as can be, and once with the whole text replaced each time.
    for replaces_all in [false, true] {
        let mut document = parse(&text);
        let before = ids_at(&document, &ranges);
        assert!(before.iter().all(|ids| !ids.is_empty()), "a mark is around no node");
        let mut last_ranges = Vec::new();
        for version in &versions[1..] {
            let text;
            (text, last_ranges) = unmark(version.as_ref());
            if replaces_all {
                document.edit(&[rondo_core::lang::Edit { range: 0..document.text().len(), insert: text }]);
            } else {
                retype(&mut document, &text);
            }
        }
        assert_eq!(ids_at(&document, &last_ranges), before, "{:?}, replacing all: {replaces_all}", document.text());
    }
}

#[test]
fn through_layout() {
    keeps(&[
        "«for(let i=0;«i<3»;i++){«a.push(«{i}»)»;}»",
        "// note\n«for (let i = 0; «i < 3»; i++) {\n  «a.push(«{ i }» /* ! */)»;\n}»",
    ]);
    keeps(&["«const a = «f('x')»»\n««g(a)»;»", "«const a = («f(\"x\",)»);»\n««g(a)» ;»"]);
}

#[test]
fn through_edits_inside() {
    keeps(&["««f(1)»;» g(1);", "««f(2, 3)»;» g(1);"]);
    keeps(&["«while (i < 10) «{ i++; }»»", "«while (i < limit * 2) «{ i += 1; }»»"]);
    keeps(&["«let p = «{ x: 1 }»;»", "«const point = «{ x: 1, y: 2 }»;»"]);
    keeps(&["«let n = 1;»", "let n = ;", "«let n = new Node(2);»"]);
    keeps(&["«if (a) «b();»»", "«if (a) { «b();» } else c();»"]);
    keeps(&[
        "«function f(a) { «return «g(a)»;» }» «function h() {}»",
        "«function first(b) { «return «g(b)»;» }» «function h(c) {}»",
    ]);
}

#[test]
fn among_similar_neighbours() {
    keeps(&["«add(list, 1);»\n«add(list, 2);»", "«add(list, 1);»\nadd(list, 3);\n«add(list, 2);»"]);
    keeps(&["add(list, 1);\n«add(list, 2);»\n«add(list, 3);»", "«add(list, 2);»\n«add(list, 3);»"]);
    keeps(&["«add(list, 1);»\n«add(list, 2);»", "«add(list, 2);»\n«add(list, 2);»"]);
    keeps(&["«while (a) { «f();» «g(1);» }»", "while (a) { f(); g(2); }\n«while (a) { «f();» «g(1);» }»"]);
    keeps(&["«console.log(total, 1);»", "reset(all);\n«console.log(total, 2);»\nreset(none);"]);
}

#[test]
fn through_wrapping_and_moving() {
    keeps(&["«if (a) f();»\n«g(«[]»);»", "if (b) {\n  «if (a) f();»\n  «g(«[]»);»\n}"]);
    keeps(&["«f(1)»;", "const x = log(«f(1)».y);"]);
    keeps(&["«a.b(1)»;", "«a.b(1)».c(2);"]);
    keeps(&["«f(«{ n: 1 }»);»\nf({ n: 2 });\nh();", "f({ n: 2 });\nh();\n«f(«{ n: 1 }»);»"]);
    keeps(&[
        "«f(«[1]»);»\nfunction g() { h(); }",
        "function g() { h(); }",
        "function g() { h(2); }",
        "function g() { h(2); «f(«[1]»);» }",
    ]);
    keeps(&["a();\n«b(«{}»);»", "a();\n// b({});", "a();\n«b(«{}»);»"]);
    keeps(&["«list.add(first, 1);»", "if (ok) { «list.add(first, 2);» }"]);
}

#[test]
fn while_a_statement_is_typed_between_others() {
    let typed = [
        "console.log(spare());",
        "x = list.add(2) + 1;",
        "const y = new Node(`a${1}`, 'b');",
        "if (a) { list.add(3); } else list.add(4);",
        "for (let i = 0; i < 3; i++) { /* c */ }",
        "function f(a) { return [a]; }",
        "list.add(2);",
    ];
    for next in ["««list.add(«{ n: 2 }»)»;»", "«const z = «[1]»;»", "«[a, b] = «f(b)»;»", "«function g() { «h();» }»"]
    {
        for statement in typed {
            let versions =
                (0..=statement.len()).map(|end| format!("««list.add(1)»;»\n{}\n{next}\n«end();»", &statement[..end]));
            keeps(&versions.collect::<Vec<_>>());
        }
    }
}
