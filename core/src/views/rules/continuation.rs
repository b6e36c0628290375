//! The `k` cell: what a frame still has to do, as the learner's own text with values in place of what is finished.

use std::ops::Range;
use std::rc::Rc;

use crate::bytecode::{Code, Instruction, Milestone, Place, Role, Target};
use crate::lang::Source;
use crate::lang::ir::{For, FunctionKind, NodeId, Statement, StatementKind as S};
use crate::sorting::Sort;

const MOST_ITEMS: usize = 4;
const LONGEST_FIRST: usize = 160;
const LONGEST_LATER: usize = 60;

/// A piece of text, and what to show in its place.
type Replacement = (Range<usize>, String);

#[derive(Clone, Copy)]
enum Item {
    Node(NodeId),
    /// A `for` loop without the part that runs once.
    Again {
        whole: NodeId,
        init: Option<NodeId>,
    },
}

/// One line, of no more than so many characters.
pub fn abbreviated(text: &str, longest: usize) -> String {
    let mut characters = text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars())).skip(1);
    let start: String = characters.by_ref().take(longest).collect();
    if characters.next().is_some() { format!("{}…", start.trim_end()) } else { start }
}

/// `next` is the frame's next instruction, `finished` its milestones with their values, and `hole` a call under way.
pub fn of(
    code: &Code,
    source: &Source,
    next: Target,
    finished: &[(Milestone, String)],
    hole: Option<NodeId>,
) -> Vec<String> {
    let upcoming = hole.is_none().then(|| upcoming_boundary(code, next)).flatten();
    let current = || code.places[..next as usize].iter().rfind(|place| place.role != Role::None);
    let Some(place) = upcoming.or_else(current) else { return Vec::new() };
    let mut items = Vec::new();
    match place.role {
        Role::Entry => later(&code.function.body, &mut items),
        Role::Exit if code.kind == FunctionKind::Script => return Vec::new(),
        Role::Exit => return vec!["return".into()],
        _ => drop(Search { place, items: &mut items }.in_all(&code.function.body)),
    }
    let finished = finished.iter().filter(|_| upcoming.is_none());
    let mut replacements: Vec<Replacement> =
        finished.flat_map(|(milestone, value)| replace(source, *milestone, value)).collect();
    replacements.extend(hole.and_then(|call| source.span(call)).map(|span| (span, "□".into())));

    let mut lines: Vec<String> = Vec::new();
    for item in items.iter().take(MOST_ITEMS) {
        let longest = if lines.is_empty() { LONGEST_FIRST } else { LONGEST_LATER };
        let (Item::Node(node) | Item::Again { whole: node, .. }) = *item;
        let Some(span) = source.span(node) else { continue };
        if let Item::Again { init: Some(init), .. } = *item
            && let Some(init) = source.span(init)
        {
            let semicolon = usize::from(source.text()[..init.end].ends_with(';'));
            replacements.push((init.start..init.end - semicolon, String::new()));
        }
        let text = rewritten(source.text(), span, std::mem::take(&mut replacements), longest);
        lines.push(abbreviated(&text, longest));
    }
    lines.extend((items.len() > MOST_ITEMS).then(|| "…".into()));
    lines
}

/// The boundary that only bookkeeping stands before, if the current statement has no more to show.
fn upcoming_boundary(code: &Code, mut at: Target) -> Option<&Place> {
    use Instruction::*;
    loop {
        let place = code.places.get(at as usize)?;
        at = match code.instructions[at as usize] {
            _ if matches!(place.role, Role::Statement | Role::Test | Role::Update | Role::Exit) => return Some(place),
            _ if place.rule.is_some() => return None,
            Jump(target) => target,
            Mark(_) | Turn(_) | Pop | Constant(_) | GetLocal(_) | SetLocal(_) | NewScope { .. } | Close { .. } => {
                at + 1
            }
            _ => return None,
        };
    }
}

fn replace(source: &Source, milestone: Milestone, value: &str) -> Vec<Replacement> {
    let replacements = || match milestone {
        Milestone::Value(node) => Some(vec![(source.span(node)?, value.into())]),
        Milestone::Declared { target, next } => {
            Some(vec![(source.span(target)?.start..source.span(next)?.start, String::new())])
        }
        Milestone::Fetched { target, whole } | Milestone::Computed { target, whole } => {
            let (target, whole) = (source.span(target)?, source.span(whole)?);
            let (before, after) =
                (source.text().get(whole.start..target.start)?, source.text().get(target.end..whole.end)?);
            let (rest, end) = match after.find('=') {
                _ if matches!(milestone, Milestone::Computed { .. }) => (String::new(), whole.end),
                Some(equals) => (format!(" {}", after[..equals].trim()), target.end + equals + 1),
                None => (if before.contains('+') || after.contains('+') { " + 1" } else { " - 1" }.into(), whole.end),
            };
            Some(vec![(whole.start..target.start, String::new()), (target.end..end, format!(" = {value}{rest}"))])
        }
    };
    replacements().unwrap_or_default()
}

/// Of replacements that overlap, the one that starts first wins, then the longer, then the later.
fn rewritten(text: &str, span: Range<usize>, mut replacements: Vec<Replacement>, longest: usize) -> String {
    replacements.reverse();
    replacements.order_by_key(|(range, _)| (range.start, std::cmp::Reverse(range.end)));
    let (mut result, mut at) = (String::new(), span.start);
    for (range, with) in replacements.into_iter().filter(|(range, _)| !range.is_empty() && range.end <= span.end) {
        if range.start >= at {
            result.extend([&text[at..range.start], &with]);
            at = range.end;
        }
    }
    result + &text[at..text.floor_char_boundary(span.end.min(at + 16 * longest))]
}

fn later(statements: &[Rc<Statement>], items: &mut Vec<Item>) {
    let runs = |statement: &&Rc<Statement>| !matches!(statement.kind, S::Empty | S::Function { .. });
    items.extend(statements.iter().filter(runs).take(MOST_ITEMS + 1).map(|statement| Item::Node(statement.id)));
}

/// Looks for a boundary's node. On the way back out, each statement around it adds what it has left.
struct Search<'a> {
    place: &'a Place,
    items: &'a mut Vec<Item>,
}

impl Search<'_> {
    fn in_all(&mut self, statements: &[Rc<Statement>]) -> bool {
        let found = statements.iter().position(|statement| self.inside(statement));
        found.inspect(|&index| later(&statements[index + 1..], self.items)).is_some()
    }

    fn then(&mut self, is_found: bool, item: Item) -> bool {
        self.items.extend(is_found.then_some(item));
        is_found
    }

    fn inside(&mut self, statement: &Statement) -> bool {
        let (node, itself) = (self.place.node, Item::Node(statement.id));
        let is_found = match &statement.kind {
            S::For(parts) => return self.in_for(statement.id, parts),
            S::Try { finally, .. } if statement.id == node => {
                later(finally.as_ref().map_or(&[], |block| &block.body), self.items);
                return true;
            }
            _ if statement.id == node => true,
            S::While { test, body } | S::DoWhile { body, test } => test.id == node || self.inside(body),
            S::ForEach(parts) => parts.target.id == node || self.inside(&parts.body),
            S::Block(block) => return self.in_all(&block.body),
            S::Labelled(_, inner) => return self.inside(inner),
            S::If { then, otherwise, .. } => {
                return self.inside(then) || otherwise.as_ref().is_some_and(|it| self.inside(it));
            }
            S::Switch { cases, .. } => {
                let found = cases.iter().position(|case| self.in_all(&case.body));
                return found
                    .inspect(|&index| cases[index + 1..].iter().for_each(|case| later(&case.body, self.items)))
                    .is_some();
            }
            S::Try { body, catch, finally } => {
                let is_before_finally = match (self.in_all(&body.body), catch) {
                    (is_found, Some(catch)) => {
                        self.then(is_found || catch.id == node, Item::Node(catch.id)) || self.in_all(&catch.body.body)
                    }
                    (is_found, None) => is_found,
                };
                let finally = finally.as_ref().map_or(&[][..], |block| &block.body);
                later(if is_before_finally { finally } else { &[] }, self.items);
                return is_before_finally || self.in_all(finally);
            }
            _ => false,
        };
        self.then(is_found, itself)
    }

    fn in_for(&mut self, whole: NodeId, parts: &For) -> bool {
        let node = self.place.node;
        let is_before_update = (node == whole && self.place.role == Role::Update) || self.inside(&parts.body);
        self.items.extend(parts.update.as_ref().filter(|_| is_before_update).map(|update| Item::Node(update.id)));
        let is_found = is_before_update
            || node == whole
            || parts.test.as_ref().is_some_and(|test| test.id == node)
            || parts.init.as_ref().is_some_and(|init| self.inside(init));
        self.then(is_found, Item::Again { whole, init: parts.init.as_ref().map(|init| init.id) })
    }
}
