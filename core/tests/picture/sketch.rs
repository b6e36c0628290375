//! A heap written down by hand: one frame or object a line, as `id Label name=value name=@id`.
//!
//! A line whose label is `frame` is a frame. A `!` after a slot says that the last step wrote it.

use std::collections::HashMap;
use std::ops::Range;

use rondo_core::views::fold::{Heap, build_graph};
use rondo_core::views::graph_model::{Content, Fold, Graph, GraphFrame, NodeKind, Slot};
use rondo_core::views::shapes::{Precedents, find_shapes};

struct Line {
    id: String,
    label: String,
    slots: Vec<Slot<usize>>,
}

pub struct Sketch(Vec<Line>);

impl Sketch {
    pub fn parse(text: &str) -> Self {
        let lines: Vec<Vec<&str>> = text.lines().map(|line| line.split_whitespace().collect()).collect();
        let lines: Vec<_> = lines.into_iter().filter(|words| !words.is_empty()).collect();
        let numbers: HashMap<_, _> = lines.iter().enumerate().map(|(number, words)| (words[0], number)).collect();
        let slot = |word: &&str| {
            let (name, content) = word.trim_end_matches('!').split_once('=').expect("name=value");
            let content = match content.strip_prefix('@') {
                Some(id) => Content::Ref(numbers[id]),
                None => Content::Value(content.to_owned()),
            };
            Slot { changed: word.ends_with('!'), ..Slot::new(name, content) }
        };
        let line = |words: &Vec<&str>| Line {
            id: words[0].to_owned(),
            label: words[1].replace('+', " "),
            slots: words[2..].iter().map(slot).collect(),
        };
        Self(lines.iter().map(line).collect())
    }

    pub fn graph(&self, fold: Option<&Fold>, precedents: &Precedents) -> Graph {
        let frame = |line: &Line| GraphFrame {
            id: line.id.clone(),
            name: line.id.clone(),
            thread: "0".to_owned(),
            variables: line.slots.clone(),
            folded: false,
        };
        let mut graph =
            build_graph(self, self.0.iter().filter(|line| line.label == "frame").map(frame).collect(), fold);
        find_shapes(&mut graph, precedents);
        graph
    }
}

impl Heap for Sketch {
    type Object = usize;

    fn id(&self, object: usize) -> String {
        self.0[object].id.clone()
    }

    fn kind(&self, object: usize) -> NodeKind {
        match self.0[object].label.split(' ').next() {
            Some("Array") => NodeKind::Array,
            Some("Map") => NodeKind::Map,
            Some("Set") => NodeKind::Set,
            Some("function") => NodeKind::Function,
            Some("scope") => NodeKind::Scope,
            _ => NodeKind::Object,
        }
    }

    fn label(&self, object: usize) -> String {
        self.0[object].label.clone()
    }

    fn birth(&self, object: usize) -> u64 {
        object as u64
    }

    fn created(&self, _: usize) -> bool {
        false
    }

    fn slot_count(&self, object: usize) -> usize {
        self.0[object].slots.len()
    }

    fn references(&self, object: usize, visit: &mut dyn FnMut(usize, usize)) {
        for (number, slot) in self.0[object].slots.iter().enumerate() {
            if let Some(&target) = slot.target() {
                visit(number, target);
            }
        }
    }

    fn slots(&self, object: usize, range: Range<usize>) -> Vec<Slot<usize>> {
        self.0[object].slots[range].to_vec()
    }

    fn changes(&self) -> Vec<(usize, usize)> {
        let slots =
            self.0.iter().enumerate().flat_map(|(object, line)| (0..line.slots.len()).map(move |at| (object, at)));
        slots.filter(|&(object, at)| self.0[object].slots[at].changed).collect()
    }
}

/// Objects `0` to `length - 1`, each pointing at the next.
pub fn chain(length: usize, label: &str, field: &str) -> String {
    let next = |id: usize| if id + 1 < length { format!("@{}", id + 1) } else { "null".to_owned() };
    (0..length).map(|id| format!("{id} {label} {field}={}\n", next(id))).collect()
}
