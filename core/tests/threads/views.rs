//! What the page is told about the threads of one run.

use rondo_core::views::graph_model::Content;

use crate::generator::{javascript, program};
use crate::{Bench, conditions};

/// Programs with their races under any schedule.
const RACES: &[(&str, &str)] = &[
    ("let n = 0;\npar(() => { n = 1; },\n() => { n = 2; });", "n 2-3"),
    ("let n = 0; const t = spawn(() => { n = 1; });\nfor (let i = 0; i < 99; i++);\nconsole.log(n); join(t);", "n 1-3"),
    ("function f() { const own = { size: 0 };\npar(() => own.size++, () => own.size++); } f();", "size 2-2"),
    (
        "const grid = [[0, 0, 0]]; const fill = (v) => () => { for (const i of [0, 1, 2]) grid[0][i] = v; };
      par(fill(1), fill(2));",
        "grid[0][0] 1-1",
    ),
    ("let n = 0; const add = (key) => () => { acquire(key);\nn++;\nrelease(key); }; par(add('a'), add('b'));", "n 2-2"),
    ("let n = 0; const add = () => { acquire('a'); n++; release('a'); }; par(add, add); n++; par(add, add);", ""),
    ("let n = 0; const add = () => { acquire('kept'); n++; }; par(add, add);", ""),
    ("let n = 1; const t = spawn(() => n++); join(spawn(() => { join(t); n++; })); n++;", ""),
    ("let n = 1; const a = [0, 0], o = {}; par(() => { a[0] = o.x = n; }, () => { a[1] = o.y = n; });", ""),
    (
        "const f = () => { console.log(Date.now()); setTimeout(() => {}); Promise.resolve().then(() => {}); }; par(f, f);",
        "",
    ),
];

#[test]
fn races_are_named_with_both_lines() {
    for &(text, expected) in RACES {
        let mut bench = Bench::of(text);
        for seed in 0..5 {
            bench.rerun(conditions(seed, ""));
            let source = bench.session.source();
            let races = bench.races().into_iter().map(|race| {
                let [one, other] = race.accesses.map(|access| source.line_of(access.span.start));
                format!("{} {}-{}", race.name, one.min(other), one.max(other))
            });
            assert_eq!(races.collect::<Vec<_>>().join(", "), expected, "{text}");
        }
    }
}

#[test]
fn a_deadlock_shows_who_holds_and_who_waits() {
    let text = "const forks = [{}, {}];
        function eat(seat) {
            acquire(forks[seat]);
            acquire(forks[1 - seat]);
        }
        par(() => eat(0), () => eat(1));";
    let mut bench = Bench::new(text, conditions(0, "0.1:2,0.2"));
    let mut viewer = bench.viewer();
    let at_end = viewer.threads(u32::MAX);
    assert_eq!(at_end.cycle, ["0.1", "0.2"]);
    let lines: Vec<_> = at_end.threads.iter().map(|thread| thread.line).collect();
    assert_eq!(lines, [Some(6), Some(4), Some(4)]);
    let locks: Vec<_> =
        at_end.locks.iter().map(|lock| format!("{} {} {:?}", lock.name, lock.holder, lock.waiting)).collect();
    assert_eq!(locks, ["forks[0] 0.1 [\"0.2\"]", "forks[1] 0.2 [\"0.1\"]"]);

    let graph = viewer.graph(u32::MAX, None);
    let slots = graph.frames.iter().flat_map(|frame| frame.variables.iter().map(move |slot| (frame, slot)));
    let notes = slots.filter_map(|(frame, slot)| match &slot.content {
        Content::Value(text) if slot.name.starts_with('(') => Some(format!("{} {} {text}", frame.thread, slot.name)),
        _ => None,
    });
    let expected = "0 (waits for) thread 0.1; 0.1 (holds) forks[0]; 0.1 (waits for) forks[1] of 0.2; \
        0.2 (holds) forks[1]; 0.2 (waits for) forks[0] of 0.1";
    assert_eq!(notes.collect::<Vec<_>>().join("; "), expected);
}

#[test]
fn each_step_lies_in_its_threads_lane_alone() {
    let mut bench = Bench::of("const f = (n) => { if (n > 0) par(() => f(n - 1), () => f(n - 1)); }; f(2);");
    let viewer = bench.viewer();
    let lanes = viewer.lanes(10, 1000).lanes;
    let names: Vec<_> = lanes.iter().map(|lane| &lane.thread).collect();
    assert_eq!(names, ["0", "0.1", "0.1.1", "0.1.2", "0.2", "0.2.1", "0.2.2"]);
    for step in 0..viewer.steps() {
        let running: Vec<_> = lanes.iter().filter(|lane| lane.runs.iter().any(|run| run.contains(&step))).collect();
        assert_eq!(running.iter().map(|lane| &lane.thread).collect::<Vec<_>>(), [&viewer.moment(step).thread]);
        assert!(running[0].life.contains(&step) && !running[0].waits.iter().any(|wait| wait.contains(&step)));
    }
    assert_eq!(viewer.lanes(3, 1000).omitted, 4);
}

#[test]
fn choosing_a_thread_keeps_the_past_and_lets_it_go_next() {
    let mut diversions = 0;
    for seed in 0..12 {
        let mut bench = Bench::new(&javascript(&program(seed)), conditions(seed, ""));
        for step in (3..25).step_by(2) {
            let mut viewer = bench.viewer();
            let past: Vec<_> = (0..step).map(|step| viewer.moment(step)).collect();
            let idle = viewer.threads(step).threads.into_iter().rfind(|it| !it.is_running && it.waiting.is_none());
            let Some(idle) = idle.filter(|_| step < viewer.steps()) else { continue };
            let schedule = viewer.divert(step, &idle.name, false).unwrap().to_string();
            bench.rerun(conditions(seed, &schedule));
            let mut viewer = bench.viewer();
            assert_eq!((0..step).map(|step| viewer.moment(step)).collect::<Vec<_>>(), past, "{schedule}");
            // What was left of its statement may have made it wait, or ended it or the run.
            let now = viewer.threads(step).threads.into_iter().find(|thread| thread.name == idle.name);
            assert!(
                now.is_none_or(|now| now.is_running || now.waiting.is_some() || now.line != idle.line),
                "{schedule}"
            );
            diversions += 1;
        }
    }
    assert!(diversions > 30);
}

#[test]
fn cutting_in_loses_an_update() {
    let mut bench =
        Bench::new("let n = 0; const add = () => { n++; }; par(add, add); console.log(n);", conditions(0, "0.1"));
    let mut viewer = bench.viewer();
    assert!(viewer.threads(3).can_cut_in && viewer.divert(3, "0", false).is_none());
    let schedule = viewer.divert(3, "0.2", true).unwrap().to_string();
    assert_eq!((bench.outcome().1, bench.rerun(conditions(0, &schedule)).1), ("2\n".into(), "1\n".into()));
}
