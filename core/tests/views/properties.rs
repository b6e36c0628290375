//! What holds at any step of any run. The long programs take many chunks, so that the summaries are put to use.

use rondo_core::history::{FrameState, Position, RecordKind};
use rondo_core::views::graph_model::{Content, Graph, Slot};
use rondo_core::views::{Direction, Move, RegionKind, Stride, Viewer, Which};

use crate::Subject;
use crate::generator::{Program, Random};
use crate::sketch::sketch;

const LONG: [&str; 4] = [
    "function fib(n) {\n let a = n;\n if (n < 2) return a;\n a = fib(n - 1);\n return a + fib(n - 2);\n}
     for (let i = 8; i < 13; i++) {\n console.log(i, fib(i));\n}",
    "const rows = [];\nouter: for (let i = 0; i < 6; i++) {\n let sum = 0;\n for (let j = 0; j < 500; j++) {\n sum += j;
     if (j % 7 == 0) console.log(j + '\\n' + i);\n if (j == 400 + i * 30) continue outer;\n }\n rows.push({ sum });\n}
     let k = 0;\nwhile (true) k++;",
    "const all = Array.from({ length: 900 }, (_, i) => i);\nfunction deep(n) {\n if (!n) throw all.length;\n for (;;) deep(n - 1);\n}
     let total = 0;\nfor (const n of [3, 300]) {\n all.forEach((x) => {\n total += x;\n });\n try { deep(n); } catch (e) { total = e; }\n}",
    "function* count(n) {\n for (let i = 0; i < n; i++) {\n let twice = 2 * i;\n if (i % 300 == 0) yield twice;\n }\n}
     async function sum(n) {\n let total = 0;\n for (const x of count(n)) {\n total += await x;\n }\n console.log(total);\n}\nsum(1000);\nsum(700);",
];

/// Calls `check` with a seeded choice of steps from each long program and some generated ones.
fn for_runs(mut check: impl FnMut(&mut Subject, &[u32])) {
    let mut random = Random(7);
    let generated: Vec<String> = (0..16).map(|_| Program::new(&mut random).text()).collect();
    for (text, samples) in LONG.into_iter().map(|text| (text, 24)).chain(generated.iter().map(|text| (&**text, 8))) {
        println!("{text}");
        let mut subject = Subject::new(text, 14_000);
        let steps = subject.viewer().steps();
        let sample: Vec<u32> = (0..samples)
            .map(|_| random.below(steps as usize + 1) as u32)
            .chain([0, steps.saturating_sub(1), steps])
            .collect();
        check(&mut subject, &sample);
    }
}

fn everything_at(viewer: &mut Viewer, step: u32) -> String {
    let path =
        viewer.region_path(step).into_iter().map(|(it, index)| (it.kind, it.line, it.first_step, it.last_step, index));
    let rest = (viewer.moment(step), viewer.inline_values(step), viewer.queues(step), viewer.output(step, Some(3)));
    format!("{}{:?}\n{rest:?}", sketch(&viewer.graph(step, None)), path.collect::<Vec<_>>())
}

#[test]
fn a_step_looks_the_same_however_it_was_reached() {
    for_runs(|subject, steps| {
        let first: Vec<_> = steps
            .iter()
            .map(|&step| (everything_at(&mut subject.viewer(), step), subject.viewer().graph(step, None)))
            .collect();
        subject.memo = Default::default();
        for (&step, (text, graph)) in steps.iter().zip(&first).rev() {
            subject.viewer().graph(step + 1, None);
            assert_eq!(&subject.viewer().graph(step, None), graph, "at step {step}");
            assert_eq!(&everything_at(&mut subject.viewer(), step), text, "at step {step}");
        }
    });
}

#[test]
fn a_step_looks_the_same_after_edits_as_in_a_fresh_run() {
    for seed in 1..8 {
        let mut random = Random(seed);
        let mut program = Program::new(&mut random);
        let mut subject = Subject::new(&program.text(), 5000);
        for _ in 0..6 {
            program = program.edited(&mut random);
            subject.retype(&program.text());
            let mut fresh = Subject::new(&program.text(), 5000);
            for _ in 0..8 {
                let step = random.below(fresh.viewer().steps() as usize + 1) as u32;
                let [edited, fresh] = [&mut subject, &mut fresh].map(|it| everything_at(&mut it.viewer(), step));
                assert_eq!(edited, fresh, "seed {seed}, step {step} of\n{}", program.text());
            }
        }
    }
}

#[test]
fn a_path_leads_through_the_pages_of_the_call_tree() {
    for_runs(|subject, steps| {
        let viewer = &mut subject.viewer();
        for &step in steps.iter().filter(|&&step| step < viewer.steps()).collect::<Vec<_>>() {
            let path = viewer.region_path(step);
            let calls = path.iter().filter(|(span, _)| span.kind == RegionKind::Call).count();
            assert_eq!(calls + 1, viewer.graph(step, None).frames.len(), "at step {step}");
            for (level, (span, index)) in
                path.iter().enumerate().filter(|(level, _)| *level < 8 || level + 4 > path.len())
            {
                assert!((span.first_step..=span.last_step).contains(&step), "{span:?} at step {step}");
                let parent = level.checked_sub(1).map(|above| &*path[above].0.id);
                let page = viewer.regions(parent, *index..index + 2);
                assert_eq!(page.regions.first().map(|region| &region.span), Some(span), "at step {step}");
                assert_eq!(page.regions.len() as u32, (page.total - index).min(2));
                let last = viewer.regions(parent, page.total - 1..page.total + 1).regions;
                assert!(
                    last.len() == 1
                        && path[..level].iter().all(|(above, _)| last[0].span.first_step <= above.last_step + 1)
                );
            }
        }
    });
}

/// For each step, the steps at which its frames were entered, read record by record.
fn stacks_by_step(subject: &mut Subject) -> Vec<Vec<usize>> {
    let (log, mut stack) = (subject.session.playback().unwrap().run.log.clone(), Vec::new());
    let mut stacks = Vec::new();
    for (index, entry) in log.cursor(Position::default()).enumerate() {
        stacks.extend(entry.record.is_stop().then(|| stack.clone()));
        match entry.record.kind() {
            RecordKind::Enter => stack.push(index),
            RecordKind::Return | RecordKind::Leave => drop(stack.pop()),
            _ => {}
        }
    }
    stacks
}

#[test]
fn over_and_out_go_to_the_nearest_step_of_the_frame_and_of_its_callers() {
    for_runs(|subject, steps| {
        if ["yield", "await", "then", "setTimeout"].iter().any(|word| subject.session.text().contains(word)) {
            return;
        }
        let stacks = stacks_by_step(subject);
        for step in steps.iter().map(|&step| step as usize).filter(|&step| step < stacks.len()) {
            let own = &stacks[step];
            for (by, frames) in [(Stride::Over, &own[..]), (Stride::Out, &own[..own.len() - 1])] {
                let fits = |other: &usize| frames.starts_with(&stacks[*other]);
                let nearest =
                    [(step + 1..stacks.len()).find(fits).unwrap_or(stacks.len()), (0..step).rfind(fits).unwrap_or(0)];
                for (direction, nearest) in [Direction::Forward, Direction::Back].into_iter().zip(nearest) {
                    let request =
                        Move { step: step as u32, direction, by, breakpoints: Vec::new(), watchpoints: Vec::new() };
                    let reached = subject.viewer().travel(&request).step as usize;
                    let is_next_callback = by == Stride::Over
                        && stacks.get(nearest) != Some(own)
                        && reached.abs_diff(step) < nearest.abs_diff(step);
                    assert!(
                        reached == nearest || (is_next_callback && reached != step),
                        "{request:?} gave {reached}, not {nearest}"
                    );
                }
            }
        }
    });
}

fn slots(graph: &Graph) -> impl Iterator<Item = &Slot> {
    graph.frames.iter().flat_map(|frame| &frame.variables).chain(graph.nodes.iter().flat_map(|node| &node.fields))
}

#[test]
fn a_slot_has_held_its_value_since_its_last_write() {
    let mut compared = 0;
    for_runs(|subject, steps| {
        let viewer = &mut subject.viewer();
        for &step in steps.iter().take(12) {
            let graph = viewer.graph(step, None);
            let values =
                slots(&graph).filter(|slot| matches!(slot.content, Content::Value(_)) && slot.location.is_some());
            for slot in values.take(10) {
                let cause = viewer.last_write(step, slot.location.as_ref().unwrap());
                let cause = cause.unwrap_or_else(|| panic!("{slot:?} at step {step} has no cause"));
                assert!(
                    cause.step <= step && (cause.step == step || !slot.changed),
                    "{slot:?} at step {step}: {cause:?}"
                );
                for then in [cause.step, cause.step.midpoint(step)] {
                    if let Some(earlier) = slots(&viewer.graph(then, None)).find(|it| it.location == slot.location) {
                        assert_eq!(earlier.content, slot.content, "{slot:?} at step {step}: {cause:?}");
                        compared += 1;
                    }
                }
            }
        }
    });
    assert!(compared > 1000, "only {compared} values were compared");
}

#[test]
fn the_visits_of_a_line_are_the_turns_that_the_program_counts() {
    let mut subject = Subject::new(
        "let runs = 0;\nfunction f(n) {\n  runs++;\n  if (n) [1, 2].map(() => f(n - 1));\n}\nf(10);",
        100_000,
    );
    let viewer = &mut subject.viewer();
    assert_eq!(viewer.visit(3, Which::Last).unwrap().visits, 2047);
    for number in (1..=2047).step_by(31) {
        let visit = viewer.visit(3, Which::Number(number)).unwrap();
        assert_eq!(viewer.graph(visit.step, None).frames[0].variables[0].content, Content::Value(number.to_string()));
        for line in [3, 4] {
            let visit = viewer.visit(line, Which::Number(number));
            assert_eq!(viewer.visit(line, Which::Near(visit.unwrap().step)), visit);
        }
    }
}

#[test]
fn the_stacks_are_right_far_into_a_run() {
    let text =
        "function f(n) {\n  let sum = 0;\n  for (let i = 0; i < n; i++) sum += f(i);\n  return sum + 1;\n}\nf(30);";
    let log = Subject::new(text, 800_000).session.playback().unwrap().run.log.clone();
    let (mut cursor, mut stack, mut expected) = (log.cursor(Position::default()), Vec::new(), Vec::new());
    for index in 0.. {
        expected.extend((index % 20_011 == 0).then(|| (cursor.position(), vec![stack.clone()])));
        let Some(entry) = cursor.next() else { break };
        FrameState::redo(&mut stack, entry);
    }
    assert!(log.chunks().len() > 400);
    for (position, stacks) in expected.into_iter().rev() {
        let [actual, expected] = [log.stacks_at(position), stacks].map(|mut stacks| {
            stacks[0].iter_mut().for_each(|frame| frame.slots.resize(16, Default::default()));
            stacks
        });
        assert_eq!(actual, expected);
    }
}

#[test]
fn the_last_lines_of_output_are_those_of_the_whole() {
    for_runs(|subject, steps| {
        let viewer = &mut subject.viewer();
        for (&step, wanted) in steps.iter().zip([0, 1, 5, 100].into_iter().cycle()) {
            let [whole, tail] = [None, Some(wanted)].map(|last| viewer.output(step, last));
            let [whole_text, tail_text] =
                [&whole, &tail].map(|it| it.parts.iter().map(|part| &*part.text).collect::<String>());
            assert_eq!(tail.omitted_lines, whole_text.lines().count().saturating_sub(wanted));
            assert_eq!(tail_text, whole_text.split_inclusive('\n').skip(tail.omitted_lines).collect::<String>());
        }
    });
}
