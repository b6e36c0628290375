//! What the five functions do, under every seed tried.

use std::collections::BTreeSet;

use rondo_core::machine::threads::schedule::Schedule;
use rondo_core::session::Status;

use crate::{Bench, conditions};

/// Programs with what they print.
const PRINTS: &[(&str, &str)] = &[
    ("console.log(join(spawn((a, b) => a + b, 1, 2)), par(() => 'a', () => 'b'), par())", "3 [ 'a', 'b' ] []"),
    ("const t = spawn(() => 7); console.log(t, join(t), join(t))", "Thread { id: '0.1' } 7 7"),
    (
        "spawn(() => {}); console.log(join(spawn(() => [spawn(() => {}).id, spawn(() => {}).id])))",
        "[ '0.2.1', '0.2.2' ]",
    ),
    (
        "const f = (n) => n < 2 ? n : par(() => f(n - 1), () => f(n - 2)).reduce((a, b) => a + b); console.log(f(10))",
        "55",
    ),
    ("spawn(() => { for (let i = 0; i < 50; i++); console.log('outlives'); })", "outlives"),
    (
        "acquire(1); acquire(1); const t = spawn(() => { acquire(1); console.log('b'); });
      release(1); console.log('a'); release(1); join(t)",
        "a\nb",
    ),
    ("join(spawn(() => acquire('kept'))); acquire('kept'); console.log('freed')", "freed"),
    ("acquire(NaN); spawn(() => { acquire(NaN); console.log('after'); }); console.log('before')", "before\nafter"),
    (
        "acquire(0); release(-0); acquire({}); acquire('1'); join(spawn(() => { acquire({}); acquire(1); })); console.log(1)",
        "1",
    ),
    (
        "let go = false; par(() => { while (!go); }, () => { while (!go); }, () => { go = true; }); console.log('fair')",
        "fair",
    ),
    (
        "let go = false; const wait = () => { for (let seen; !seen; release(0)) { acquire(0); seen = go; } };
      par(wait, wait, () => { acquire(0); go = true; release(0); }); console.log('fair')",
        "fair",
    ),
    (
        "const a = []; const add = () => { for (let i = 0; i < 99; i++) a.push(i); }; par(add, add); console.log(a.length)",
        "198",
    ),
    ("const f = (n) => () => { try { throw n; } catch (e) { return e; } }; console.log(par(f(1), f(2)))", "[ 1, 2 ]"),
    ("function* g(n) { yield n; yield n; } console.log(par(() => [...g(1)], () => [...g(2)]).join())", "1,1,2,2"),
    ("console.log(new Set([...par(Math.random, Math.random), ...par(Math.random), Math.random()]).size)", "4"),
    ("let n = 0; for (let i = 0; i < 3000; i++) n += join(spawn(() => 1)); console.log(n)", "3000"),
    // The program's own definitions win.
    (
        "function join(a) { return a + 1; } let spawn = 2; var release; class par {} console.log(join(spawn), release)",
        "3 undefined",
    ),
    ("acquire = () => 'mine'; console.log(acquire(), Object.keys(globalThis).includes('spawn'))", "mine false"),
    // The event loop is thread 0's.
    (
        "let go = false; spawn(() => { while (!go); console.log('b'); }); setTimeout(() => { console.log('a'); go = true; })",
        "a\nb",
    ),
    (
        "spawn(() => { for (let i = 0; i < 50; i++); setTimeout(() => console.log(join(spawn(() => 'late')))); })",
        "late",
    ),
    ("join(spawn(async () => { await 0; return 'rest'; })).then(console.log); console.log('first')", "first\nrest"),
    ("(async () => { const t = spawn(() => 5); await null; console.log(join(t)); })()", "5"),
];

/// Programs with their status, the line of the failure, and the start of its message.
const FAILURES: &[(&str, Status, u32, &str)] = &[
    ("\nspawn(5)", Status::Threw, 2, "TypeError: spawn needs a function to run, not 5."),
    (
        "par(() => console.log(1),\nundefined)",
        Status::Threw,
        1,
        "TypeError: par needs a function to run, not undefined.",
    ),
    ("join('0.1')", Status::Threw, 1, "TypeError: join needs a thread, as spawn gives it, not '0.1'"),
    (
        "acquire('a');\njoin(spawn(() =>\nrelease('a')))",
        Status::Threw,
        3,
        "Error: This thread cannot release the lock 'a'",
    ),
    ("try { par(() => {\nnull.x; }); } catch {}", Status::Threw, 2, "TypeError: Cannot read properties of null"),
    ("class A {}\nspawn(A)", Status::Threw, 2, "TypeError: Class constructor A"),
    ("const f = () => f();\njoin(spawn(f))", Status::Threw, 1, "RangeError: Maximum call stack"),
    ("acquire(0);\nfor (;;) spawn(() => acquire(0))", Status::Limit, 2, "Stopped at the limit of 1,000 threads"),
    ("const f = () => spawn(f); f()", Status::Limit, 1, "Stopped at the"),
    ("par(() => { for (;;); }, () => { for (;;); })", Status::Limit, 1, "Stopped at the step limit"),
    (
        "const door = {}; acquire(door);\njoin(spawn(() =>\nacquire(door)))",
        Status::Deadlock,
        2,
        "Deadlock: thread 0 waits on line 2 for thread 0.1 to end; \
         thread 0.1 waits on line 3 for lock door, which thread 0 holds.",
    ),
    (
        "let t; acquire(0); t = spawn(() => { acquire(0);\njoin(t); })",
        Status::Deadlock,
        2,
        "Deadlock: thread 0.1 waits on line 2 for thread 0.1 to end.",
    ),
];

#[test]
fn programs_print_the_same_under_every_seed() {
    for &(text, output) in PRINTS {
        let mut bench = Bench::of(text);
        for seed in 0..6 {
            let outcome = bench.rerun(conditions(seed, ""));
            assert_eq!(outcome, (Status::Finished, format!("{output}\n")), "{text}\n{:?}", bench.report.failure);
        }
    }
}

#[test]
fn failures_have_a_place_and_a_reason() {
    for &(text, status, line, message) in FAILURES {
        let bench = Bench::of(text);
        let failure = bench.report.failure.expect(text);
        assert!(failure.message.contains(message), "{text}\n{}", failure.message);
        assert_eq!(
            (bench.report.status, bench.session.source().line_of(failure.range.start)),
            (status, line),
            "{text}"
        );
    }
}

const LOST_UPDATE: &str = "let n = 0; const add = () => { n = n + 1; }; par(add, add); console.log(n);";

#[test]
fn seeds_differ_in_whether_an_update_is_lost() {
    let mut bench = Bench::of(LOST_UPDATE);
    let outputs: BTreeSet<String> = (0..40).map(|seed| bench.rerun(conditions(seed, "")).1).collect();
    assert_eq!(outputs, ["1\n".into(), "2\n".into()].into());
}

#[test]
fn a_schedule_decides_whatever_the_seed() {
    let cases = [("0.1,0.2", 2), ("0.1:1/w,0.2", 1), ("0.2:1/1, 0.1:1", 1), ("0.7,0,0.1:1/0,0.2", 2), ("0.2:1,~9", 2)];
    let mut bench = Bench::of(LOST_UPDATE);
    for ((schedule, count), seed) in cases.into_iter().flat_map(|case| (0..8).map(move |seed| (case, seed))) {
        assert_eq!(bench.rerun(conditions(seed, schedule)).1, format!("{count}\n"), "{schedule}");
    }
}

#[test]
fn a_threads_random_numbers_do_not_depend_on_the_schedule() {
    let mut bench = Bench::of("const draw = () => [Math.random(), Math.random()]; console.log(par(draw, draw));");
    let first = bench.rerun(conditions(1, "0.1,0.2"));
    assert_eq!(bench.rerun(conditions(1, "0.2:1/2,0.1")), first);
    assert_ne!(bench.rerun(conditions(2, "0.1,0.2")), first);
}

#[test]
fn schedules_are_read_as_they_are_written() {
    let text = "0,0.1:3,0.12.2:0/2,~40,0.2:1/w";
    assert_eq!(Schedule::parse(text).unwrap().to_string(), text);
    for wrong in ["1", "0.", "0:", "0:1/", "0:-1", "0:+1", "~", "0:99999999999", "0.1 0.2", "é"] {
        assert!(Schedule::parse(wrong).is_err_and(|problem| problem.contains(wrong)), "{wrong}");
    }
}
