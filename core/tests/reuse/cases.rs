//! Each kind of edit and of dependency, with the most steps that the update may execute.
//!
//! In a case, `«old¦new»` marks what the edit replaces; more alternatives are more versions.

use rondo_core::history::Stream;
use rondo_core::session::{Conditions, Report, Status};

use crate::{retype, session, update};

/// A function that takes some 4,000 steps, and calls `read` in each turn.
const HEAVY: &str = "function heavy(read = () => 1) {
  let sum = 0;
  for (let i = 0; i < 1000; i++) sum += read();
  return sum;
}
";

fn versions(template: &str) -> Vec<String> {
    let parts = || template.split(['«', '»']).enumerate();
    let count = parts().map(|(_, part)| part.split('¦').count()).max().unwrap();
    let version = |version| parts().map(move |(_, part)| part.split('¦').take(version + 1).last().unwrap());
    (0..count).map(|index| format!("{HEAVY}{}\n", version(index).collect::<String>())).collect()
}

fn last_update(template: &str) -> Report {
    let mut session = session(&Conditions { max_steps: 100_000, ..Conditions::default() });
    let sample = |steps: u32| (0..=8).map(|eighth| steps * eighth / 8).collect();
    let reports = versions(template)
        .into_iter()
        .map(|text| update(&mut session, &text, sample).unwrap_or_else(|fault| panic!("{fault}")));
    reports.collect::<Vec<_>>().pop().unwrap()
}

macro_rules! cases {
    ($($name:ident: $most:literal, $template:literal;)*) => {$(
        #[test]
        fn $name() {
            let stats = last_update($template).stats;
            assert!(stats.steps > 1000 && (0..=$most).contains(&stats.executed), "{stats:?}");
        }
    )*};
}

cases! {
    the_last_index_of_a_pattern: 20, "const p = /a/g; p.test('«ab¦ba»'); heavy(); console.log(p.exec('aaa'));";
    a_date: 20, "const d = new Date(0); d.setMonth(«1¦2»); heavy(); console.log(JSON.stringify([d]), structuredClone(d));";
    bytes_behind_two_views: 20, "const a = new Int16Array(4); new DataView(a.buffer).setInt8(«1¦5», 7); heavy(); console.log(a);";
    the_state_of_the_console: 20, "«¦console.group(); console.count();» heavy(); console.log(1); console.count();";
    a_look_at_the_clock: 20, "«¦Date.now();» heavy(); console.log(performance.now());";
    a_comment: 0, "«¦// note\n»console.log(heavy());";
    reformatting: 0, "console.log(«heavy()¦\n  heavy( )\n»);";
    a_comment_with_exceptions: 0, "«¦// note\n»for (let i = 0; i < 500; i++) try { null.x; } catch { }";
    a_comment_with_timers: 0, "«¦// note\n»setTimeout(() => console.log(heavy()));";
    a_call_inserted_first: 4, "function one() { return 1; }\n«¦console.log(one());\n»console.log(heavy());";
    a_deleted_statement: 2, "«console.log(1);\n¦»console.log(heavy());";
    an_equal_value: 1, "const n = «2 + 2¦4»;\nconsole.log(heavy(() => n));";
    a_value_that_becomes_equal_again: 3, "let n = «1¦2»;\nn = n % 1;\nconsole.log(heavy(() => n));";
    an_equal_string: 1, "const s = «'ab' + 'c'¦'a' + 'bc'»;\nheavy(() => s.length);";
    another_branch: 3, "if («true¦false») console.log(1); else console.log(2);\nheavy();";
    a_longer_loop: 1031, "for (let i = 0; i < «1000¦1010»; i++) { heavy.length; heavy.name; }";
    a_shorter_loop_over_calls: 5, "for (let i = 0; i < «3¦2»; i++) heavy();";
    a_line_inside_a_function: 3, "function main() {\n«¦let extra = 1;\n»let n = 0;\nfor (let i = 0; i < 900; i++) n += i;\nreturn n;\n}\nmain();";
    a_line_after_a_loop: 3, "let n = 0;\nwhile (n < 900) n++;\n«¦console.log(n);\n»n = 0;";
    a_line_before_a_loop: 3, "let n = 0;\n«¦console.log(n);\n»while (n < 900) n++;";
    a_line_in_a_rare_branch: 4, "for (let i = 0; i < 900; i++) {\nif (i === 7) {\nheavy.a = 1;\n«¦heavy.b = 2;\n»}\nheavy.name;\n}";
    a_renamed_local: 6, "function f() {\nconst «a¦b» = 1;\nheavy();\nreturn «a¦b»;\n}\nf();";
    an_early_return: 5, "function f() {\nheavy();\n«¦if (heavy) return;\n»heavy();\n}\nf();\nheavy();";
    a_removed_early_return: 4012, "function f() {\nheavy();\n«return;\n¦»heavy();\n}\nf();\nheavy();";
    a_new_throw: 6, "function f() {\nheavy();\n«¦throw 1;\n»}\ntry { f(); } catch { }\nheavy();";
    wrapped_in_a_branch: 3, "«¦if (heavy) {\n»heavy();\n«¦}\n»";
    wrapped_in_try: 3, "«¦try {\n»for (let i = 0; i < 900; i++) heavy.name;\n«¦} catch { }\n»";
    two_statements_swapped: 4, "«const a = heavy(() => 1);\nconst b = heavy();¦const b = heavy();\nconst a = heavy(() => 1);»\nconsole.log(a, b);";
    a_move_inside_a_loop: 12, "for (let i = 0; i < 2; i++) {\n«heavy();\nconsole.log(i);¦console.log(i);\nheavy();»\n}";
    one_callback_of_many: 6, "const all = Array.from({ length: 600 }, (_, i) => i);\nall[7] = «1¦2»;\nall.forEach((n) => n * 2);";
    deep_recursion: 8, "function down(n) { if (n) down(n - 1); }\ndown(900);\nconsole.log(«1¦2»);";

    another_field: 2, "const o = { a: 1, b: «1¦2» };\nheavy(() => o.a);";
    a_new_field: 2, "const o = { a: 1«¦, b: 2» };\nheavy(() => o.a);";
    a_new_field_beside_an_absent_one: 3, "const o = { a: 1 };\n«¦o.b = 2;\n»heavy(() => o.c ?? 0);";
    a_new_field_beside_a_method: 6, "class A { constructor() { this.a = 1;«¦ this.b = 2;» } get() { return this.a; } }\nconst o = new A();\nheavy(() => o.get());";
    a_new_method: 3, "class A {\nget() { return 1; }\n«¦other() {}\n»}\nconst o = new A();\nheavy(() => o.get());";
    another_element: 2, "const a = [1, «2¦3»];\nheavy(() => a[0] + a.length);";
    a_pushed_element: 3, "const a = [1];\n«¦a.push(2);\n»heavy(() => a[0]);";
    another_entry: 3, "const m = new Map([[1, 1]]);\n«¦m.set(2, 2);\n»heavy(() => m.get(1) + m.has(3));";
    another_member: 3, "const s = new Set([1]);\n«¦s.add(2);\n»heavy(() => s.has(1));";
    a_value_beside_the_key_order: 2, "const o = { a: «1¦2» };\nheavy(() => Object.keys(o).length);";
    a_value_beside_its_presence: 2, "const o = { a: «1¦2» };\nheavy(() => ('a' in o) + o.hasOwnProperty('a'));";
    a_value_beside_for_in: 2, "const o = { a: «1¦2» };\nheavy(() => { for (const key in o) return key.length; });";
    an_entry_beside_its_presence: 2, "const m = new Map([[1, «1¦2»]]);\nheavy(() => m.has(1) + m.size);";
    another_captured_variable: 6, "function make() { let a = 1, b = «1¦2»; heavy.b = () => b; return () => a; }\nheavy(make());";
    more_objects_before: 3, "«¦const extra = [{}, {}];\n»heavy(() => ({ a: 1 }).a);";
    more_random_numbers_before: 5, "function roll() { return Math.random(); }\n«¦roll();\n»console.log(heavy(Math.random));";
    after_a_generator: 8, "function* g() { yield «1¦2»; }\nconsole.log([...g()]);\nheavy();";
    inside_an_async_function: 8, "async function f() {\nawait 0;\n«¦console.log(1);\n»heavy();\n}\nf();";

    typing_through_failures: 3, "«¦c¦console.¦console.log(¦console.log(1);»\nconsole.log(heavy());";
    after_an_endless_loop: 4, "let i = 0;\n«¦while (i < 1) {}¦while (i < 1) {i++}»\nconsole.log(heavy());";
    before_an_error_that_stays: 3, "console.log(«1¦2»);\nheavy();\nnull.x;";
}

/// What has to run again, because it read what changed.
#[test]
fn dependencies_spread() {
    for template in [
        "const o = {};\n«¦o.c = 2;\n»console.log(heavy(() => o.c ?? 0));",
        "const p = {}, o = Object.create(p);\n«¦p.c = 2;\n»console.log(heavy(() => o.c ?? 0));",
        "const o = {};\n«¦Object.setPrototypeOf(o, { c: 2 });\n»console.log(heavy(() => o.c ?? 0));",
        "const o = { «a: 1, b: 1¦b: 1, a: 1» };\nconsole.log(heavy(() => Object.keys(o)[0].charCodeAt()));",
        "const o = { a: 1 };\n«¦delete o.a;\n»console.log(heavy(() => 'a' in o));",
        "const o = { a: 1 };\n«¦Object.defineProperty(o, 'a', { enumerable: false });\n»console.log(heavy(() => Object.keys(o).length));",
        "const a = [1];\n«¦a[40] = 2;\n»console.log(heavy(() => a[40] ?? 0));",
        "const m = new Map();\n«¦m.set(1, 2);\n»console.log(heavy(() => m.get(1) ?? 0));",
        "let n = 1;\n«n = 2;\n¦»console.log(heavy(() => n));",
        "«¦Object.defineProperty(Object.prototype, 'q', { set() {} });\n»console.log(heavy(() => { const o = {}; o.q = 1; return o.q ?? 0; }));",
        "function f() {«¦ »}\nconsole.log(heavy(() => String(f).length));",
    ] {
        assert!(last_update(template).stats.executed > 1000, "{template}");
    }
}

#[test]
fn a_cancelled_run_keeps_the_base() {
    let [first, endless, last] = &versions("«¦for (;;) heavy.n = {};\n¦console.log(1);\n»heavy();")[..] else {
        panic!()
    };
    let mut session = session(&Conditions::default());
    retype(&mut session, first);
    session.run();
    retype(&mut session, endless);
    assert!(session.advance(5000).is_none());
    let report = update(&mut session, last, |steps| vec![steps]).unwrap();
    assert_eq!((report.status, report.stats.executed), (Status::Finished, 1));
}

#[test]
fn typing_elsewhere_keeps_random_data_and_the_seed_changes_it() {
    let outputs = |seed| {
        let mut session = session(&Conditions { seed, ..Conditions::default() });
        let texts = versions("«¦let other = heavy();\n»for (let i = 0; i < 3; i++) console.log(Math.random());");
        let output = |text: String| {
            update(&mut session, &text, |_| Vec::new()).unwrap();
            session.playback().unwrap().output(Stream::Out)
        };
        texts.into_iter().map(output).collect::<Vec<_>>()
    };
    let (one, two) = (outputs(1), outputs(2));
    assert_eq!(one[0], one[1]);
    assert_ne!(one[0], two[0]);
    assert_eq!(one[0].lines().collect::<std::collections::HashSet<_>>().len(), 3);
}

#[test]
fn only_changed_functions_are_compiled() {
    let compiled = |template| last_update(template).stats.functions_compiled;
    assert_eq!(compiled("function f() { return «1¦2»; }\nfunction g() {}\nclass A { a = 1; m() {} }"), 2);
    assert_eq!(compiled("«¦let x = 1;\n»function uses() { return x; }\nfunction other() { return y; }"), 2);
}

#[test]
fn memory_stays_level_over_thousands_of_edits() {
    let mut session = session(&Conditions::default());
    let sizes: Vec<usize> = (0..3000)
        .map(|edit| {
            // A new kind of statement each time, so that every version makes objects under new names.
            let wrapper = ["while (!all[199])", "for (let i = 0; i < 200; i++)"][edit % 2];
            retype(
                &mut session,
                &format!("const all = [];\n{wrapper} all.push({{ text: 'edit {edit} ' + all.length }});\n"),
            );
            assert_eq!(session.run().status, Status::Finished);
            session.bytes()
        })
        .collect();
    let peak = |sizes: &[usize]| *sizes.iter().max().unwrap();
    assert!(
        peak(&sizes[1500..]) < peak(&sizes[..1500]) * 11 / 10,
        "{} then {}",
        peak(&sizes[..1500]),
        peak(&sizes[1500..])
    );
}

#[test]
fn sizes_stay_small() {
    use rondo_core::{bytecode::Instruction, history::Record, value::Value};
    assert_eq!((size_of::<Value>(), size_of::<Record>(), size_of::<Instruction>()), (8, 4, 12));
}
