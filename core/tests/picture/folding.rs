use std::collections::HashSet;

use rondo_core::views::graph_model::{Content, Fold, Graph, GraphNode, NodeKind, ShapeKind, Slot};
use rondo_core::views::shapes::Precedents;

use crate::sketch::{Sketch, chain};

fn usual() -> Fold {
    Fold { budget: 64, ..Fold::default() }
}

fn opening(id: &str) -> Fold {
    Fold { opened: vec![id.to_owned()], ..usual() }
}

/// Also checks what holds of every graph: no reference dangles, and each node is in one shape, after its owner.
fn folded(sketch: &str, fold: &Fold) -> Graph {
    let graph = Sketch::parse(sketch).graph(Some(fold), &Precedents::default());
    let mut placed = HashSet::new();
    for shape in &graph.shapes {
        assert!(shape.owner.as_ref().is_none_or(|owner| placed.contains(owner)));
        assert!(shape.nodes.iter().all(|id| placed.insert(id)));
    }
    assert_eq!(placed, graph.nodes.iter().map(|node| &node.id).collect());
    let slots =
        graph.frames.iter().flat_map(|frame| &frame.variables).chain(graph.nodes.iter().flat_map(|node| &node.fields));
    assert!(slots.filter_map(Slot::target).all(|id| placed.contains(id)));
    graph
}

fn folds(graph: &Graph) -> Vec<&GraphNode> {
    graph.nodes.iter().filter(|node| node.kind == NodeKind::Fold).collect()
}

/// The objects shown, and those that the folds say they hide.
fn accounted_for(graph: &Graph) -> usize {
    let size = |node: &GraphNode| node.label.strip_suffix(" more").map_or(1, |count| count.parse().unwrap());
    graph.nodes.iter().map(size).sum()
}

fn shows(graph: &Graph, id: &str) -> bool {
    graph.nodes.iter().any(|node| node.id == id)
}

fn names(node: &GraphNode) -> String {
    node.fields.iter().map(|slot| slot.name.as_str()).collect::<Vec<_>>().join(" ")
}

/// A full binary tree with parent pointers, whose root is `1`.
fn tree(size: usize) -> String {
    let link = |id: usize| if (1..=size).contains(&id) { format!("@{id}") } else { "null".to_owned() };
    (1..=size).map(|id| format!("{id} N u={} l={} r={}\n", link(id / 2), link(id * 2), link(id * 2 + 1))).collect()
}

#[test]
fn a_long_list_folds_in_the_middle_and_stays_a_row() {
    let graph = folded(&format!("g frame head=@0 tail=@999\n{}", chain(1000, "N", "p")), &usual());
    assert_eq!(graph.shapes.iter().map(|shape| shape.kind).collect::<Vec<_>>(), [ShapeKind::List]);
    assert_eq!(graph.shapes[0].nodes[11..], ["11", "fold:12", "998", "999"]);
    assert_eq!(accounted_for(&graph), 1000);
}

#[test]
fn opening_a_fold_shows_more_and_hides_nothing() {
    for sketch in [format!("g frame x=@0\n{}", chain(1000, "N", "p")), format!("g frame x=@1\n{}", tree(1023))] {
        let before = folded(&sketch, &usual());
        let id = &folds(&before)[0].id;
        let after = folded(&sketch, &opening(id));
        assert!(after.nodes.len() > before.nodes.len() + 8);
        assert!(before.nodes.iter().all(|node| shows(&after, &node.id) == (&node.id != id)));
        assert_eq!(accounted_for(&after), accounted_for(&before));
    }
}

#[test]
fn a_large_tree_keeps_to_the_budget() {
    let graph = folded(&format!("g frame x=@1\n{}", tree(5000)), &usual());
    assert!((50..=70).contains(&graph.nodes.len()), "{} nodes", graph.nodes.len());
    assert_eq!(graph.shapes.len(), 1);
    assert_eq!(accounted_for(&graph), 5000);
    assert!(folds(&graph).iter().all(|fold| fold.fields.is_empty()));
}

#[test]
fn a_cursor_adds_its_path_and_takes_nothing_away() {
    let plain = folded(&format!("g frame x=@1\n{}", tree(5000)), &usual());
    let graph = folded(&format!("g frame x=@1 cursor=@3000\n{}", tree(5000)), &usual());
    assert!((0..12).all(|up| shows(&graph, &(3000 >> up).to_string())));
    assert!(plain.nodes.iter().all(|node| node.kind == NodeKind::Fold || shows(&graph, &node.id)));
}

#[test]
fn what_just_changed_is_shown() {
    let sketch = format!("g frame x=@0\n{}", chain(1000, "N", "p").replace("p=@501\n", "p=@501!\n"));
    let graph = folded(&sketch, &usual());
    assert_eq!(graph.shapes[0].nodes[12..], ["fold:12", "499", "500", "501", "fold:502"]);
}

#[test]
fn a_long_array_shows_its_ends_and_what_changed() {
    let elements: String =
        (0..1000).map(|index| format!(" {index}=0{}", if index == 500 { "!" } else { "" })).collect();
    let sketch = format!("g frame x=@a\na Array{elements}");
    let array = &folded(&sketch, &usual()).nodes[0];
    assert_eq!(names(array), "0 1 2 3 4 5 6 7 8 9 10 11 12…498 499 500 501 502…996 997 998 999");
    let Content::Gap(id) = &array.fields[12].content else { panic!("no gap") };
    assert!(names(&folded(&sketch, &opening(id)).nodes[0]).contains(" 111 112…498 "));
}

#[test]
fn a_deep_stack_folds_in_the_middle() {
    let sketch: String = (0..100).map(|depth| format!("f{depth} frame\n")).collect();
    let graph = folded(&sketch, &usual());
    let titles: Vec<_> = graph.frames.iter().map(|frame| frame.name.as_str()).collect();
    assert_eq!(titles, ["f0", "f1", "f2", "92 more calls", "f95", "f96", "f97", "f98", "f99"]);
    assert_eq!(folded(&sketch, &opening(&graph.frames[3].id)).frames[23].name, "72 more calls");
}

#[test]
fn hiding_takes_with_it_what_only_that_reached() {
    let sketch = "g frame x=@a\na A p=@b q=@d\nb B p=@c\nc C\nd D";
    let graph = folded(sketch, &Fold { hidden_labels: vec!["B".to_owned()], ..usual() });
    assert_eq!(graph.nodes.len(), 2);
    assert_eq!(graph.nodes[0].fields[0].content, Content::Value("‹B›".to_owned()));
    let graph = folded(sketch, &Fold { hidden_fields: vec!["p".to_owned()], ..usual() });
    assert_eq!((graph.nodes.len(), names(&graph.nodes[0]).as_str()), (2, "q"));
}

#[test]
fn only_pictures_write_plain_functions_inline() {
    let sketch = "g frame add=@f alias=@f counter=@c\nf function+add\nc function+count scope=@s\ns scope n=1";
    let graph = folded(sketch, &usual());
    let contents: Vec<_> = graph.frames[0].variables.iter().map(|slot| slot.content.clone()).collect();
    let value = |text: &str| Content::Value(text.to_owned());
    assert_eq!(contents, [value("‹function›"), value("‹function add›"), Content::Ref("c".to_owned())]);
    assert_eq!(Sketch::parse(sketch).graph(None, &Precedents::default()).nodes.len(), 3);
}

#[test]
fn random_heaps_give_sound_graphs() {
    let mut seed = 1_usize;
    let mut random = |below: usize| {
        seed = seed * 48271 % 2_147_483_647;
        seed % below
    };
    for _ in 0..300 {
        let size = 1 + random(120);
        let mut sketch = format!("g frame x=@{} y=@{}\n", random(size), random(size));
        for id in 0..size {
            sketch += &format!("{id} {}", ["A", "B", "Object", "Array", "Map", "function+f"][random(6)]);
            for field in 0..random(4) {
                let content = if random(4) == 0 { "null".to_owned() } else { format!("@{}", random(size)) };
                sketch += &format!(" {field}={content}{}", if random(50) == 0 { "!" } else { "" });
            }
            sketch += "\n";
        }
        let everything = Sketch::parse(&sketch).graph(None, &Precedents::default());
        let boxed = everything.nodes.iter().filter(|node| node.kind != NodeKind::Function || !node.fields.is_empty());
        assert_eq!(accounted_for(&folded(&sketch, &Fold { budget: random(30), ..usual() })), boxed.count());
    }
}
