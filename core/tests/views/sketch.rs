//! Graphs as text, with objects numbered in place of their ids. A star marks what the last step wrote or made.

use rondo_core::views::graph_model::{Content, Graph, Slot};

pub fn name_of(graph: &Graph, id: &str) -> String {
    let frame = || graph.frames.iter().find(|frame| frame.id == id).map_or("?".into(), |frame| frame.name.clone());
    graph.nodes.iter().position(|node| node.id == id).map_or_else(frame, |number| format!("#{number}"))
}

pub fn sketch(graph: &Graph) -> String {
    let star = |is_marked| if is_marked { "*" } else { "" };
    let slot = |slot: &Slot| match &slot.content {
        Content::Value(text) => format!(" {}{}={text}", star(slot.changed), slot.name),
        Content::Ref(id) => format!(" {}{}={}", star(slot.changed), slot.name, name_of(graph, id)),
        Content::Gap(_) => format!(" {}", slot.name),
    };
    let slots = |slots: &[Slot]| slots.iter().map(slot).collect::<String>();
    let frames = graph.frames.iter().map(|frame| format!("{}:{}\n", frame.name, slots(&frame.variables)));
    let nodes = graph.nodes.iter().enumerate();
    frames
        .chain(
            nodes.map(|(number, node)| {
                format!("{}#{number} {}:{}\n", star(node.created), node.label, slots(&node.fields))
            }),
        )
        .collect()
}

/// The slot at a path such as `list.head.next`, which starts at the innermost variable of that name.
pub fn slot_at<'g>(graph: &'g Graph, path: &str) -> &'g Slot {
    let mut names = path.split('.');
    let first = names.next().unwrap();
    let variable =
        graph.frames.iter().rev().flat_map(|frame| &frame.variables).find(|slot| slot.name == first).unwrap();
    names.fold(variable, |slot, name| {
        let node = graph.nodes.iter().find(|node| Some(&node.id) == slot.target()).unwrap();
        node.fields.iter().find(|field| field.name == name).unwrap()
    })
}
