//! Messages about brackets that do not pair up. One that is never closed is reported at its opener.

use std::ops::Range;

use super::{Vocabulary, with_repair};
use crate::lang::diagnostic::{Diagnostic, quoted};
use crate::lang::lines;
use crate::syntax::{Stuck, Terminal, Token};

#[derive(Clone, Copy)]
struct Open {
    opener: Token,
    closer: Terminal,
    spelling: &'static str,
}

/// The brackets that are open where the parser is stuck, the innermost last.
fn open_brackets(vocabulary: &Vocabulary, stuck: &Stuck) -> Vec<Open> {
    let mut open = Vec::<Open>::new();
    for &opener in &stuck.open {
        if open.pop_if(|innermost| innermost.closer == opener.terminal).is_none() {
            let bracket = vocabulary.brackets.iter().find(|&&(terminal, ..)| terminal == opener.terminal);
            open.extend(bracket.map(|&(_, closer, spelling)| Open { opener, closer, spelling }));
        }
    }
    open
}

/// The text ends inside something that an earlier repair opened.
pub fn is_after_effect(text: &str, stuck: &Stuck) -> bool {
    stuck.token.start == text.len()
        && stuck
            .open
            .iter()
            .any(|token| token.start == token.end && token.start < stuck.previous.map_or(0, |previous| previous.start))
}

/// An opener that is never closed, or a closer that closes nothing.
pub fn unmatched(vocabulary: &Vocabulary, text: &str, stuck: &Stuck) -> Option<Diagnostic> {
    let Stuck { token, repair, expected, .. } = stuck;
    let open = open_brackets(vocabulary, stuck);
    let found = quoted(&text[token.range()]);
    if let Some(&Open { opener, closer, spelling }) = open.last().filter(|open| open.opener.start < open.opener.end) {
        // Of a template's head, only the `${` opens anything.
        let place = if text[opener.range()].ends_with("${") { opener.end - 2..opener.end } else { opener.range() };
        if token.start == text.len() {
            return Some(never_closed(text, place, spelling, ""));
        } else if repair.inserted.contains(&closer) && expected.contains(&closer) {
            let rest = format!(" {} {found}", if repair.skipped { "in place of" } else { "before" });
            return Some(with_repair(never_closed(text, place, spelling, &rest), stuck, spelling));
        }
    }
    let is_closer = vocabulary.brackets.iter().any(|&(_, closer, _)| closer == token.terminal);
    let closes = |open: &Open| open.closer == token.terminal;
    let is_dropped = repair.skipped && repair.inserted.is_empty();
    (is_closer && !open.last().is_some_and(closes) && (is_dropped || !open.iter().any(closes))).then(|| {
        Diagnostic::error(token.range(), format!("This {found} closes nothing: there is no opening one to match it."))
            .with_edit("Remove it", token.range(), "")
    })
}

fn never_closed(text: &str, opener: Range<usize>, closer: &str, rest: &str) -> Diagnostic {
    let message =
        format!("This {} is never closed: it needs a matching `{closer}`{rest}.", quoted(&text[opener.clone()]));
    Diagnostic::error(opener, message)
}

/// When a `}` is missing, the parser pairs each later one with the wrong `{`, and gets stuck far from the cause.
/// Indentation tells better. Also gives the offset where the `}` was due.
pub fn missing_brace(vocabulary: &Vocabulary, text: &str, stuck: &Stuck) -> Option<(Diagnostic, usize)> {
    let opener = open_brackets(vocabulary, stuck).pop().filter(|open| &text[open.opener.range()] == "{")?.opener;
    let (brace, due) = brace_by_indentation(&text[..stuck.token.end], opener.start)?;
    let count = |brace| text.bytes().filter(|&byte| byte == brace).count();
    if stuck.token.start < text.len() && count(b'{') <= count(b'}') {
        return None;
    }
    let line = &text[lines::around(text, brace)];
    let closing_line = format!("\n{}}}", &line[..line.len() - line.trim_start().len()]);
    Some((never_closed(text, brace..brace + 1, "}", "").with_edit("Add the }", due..due, closing_line), due))
}

/// The first `{` from `opener` on whose indented lines are not followed by a `}` at its own depth, and the end of the
/// last of those lines.
fn brace_by_indentation(text: &str, opener: usize) -> Option<(usize, usize)> {
    // For each open brace: its place, the indentation of its line, and whether an indented line has followed.
    let mut open = Vec::<(usize, usize, bool)>::new();
    let mut code_end = opener;
    for line in lines::from(text, lines::around(text, opener).start) {
        let code = text[line.clone()].trim_start();
        let code_start = line.end - code.len();
        let indentation = text[line.start..code_start].chars().map(|c| if c == '\t' { 4 } else { 1 }).sum();
        let code = code.split("//").next().unwrap_or(code).trim_end();
        if code.is_empty() || code.starts_with("/*") || code.starts_with('*') {
            continue;
        }
        if let Some((brace, depth, has_body)) = open.last_mut() {
            if indentation > *depth || code.starts_with("case ") || code.starts_with("default:") {
                *has_body = true;
            } else if indentation == *depth && code.starts_with('}') {
                open.pop();
            } else {
                return (*has_body || code.starts_with('}')).then_some((*brace, code_end));
            }
        }
        if code.ends_with('{') {
            open.push((code_start + code.len() - 1, indentation, false));
        } else if open.is_empty() {
            return None;
        }
        code_end = line.end;
    }
    None
}
