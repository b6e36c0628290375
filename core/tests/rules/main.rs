//! The rules that a run applies, and the states around them.

use rondo_core::bytecode::Rule;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::Session;
use rondo_core::views::{Application, Cell, Memo, Viewer};

fn viewing<T>(language: Language, source: &str, look: impl FnOnce(&mut Viewer) -> T) -> T {
    let (mut session, mut memo) = (Session::new(language), Memo::default());
    session.edit(&[Edit { range: 0..0, insert: source.into() }]);
    session.run();
    let mut viewer = Viewer::new(&mut session, &mut memo).unwrap();
    while !viewer.count_rules(1000).is_complete {}
    look(&mut viewer)
}

/// All the rules, for an empty list.
fn rules(names: &str) -> Vec<Rule> {
    let chosen = Rule::ALL.iter().filter(|text| names.is_empty() || names.split(' ').any(|name| name == text.name));
    chosen.map(|text| text.rule).collect()
}

fn applications(source: &str, only: &str) -> Vec<Application> {
    viewing(Language::JavaScript, source, |viewer| viewer.applications(&rules(only), 0..u32::MAX, true))
}

/// A cell's entries on one line; the path goes through nested cells.
fn cell(cells: &[Cell], path: &str) -> String {
    let (name, rest) = path.split_once('/').unwrap_or((path, ""));
    let Some(found) = cells.iter().find(|cell| cell.name == name) else { return "none".into() };
    let entries =
        found.entries.iter().map(|it| it.key.iter().chain([&it.value]).cloned().collect::<Vec<_>>().join(" ↦ "));
    if rest.is_empty() { entries.collect::<Vec<_>>().join(" | ") } else { cell(&found.cells, rest) }
}

#[test]
fn programs_apply_these_rules() {
    for (source, only, expected) in [
        ("let a = 1; a = a + 1;", "", "declare lookup operator assign"),
        ("var a = 1;", "", "declare assign"),
        ("if (1 < 2) ; if (0) ; else 1 ? 2 : 3;", "", "operator ifTrue ifFalse ifTrue"),
        ("0 || 1 && 2;", "", "logical logical"),
        (
            "for (const a of [1]) ; for (;;) break; do ; while (0);",
            "",
            "createObject while declare while while break while",
        ),
        ("function f(a) { return a; } f(1);", "", "createClosure declare lookup application lookup return"),
        ("[1].map((a) => 2);", "", "createObject getField createClosure builtIn application return"),
        ("({ get a() { return 1; } }).a;", "getField application return", "getField return"),
        (
            "class A { a = 1; } class B extends A {} new B();",
            "createClass new setField",
            "createClass createClass new setField",
        ),
        ("try { throw 1; } catch (e) {} try { null.a; } catch {} finally {}", "", "throw catch declare throw catch"),
        (
            "function* g() { yield 1; } for (const a of g()) ;",
            "yield resume return",
            "return resume yield resume return",
        ),
        (
            "async function f() { await 0; } f(); setTimeout(() => 0);",
            "await resume settle runJob",
            "await resume settle runJob",
        ),
        (
            "const t = spawn(() => 0); join(t); acquire(1); release(1);",
            "spawn join acquire release builtIn",
            "spawn join acquire release",
        ),
        ("const a = { b: 1 }; delete a.b; a.c.d;", "deleteField getField throw", "deleteField getField throw"),
    ] {
        let names: Vec<_> = applications(source, only).iter().map(|it| it.rule.text().name).collect();
        assert_eq!(names.join(" "), expected, "{source}");
    }
}

#[test]
fn k_is_the_text_with_values_in_place() {
    for (source, only, expected) in [
        (
            "let a = 2;\nlet b = (a + 1) * a;",
            "lookup operator",
            &["let b = (2 + 1) * a;", "let b = (3) * a;", "let b = (3) * 2;", "let b = 6;"][..],
        ),
        ("let a = 2;\na *= a;\na++;", "operator", &["a = 4; | a++;", "a = 5;"]),
        ("let a = 2;\na *= 3;", "lookup", &["a = 2 * 3;"]),
        ("let a = 1, b = 2;", "declare", &["let b = 2;", ""]),
        ("let n = 1;\nwhile (n) { n = 0; }\nn;", "while", &["n = 0; | while (n) { n = 0; } | n;", "n;"]),
        ("for (let i = 0; i < 1; i++) i;", "while", &["i; | i++ | for (; i < 1; i++) i;", ""]),
        ("if (1) { 'a'.b; } else { 'c'.d; }", "ifTrue", &["'a'.b;"]),
        ("const f = (a) => a + 1;\nlet b = 2 * f(3);", "application return", &["a + 1", "let b = 2 * 4;"]),
        ("try { throw 1; } catch (e) { e; }", "catch", &["catch (e) { e; }"]),
    ] {
        let shown: Vec<_> = applications(source, only).iter().map(|it| cell(&it.after, "k")).collect();
        assert_eq!(shown, expected, "{source}");
    }
}

#[test]
fn the_other_cells() {
    let last = |source, only| applications(source, only).pop().unwrap();
    let closure = last("const add = (a) => (b) => a + b;\nconst sum = add(3)(4);", "application");
    assert_eq!(cell(&closure.after, "callStack/Global/k"), "const sum = □;");
    assert_eq!(cell(&closure.after, "env"), "a ↦ L2 | b ↦ L3");
    assert!(cell(&closure.before, "store").contains("closure((b) => a + b, {a ↦ L2})"), "{:?}", closure.before);

    let field = last(
        "class A { m() {} }\nclass B extends A {}\nconst b = new B();\nconsole.log('hi');\nb.self = b;",
        "setField",
    );
    assert_eq!(cell(&field.after, "classes"), "A ↦ {m()} | B ↦ extends A {}");
    assert!(
        cell(&field.before, "store").ends_with("@3 ↦ B {}")
            && cell(&field.after, "store").ends_with("@3 ↦ B { self: @3 }")
    );
    assert_eq!((cell(&field.after, "output"), cell(&field.after, "threads")), ("hi".into(), "none".into()));

    let lock = last("join(spawn(() => 0));\nacquire('door');", "acquire");
    assert_eq!([cell(&lock.before, "holds"), cell(&lock.after, "holds")], ["none", "'door'"]);
    assert_eq!([cell(&lock.after, "busy"), cell(&lock.after, "ended")], ["'door' ↦ thread 0", "thread 0.1"]);
}

/// Details come from a replay to the start of a block, and counts from one pass through the whole run.
#[test]
fn any_page_of_a_long_run_is_that_part_of_the_whole() {
    for source in [
        "function fib(n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }\nconsole.log(1 + fib(13));",
        "const all = Array.from({ length: 400 }, (_, i) => { try { return i % 7 ? i : null.a; } catch { return 0; } });",
        "let n = 0;\nconst add = () => { for (let i = 0; i < 90; i++) { acquire(0); n++; release(0); } };\npar(add, add);",
        "let n = 0;\nwhile (n < 400) n++;\nnull.a;",
    ] {
        viewing(Language::JavaScript, source, |viewer| {
            let (all, total) = (rules(""), viewer.count_rules(0).counts.iter().sum::<u32>());
            let whole = viewer.applications(&all, 0..u32::MAX, false);
            assert!(viewer.steps() > 600 && whole.len() == total as usize, "{} of {total} in {source}", whole.len());
            for expected in whole.iter().step_by(whole.len() / 12).skip(1) {
                let index = expected.index;
                let in_a_page = viewer.applications(&all, index - 9..index + 1, true).pop().unwrap();
                let alone = viewer.applications(&all, index..index + 1, true).remove(0);
                assert_eq!((alone.rule, alone.step, &alone.span), (expected.rule, expected.step, &expected.span));
                assert_eq!((alone.before, alone.after), (in_a_page.before, in_a_page.after));
                let earlier = whole.iter().filter(|other| other.step < expected.step).count();
                assert_eq!(viewer.applications_before(&all, expected.step) as usize, earlier);
            }
        });
    }
}

#[test]
fn a_caller_shows_its_finished_operands_after_a_replay() {
    let source = "function slow() { let n = 0; while (n < 900) n++; return n; }\nconst a = 5;\nconst b = a + slow();";
    let last = viewing(Language::JavaScript, source, |viewer| viewer.applications(&rules("while"), 900..901, true));
    assert_eq!(cell(&last[0].before, "callStack/Global/k"), "const b = 5 + □;");
}

#[test]
fn the_block_language_has_rules_too() {
    let source = "begin b1 var x; x = 2; while x > 0 do x = x - 1 od remove x; end";
    let tests = viewing(Language::Par, source, |viewer| viewer.applications(&rules("while"), 0..9, true));
    let first_items: Vec<_> = tests.iter().map(|it| it.before[0].entries[0].value.as_str()).collect();
    assert_eq!(
        first_items,
        ["while true do x = x - 1 od", "while true do x = x - 1 od", "while false do x = x - 1 od"]
    );
}

#[test]
fn the_machine_shows_its_code_and_the_tops_of_its_stacks() {
    let source = "const box = { n: 1 };\nfunction f(a) {\n  for (let i = 0; i < 2; i++) box.n = a + i;\n  a = 7;\n  return a;\n}\nf(5);";
    viewing(Language::JavaScript, source, |viewer| {
        let start = viewer.workings(0);
        assert!(start.labels.iter().all(|label| label.text == "started"));
        let workings = viewer.workings(viewer.steps() - 2);
        assert_eq!(workings.function, "f");
        let set = workings.listing.iter().find(|listed| listed.forward == "SetField n").unwrap();
        assert_eq!((set.inverse.as_str(), set.line, set.rule), ("restore n", Some(3), Some("setField")));
        let values: Vec<_> = workings.values.iter().map(|it| it.text.as_str()).take(4).collect();
        assert_eq!(values, ["a was 5", "turn count was 2", "i was 1", "n of Object was 5"]);
        assert_eq!(
            (workings.values[3].path.as_str(), workings.values[3].thread.as_str()),
            ("Global › f › turn 2", "0")
        );
        assert!(workings.labels[0].text.ends_with("line 4"));
    });
}
