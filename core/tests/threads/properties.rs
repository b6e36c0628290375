//! What holds for every generated program. `RONDO_CASES` says how many to try.

use std::collections::BTreeSet;

use rondo_core::bytecode::Instruction;
use rondo_core::explore::Verdict;
use rondo_core::history::{Position, RecordKind, ThreadId};
use rondo_core::machine::{Machine, Pause, Thread};
use rondo_core::session::Conditions;
use rondo_core::value::{Location, Value};
use rondo_core::views::graph_model::Content;

use crate::generator::{javascript, program};
use crate::model::{Truth, brute_force};
use crate::{Bench, conditions};

fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..std::env::var("RONDO_CASES").map_or(usual, |cases| cases.parse().unwrap())
}

fn short(seed: u64, schedule: &str) -> Conditions {
    Conditions { max_steps: 300, ..conditions(seed, schedule) }
}

#[test]
fn explore_finds_what_brute_force_finds() {
    let mut statuses = BTreeSet::new();
    for seed in seeds(150) {
        let (text, truth) = (javascript(&program(seed)), brute_force(&program(seed)));
        let mut bench = Bench::new(&text, Conditions { max_steps: 50_000, ..conditions(seed, "") });
        assert!(truth.outcomes.contains(&bench.outcome()), "the seeded run of\n{text}");
        // Later races of a run may only follow from its first, whose accesses can be next to each other.
        assert!(bench.races().first().is_none_or(|race| truth.raced.contains(&race.name)), "a false race in\n{text}");
        let found = bench.explore();
        assert_eq!(found.verdict, Some(Verdict::Complete), "{text}");
        let outcomes = found.outcomes.into_iter().map(|outcome| (outcome.status, outcome.output)).collect();
        assert_eq!(Truth { outcomes, raced: found.races.into_iter().map(|race| race.name).collect() }, truth, "{text}");
        statuses.extend(truth.outcomes.into_iter().map(|(status, _)| status));
    }
    assert_eq!(statuses.len(), 4, "the programs finish, throw, deadlock and spin");
}

/// The slots of each of the learner's frames, without the absent ones at their ends.
type Stack = Vec<Vec<Value>>;

fn trimmed(slots: &[Value]) -> Vec<Value> {
    slots[..slots.iter().rposition(|slot| !slot.is_absent()).map_or(0, |last| last + 1)].to_vec()
}

fn live_stacks(machine: &Machine) -> Vec<Stack> {
    let stack = |thread: &Thread| {
        let frames = thread.frames.iter().filter(|frame| !frame.hidden);
        frames.map(|frame| trimmed(&thread.stack[frame.base as usize..][..machine.code_of(frame).slots])).collect()
    };
    let running = machine.threads.running().id;
    let alive = machine.threads.roster.alive.iter();
    let stacks = alive.map(|thread| stack(if thread.id == running { &machine.thread } else { &thread.stack }));
    stacks.filter(|stack: &Stack| !stack.is_empty()).collect()
}

/// Runs the program again one instruction at a time, noting the state before each step, and then undoes that run.
fn check_undo(text: &str, conditions: Conditions) {
    let mut bench = Bench::new(text, conditions);
    let mut playback = bench.session.playback().unwrap();
    playback.move_to(Position::default());
    let (run, mut machine) = (playback.run.clone(), playback.machine.clone());
    let written: BTreeSet<Location> = run.log.chunks().iter().flat_map(|chunk| chunk.written.to_vec()).collect();
    let cells = |machine: &Machine| written.iter().map(|&cell| machine.store.peek(cell)).collect::<Vec<_>>();
    machine.start(run.program.clone(), run.source.clone(), run.conditions.clone());

    let mut states: Vec<(ThreadId, Vec<Value>, Vec<Stack>)> = Vec::new();
    let ending = loop {
        let is_stop = matches!(machine.next_instruction(), Some(Instruction::Step(_) | Instruction::Return(_)));
        if is_stop && !machine.thread.frame().hidden && machine.steps < run.conditions.max_steps {
            states.push((machine.threads.running().id, cells(&machine), live_stacks(&machine)));
        }
        if let Some(Pause::Ended(ending)) = machine.run_one() {
            break ending;
        }
    };
    let log = machine.store.recorder.finish();
    assert_eq!((ending, &machine.threads.journal.events), (run.ending, &run.journal.events), "{text}");
    assert_eq!((states.len() as u32, log.steps()), (run.log.steps(), run.log.steps()), "{text}");

    let mut cursor = log.cursor(log.end());
    while let (after, Some(entry)) = (cursor.position(), cursor.previous()) {
        if entry.record.kind() == RecordKind::Write {
            machine.store.travel(&log, after, cursor.position());
        } else if entry.record.is_stop() {
            let stacks = log.stacks_at(cursor.position()).into_iter().filter(|stack| !stack.is_empty());
            let stacks = stacks.map(|stack| stack.iter().map(|frame| trimmed(&frame.slots)).collect()).collect();
            let undone = (cursor.chunk().unwrap().strand.thread, cells(&machine), stacks);
            assert_eq!(Some(undone), states.pop(), "at step {} of\n{text}", states.len());
        }
    }
    assert_eq!((cursor.position(), states.len()), (Position::default(), 0), "nothing is left to undo");
    let initial = playback.store();
    assert!((0..initial.cell_count() as u32).map(Location).all(|cell| initial.peek(cell) == machine.store.peek(cell)));
}

#[test]
fn undoing_a_concurrent_run_passes_through_its_states() {
    seeds(150).for_each(|seed| check_undo(&javascript(&program(seed)), short(seed, "")));
    // Long turns run at full speed, and must end where they do one instruction at a time.
    let busy = "let n = 0; const add = () => { for (let i = 0; i < 900; i++) n = n + 1; }; par(add, add, add);";
    check_undo(busy, conditions(3, "0.2:700/2,~20,0.1:300/w"));
}

#[test]
fn undoing_any_example_passes_through_its_states() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../examples")).unwrap();
    let paths = folder.map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths.filter(|path| path.extension().is_some_and(|it| it == "js" || it == "par")).collect();
    assert!(programs.len() > 20);
    for path in programs {
        let text = std::fs::read_to_string(path).unwrap();
        let code: String = text.split_inclusive('\n').filter(|line| !line.starts_with("//")).collect();
        check_undo(&code, Conditions { max_steps: 1000, ..conditions(1, "") });
    }
}

/// All that the page shows of a run, but for the ids of objects.
fn appearance(bench: &mut Bench) -> Vec<String> {
    let mut lines = vec![format!("{:?} {:?} {:?}", bench.outcome(), bench.report.failure, bench.report.stats.steps)];
    lines.push(format!("{:?}", bench.races()));
    let mut viewer = bench.viewer();
    for step in 0..=viewer.steps() {
        let graph = viewer.graph(step, None);
        let variables = graph.frames.iter().flat_map(|frame| &frame.variables);
        let slots = variables.chain(graph.nodes.iter().flat_map(|node| &node.fields));
        let values: Vec<_> = slots.filter(|slot| matches!(slot.content, Content::Value(_))).collect();
        let values: Vec<_> = values.iter().map(|slot| (&slot.name, &slot.content)).collect();
        lines.push(format!("{:?} {:?} {values:?}", viewer.moment(step), viewer.threads(step)));
    }
    lines
}

#[test]
fn an_update_gives_what_a_fresh_run_gives() {
    for seed in seeds(25) {
        let phases = [seed, seed + 1000].map(|seed| javascript(&program(seed)).replace("let plain = 0;", ""));
        let text = format!("let plain = 0, luck;\n{{{}}}\nluck = Math.random();\n{{{}}}", phases[0], phases[1]);
        let mut bench = Bench::new(&text, Conditions { max_steps: 120, ..conditions(seed, "") });
        let changes: [&dyn Fn(&mut Bench); 7] = [
            &|bench| drop(bench.rerun(short(seed + 1, ""))),
            &|bench| bench.edit("plain = 0", "plain = 1"),
            &|bench| bench.edit("luck = ", "acquire(0);\nluck = "),
            &|bench| drop(bench.rerun(short(seed + 1, "0.2:1/w,0.1:2,0"))),
            &|bench| bench.edit("luck;\n", "luck;\njoin(spawn(() => (plain = Math.floor(3 * Math.random()))));\n"),
            &|bench| bench.edit("acquire(0);\nluck = ", "luck = "),
            &|bench| bench.edit("join(spawn(", "join((spawn => spawn())("),
        ];
        for change in changes {
            change(&mut bench);
            let mut fresh = Bench::new(bench.session.text(), bench.session.conditions().clone());
            for (updated, expected) in appearance(&mut bench).iter().zip(appearance(&mut fresh)) {
                assert_eq!(*updated, expected, "{:?}\n{}", bench.session.conditions(), bench.session.text());
            }
        }
    }
}

#[test]
fn the_work_before_and_after_threads_is_reused() {
    let mut bench = Bench::of(
        "function sum(n) { let total = 0; for (let i = 0; i < n; i++) total += i; return total; }
        const before = sum(5000);
        let count = 0;
        par(() => { count += 1; }, () => { count += 1; });
        const after = sum(5001);
        console.log(before, count > 0, after);",
    );
    let changes: [&dyn Fn(&mut Bench); 3] =
        [&|bench| bench.edit("count += 1", "count += 2"), &|bench| drop(bench.rerun(conditions(5, ""))), &|bench| {
            drop(bench.rerun(conditions(5, "0.2:1/w,0.1")))
        }];
    for change in changes {
        change(&mut bench);
        assert_eq!(bench.outcome().1, "12497500 true 12502500\n");
        assert!(bench.report.stats.steps > 20_000 && bench.report.stats.executed < 20, "{:?}", bench.report.stats);
    }
}
