//! The questions of the case files. A step is a number, `end`, or `LINE#VISIT` for the step just after a line.

use std::ops::Range;

use rondo_core::views::graph_model::Fold;
use rondo_core::views::{Arrow, Cause, Direction, Move, Reason, Stride, Viewer, Which};

use crate::Subject;
use crate::sketch::{name_of, sketch, slot_at};

pub fn answer(subject: &mut Subject, question: &str) -> String {
    if let Some((old, new)) = question.strip_prefix("replace ").and_then(|edit| edit.split_once(" => ")) {
        subject.retype(&subject.session.text().replacen(old, new, 1));
        return format!("ran again: {:?}", subject.viewer().coverage().ran_again);
    }
    let viewer = &mut subject.viewer();
    match question.split(' ').collect::<Vec<_>>()[..] {
        ["steps"] => lines((0..=viewer.steps()).map(|step| moment(viewer, step))),
        ["graph", step] => sketch(&viewer.graph(step_of(viewer, step), None)),
        ["folded", step] => sketch(&viewer.graph(step_of(viewer, step), Some(&Fold { budget: 8, ..Fold::default() }))),
        ["after", line] => visits(viewer, line.parse().unwrap()),
        ["near", line, step] => {
            let visit = viewer.visit(line.parse().unwrap(), Which::Near(step_of(viewer, step))).unwrap();
            format!("visit {} of {}", visit.visit, visit.visits)
        }
        ["output", step, last] => {
            let output = viewer.output(step_of(viewer, step), last.parse().ok());
            let parts = output.parts.iter().map(|part| format!("{} {:?} {:?}", part.step, part.stream, part.text));
            lines(parts.chain([format!("{} omitted", output.omitted_lines)]))
        }
        ["walk", direction, by, step, ref stops @ ..] => walk(viewer, direction, by, step, stops),
        ["tree"] => tree(viewer, None, 0),
        ["inline", step] => {
            lines(viewer.inline_values(step_of(viewer, step)).iter().map(|it| format!("{}: {}", it.line, it.text)))
        }
        ["never-ran"] => lines(viewer.coverage().never_ran.iter().map(|span| format!("{:?}", quote(viewer, span)))),
        ["origin", path, step] => {
            let graph = viewer.graph(step_of(viewer, step), None);
            cause(viewer.origin(slot_at(&graph, path).target().unwrap()), viewer)
        }
        ["last-write", path, step] => {
            let step = step_of(viewer, step);
            let location = slot_at(&viewer.graph(step, None), path).location.clone().unwrap();
            cause(viewer.last_write(step, &location), viewer)
        }
        ["summary", line] => {
            let (summary, graph) = (viewer.summary(line.parse().unwrap()), viewer.graph(u32::MAX, None));
            let arrow = |sign, it: &Arrow| {
                format!("{sign} {}.{} {}", name_of(&graph, &it.from), it.field, name_of(&graph, &it.to))
            };
            let mut all: Vec<String> =
                summary.created.iter().map(|id| format!("made {}", name_of(&graph, id))).collect();
            all.extend(
                summary.added.iter().map(|it| arrow('+', it)).chain(summary.removed.iter().map(|it| arrow('-', it))),
            );
            all.sort();
            all.join("\n")
        }
        ["queues", step] => {
            let queues = viewer.queues(step_of(viewer, step));
            let microtasks = queues.microtasks.iter().map(|task| format!("{} {:?}", task.label, task.line));
            let timers = queues.timers.iter().map(|(due, task)| format!("at {due}: {} {:?}", task.label, task.line));
            lines([format!("now {}", queues.now)].into_iter().chain(microtasks).chain(timers))
        }
        _ => panic!("no such question: {question}"),
    }
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.map(|line| line + "\n").collect()
}

fn step_of(viewer: &Viewer, step: &str) -> u32 {
    match step.split_once('#') {
        Some((line, visit)) => viewer.visit(line.parse().unwrap(), Which::Number(visit.parse().unwrap())).unwrap().step,
        None if step == "end" => viewer.steps(),
        None => step.parse().unwrap(),
    }
}

fn quote(viewer: &Viewer, span: &Range<usize>) -> String {
    viewer.source().text()[span.clone()].to_owned()
}

fn moment(viewer: &Viewer, step: u32) -> String {
    let moment = viewer.moment(step);
    let place = moment.span.map(|span| format!(" {}: {}", viewer.source().line_of(span.start), quote(viewer, &span)));
    format!("{step} {:?}{}", moment.kind, place.unwrap_or_default())
}

fn cause(cause: Option<Cause>, viewer: &Viewer) -> String {
    cause.map_or("none".into(), |cause| format!("before step {}: {}", cause.step, quote(viewer, &cause.span)))
}

/// The innermost frame just after each run of a line.
fn visits(viewer: &mut Viewer, line: u32) -> String {
    let Some(last) = viewer.visit(line, Which::Last) else { return "never".into() };
    lines((1..=last.visits).map(|number| {
        let visit = viewer.visit(line, Which::Number(number)).unwrap();
        let graph = match visit.last_step {
            Some(step) => viewer.graph_after(step, None),
            None => viewer.graph(visit.step, None),
        };
        format!("step {}, {}", visit.step, sketch(&graph).lines().nth(graph.frames.len() - 1).unwrap())
    }))
}

/// Makes one move again and again. A stop is a line, or `PATH@STEP` for the slot that is there at that step.
fn walk(viewer: &mut Viewer, direction: &str, by: &str, step: &str, stops: &[&str]) -> String {
    let location = |(path, step)| slot_at(&viewer.graph(step_of(viewer, step), None), path).location.clone().unwrap();
    let watchpoints = stops.iter().filter_map(|stop| stop.split_once('@')).map(location).collect();
    let strides =
        [("into", Stride::Into), ("over", Stride::Over), ("out", Stride::Out), ("continue", Stride::Continue)];
    let mut request = Move {
        step: step_of(viewer, step),
        direction: if direction == "back" { Direction::Back } else { Direction::Forward },
        by: strides.into_iter().find(|stride| stride.0 == by).unwrap().1,
        breakpoints: stops.iter().filter_map(|stop| stop.parse().ok()).collect(),
        watchpoints,
    };
    let mut stops = Vec::new();
    loop {
        let arrival = viewer.travel(&request);
        let reason = if arrival.reason == Reason::Step { String::new() } else { format!(" {:?}", arrival.reason) };
        stops.push(format!("{}{reason}", arrival.step));
        if matches!(arrival.reason, Reason::Start | Reason::End) || stops.len() > 50 {
            return stops.join(", ");
        }
        request.step = arrival.step;
    }
}

fn tree(viewer: &mut Viewer, parent: Option<&str>, depth: usize) -> String {
    let mut text = String::new();
    for region in viewer.regions(parent, 0..100).regions {
        let (span, result) = (region.span, region.result.map(|result| format!(" -> {result}")).unwrap_or_default());
        text += &format!(
            "{}{}{result} [line {}, {}-{}]\n",
            "  ".repeat(depth),
            region.label,
            span.line,
            span.first_step,
            span.last_step
        );
        let children = tree(viewer, Some(&span.id), depth + 1);
        assert_eq!(region.has_children, !children.is_empty(), "{text}");
        text += &children;
    }
    text
}
