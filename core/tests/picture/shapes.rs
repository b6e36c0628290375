//! Field names here mean nothing, or mislead: only the structure may count.

use rondo_core::views::graph_model::{Graph, Role, ShapeKind};
use rondo_core::views::shapes::Precedents;

use crate::sketch::{Sketch, chain};

fn graph_of(sketch: &str) -> Graph {
    Sketch::parse(sketch).graph(None, &Precedents::default())
}

/// `List(a b) Tree(c d)<a` is a list, and a tree nested under its first node.
fn describe(graph: &Graph) -> String {
    let shapes = graph.shapes.iter().map(|shape| {
        let owner = shape.owner.as_ref().map(|owner| format!("<{owner}")).unwrap_or_default();
        format!("{:?}({}){owner}", shape.kind, shape.nodes.join(" "))
    });
    shapes.collect::<Vec<_>>().join(" ")
}

/// Lines of the sketch may be parted by `;`.
#[track_caller]
fn check(sketch: &str, expected: &str) {
    assert_eq!(describe(&graph_of(&sketch.replace(';', "\n"))), expected);
}

#[test]
fn lists() {
    check("g frame x=@a; a N left=@b; b N left=@c; c N left=null", "List(a b c)");
    check("g frame tail=@c head=@a; a N p=@b; b N p=@c; c N p=null", "List(a b c)");
    check("g frame x=@b; a N p=@b; b N p=@c; c N p=@a", "List(b c a)");
    check("g frame x=@a; a N p=@a", "List(a)");
    check("g frame x=@a; a N p=@b; b N p=@c; c N p=@b", "List(a b c)");
    check("g frame x=@a; a Object data=null p=@b; b Object data=null p=null", "List(a b)");
    check("g frame x=@a; a Object v=1 p=@b; b Object v=2 p=@c; c Object v=3", "List(a b c)");
}

#[test]
fn a_doubly_linked_list_reads_from_the_end_that_is_named_first() {
    let nodes = "a N p=null q=@b; b N p=@a q=@c; c N p=@b q=null";
    check(&format!("g frame x=@h; h H s=@a t=@c; {nodes}"), "Single(h) List(a b c)<h");
    check(&format!("g frame x=@c y=@a; {nodes}"), "List(c b a)");
}

#[test]
fn a_doubly_linked_ring_reads_from_old_to_new() {
    check("g frame x=@a; a N p=@c q=@b; b N p=@a q=@c; c N p=@b q=@a", "List(a b c)");
    check("g frame x=@a; a N p=@b q=@b; b N p=@a q=@a", "List(a b)");
}

#[test]
fn a_list_stays_one_halfway_through_an_insertion() {
    check("g frame x=@a n=@n; a N p=@b; b N p=null; n N p=@b", "List(a b) List(n)");
    check("g frame x=@a; a N q=@n p=null; n N q=@b p=null; b N q=@c p=@a; c N q=null p=@b", "List(a n b c)");
}

#[test]
fn trees() {
    check("g frame x=@a; a N next=@b prev=@c; b N next=null prev=null; c N next=null prev=null", "Tree(a b c)");
    check("g frame x=@a; a N k=1 p=null q=@b; b N k=2 p=null q=@c; c N k=3 p=null q=null", "Tree(a b c)");
    check("g frame x=@a; a N k=@s; s Array 0=@b 1=@c; b N k=@t; c N k=@u; t Array; u Array", "Tree(a s b c t u)");
    check("g frame x=@a; a Add p=@b q=@c; b Num v=1; c Neg p=@d; d Add p=@e q=@f; e Num; f Num", "Tree(a b c d e f)");
}

#[test]
fn parent_pointers_do_not_turn_a_tree_over() {
    let binary = graph_of("g frame leaf=@c\na N u=null p=@b q=@c\nb N u=@a p=null q=null\nc N u=@a p=null q=null");
    assert_eq!(describe(&binary), "Tree(a b c)");
    let roles: Vec<_> = binary.nodes[0].fields.iter().map(|slot| slot.role).collect();
    assert_eq!(roles, [Role::Back, Role::Link, Role::Link]);
    check(
        "g frame x=@b; a N u=null k=@s; s Array 0=@b 1=@c; b N u=@a k=@t; c N u=@a k=@v; t Array; v Array",
        "Tree(a s b c t v)",
    );
}

#[test]
fn a_sentinel_or_a_chain_of_leaves_leaves_a_tree_a_tree() {
    check("g frame x=@a; a N p=@b q=@c; b N p=@z q=@z; c N p=@z q=@z; z N p=null q=null", "Tree(a b c z)");
    check(
        "g frame x=@r; r N p=@s q=@t; s N p=@a q=@b; t N p=@c q=@d; a L n=@b; b L n=@c; c L n=@d; d L n=null",
        "Tree(r s t a b c d)",
    );
}

#[test]
fn grids() {
    check("g frame x=@m; m Array 0=@a 1=@b; a Array 0=1; b Array 0=2 1=3", "Grid(m a b)");
    check("g frame row=@b x=@m; m Array 0=@a 1=@b; a Array 0=1; b Array 0=2", "Grid(m a b)");
    check("g frame x=@m; m Array 0=@a 1=@a; a Array 0=1", "Grid(m a)");
    check("g frame x=@m; m Array 0=@a; a Array 0=@o; o N", "Single(m) Single(a)<m Single(o)<a");
}

#[test]
fn tangles_are_layered() {
    check(
        "g frame x=@a; a N p=@b q=@c; b N p=@c q=@d; c N p=@d q=@e; d N p=@e q=@a; e N p=@b q=null",
        "Layers(a b c d e)",
    );
    let undirected = "g frame x=@a; a V e=@s; b V e=@t; c V e=@u; s Array 0=@x 1=@z; t Array 0=@x 1=@y
        u Array 0=@y 1=@z; x E p=@a q=@b; y E p=@b q=@c; z E p=@c q=@a";
    check(undirected, "Layers(a s x z b c t u y)");
}

#[test]
fn shapes_nest() {
    check(
        "g frame x=@a; a L t=@r n=@b; b L t=@s n=null; r T p=@c q=@d; s T p=null q=null; c T p=null q=null
         d T p=null q=null",
        "List(a b) Tree(r c d)<a Tree(s)<b",
    );
    check(
        "g frame x=@h; h Array 0=@a 1=null 2=@c; a E n=@b; b E n=null; c E n=null",
        "Single(h) List(a b)<h List(c)<h",
    );
}

#[test]
fn a_passing_queue_does_not_carry_a_structure_off() {
    check("g frame x=@a queue=@q; q Array 0=@a; a N p=@b; b N p=null", "List(a b) Single(q)");
}

#[test]
fn one_node_is_drawn_as_what_it_will_become() {
    let grown = graph_of("g frame x=@a\na N p=@b q=@c\nb N p=null q=null\nc N p=null q=null");
    let seedling = Sketch::parse("g frame x=@a\na N p=null q=null");
    assert_eq!(describe(&seedling.graph(None, &Precedents::default())), "Single(a)");
    assert_eq!(describe(&seedling.graph(None, &Precedents::from_graph(&grown))), "Tree(a)");
}

#[test]
fn depth_does_not_overflow_the_stack() {
    let list = graph_of(&format!("g frame x=@0\n{}", chain(50_000, "N", "p")));
    assert_eq!(
        list.shapes.iter().map(|shape| (shape.kind, shape.nodes.len())).collect::<Vec<_>>(),
        [(ShapeKind::List, 50_000)]
    );
    let nested = graph_of(&format!("g frame x=@0\n{}", chain(50_000, "Array", "0")));
    assert_eq!(nested.shapes.iter().map(|shape| shape.nodes.len()).sum::<usize>(), 50_000);
}
