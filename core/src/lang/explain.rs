//! Puts the parser's faults into words for beginners.

use super::diagnostic::{Diagnostic, Severity, quoted};
use super::lines;
use crate::syntax::{Fault, MAX_NESTING, Stuck, Terminal, Token};

const MAX_MESSAGES: usize = 30;

/// How a language talks about its syntax.
pub struct Vocabulary {
    /// Each opener with its closer, and how the closer is written.
    pub brackets: &'static [(Terminal, Terminal, &'static str)],
    /// Terminals that stand for a whole class, such as "a value". The first that is expected describes what is missing.
    pub classes: &'static [(Terminal, &'static str)],
    /// Terminals that are worth naming when one is missing.
    pub spellings: &'static [(Terminal, &'static str)],
    pub flaw: fn(&str, Token) -> Diagnostic,
    /// Recognises well-known mistakes.
    pub mistake: fn(&str, &Stuck) -> Option<Diagnostic>,
}

pub fn faults(vocabulary: &Vocabulary, text: &str, faults: &[Fault]) -> Vec<Diagnostic> {
    let same_line = |a: usize, b: usize| !text[a.min(b)..a.max(b)].contains(lines::is_break);
    let mut diagnostics = Vec::<Diagnostic>::new();
    for (index, fault) in faults.iter().enumerate() {
        match fault {
            Fault::Flawed(token) => diagnostics.push((vocabulary.flaw)(text, *token)),
            Fault::TooDeep(token) => {
                let message = format!("This code is nested more deeply than the limit of {MAX_NESTING} levels.");
                return vec![Diagnostic::new(Severity::Limit, token.range(), message)];
            }
            Fault::Stuck(stuck) => {
                // A flaw, or an earlier error, usually accounts for all else on its line.
                let here = stuck.token.start;
                let follows_another = index.checked_sub(1).is_some_and(|i| same_line(token_of(&faults[i]).end, here));
                let has_flaw =
                    matches!(faults.get(index + 1), Some(Fault::Flawed(flaw)) if same_line(here, flaw.start));
                if !follows_another && !has_flaw {
                    explain_stuck(vocabulary, text, stuck, &mut diagnostics);
                }
            }
        }
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.range.start);
    diagnostics.dedup_by_key(|diagnostic| diagnostic.range.start);
    diagnostics.truncate(MAX_MESSAGES);
    diagnostics
}

fn token_of(fault: &Fault) -> Token {
    match fault {
        Fault::Flawed(token) | Fault::TooDeep(token) => *token,
        Fault::Stuck(stuck) => stuck.token,
    }
}

fn explain_stuck(vocabulary: &Vocabulary, text: &str, stuck: &Stuck, diagnostics: &mut Vec<Diagnostic>) {
    if let Some(mistake) = (vocabulary.mistake)(text, stuck) {
        return diagnostics.push(mistake);
    }
    let Stuck { token, repair, expected, .. } = stuck;
    let at_end = token.start == text.len();
    let open = open_brackets(vocabulary, &stuck.open);
    let unclosed = open.iter().rfind(|(opener, ..)| opener.start < opener.end).filter(|(_, closer, _)| {
        at_end || (repair.inserted.contains(closer) && (expected.contains(closer) || repair.inserted.len() == 2))
    });
    let closes = |&&(_, closer, _): &&(Terminal, Terminal, &str)| closer == token.terminal;
    let is_dropped = repair.skipped && repair.inserted.is_empty();
    let is_stray = vocabulary.brackets.iter().any(|bracket| closes(&bracket))
        && open.last().is_none_or(|&(_, closer, _)| closer != token.terminal)
        && (is_dropped || open.iter().all(|&(_, closer, _)| closer != token.terminal));

    let diagnostic = if let Some(&(opener, _, closer)) = unclosed {
        explain_unclosed(text, stuck, opener, closer, diagnostics)
    } else if is_stray {
        let message =
            format!("This {} closes nothing: there is no opening one to match it.", quoted(&text[token.range()]));
        Diagnostic::error(token.range(), message).with_edit("Remove it", token.range(), "")
    } else if at_end && !diagnostics.is_empty() && !open.is_empty() {
        // Only brackets that recovery put in are left open.
        return;
    } else {
        explain_missing(vocabulary, text, stuck)
    };
    diagnostics.push(diagnostic);
}

/// The openers that no closer follows, each with the closer that it needs.
fn open_brackets(vocabulary: &Vocabulary, tokens: &[Token]) -> Vec<(Token, Terminal, &'static str)> {
    let mut open = Vec::<(Token, Terminal, &str)>::new();
    for &token in tokens {
        if open.pop_if(|&mut (_, closer, _)| closer == token.terminal).is_none() {
            let bracket = vocabulary.brackets.iter().find(|&&(opener, ..)| opener == token.terminal);
            open.extend(bracket.map(|&(_, closer, spelling)| (token, closer, spelling)));
        }
    }
    open
}

fn explain_unclosed(
    text: &str,
    stuck: &Stuck,
    opener: Token,
    closer: &str,
    earlier: &mut Vec<Diagnostic>,
) -> Diagnostic {
    let never_closed = |place: std::ops::Range<usize>, rest: &str| {
        let spelling = if closer == "}" && !text[place.clone()].ends_with("${") { "{" } else { &text[place.clone()] };
        let place = if spelling.ends_with("${") { place.end - 2..place.end } else { place };
        let opener = quoted(if spelling.ends_with("${") { "${" } else { spelling });
        Diagnostic::error(place, format!("This {opener} is never closed: it needs a matching `{closer}`{rest}."))
    };
    let label = format!("Add the {closer}");
    if &text[opener.range()] == "{"
        && let Some((brace, line)) = brace_by_indentation(&text[..stuck.token.end], opener.start)
    {
        // What follows the place where it should have closed was parsed at the wrong depth.
        earlier.retain(|diagnostic| diagnostic.range.start < line);
        let own_line = &text[lines::around(text, brace)];
        let indentation = &own_line[..own_line.len() - own_line.trim_start().len()];
        return never_closed(brace..brace + 1, "").with_edit(label, line..line, format!("{indentation}}}\n"));
    }
    let Stuck { token, repair, .. } = stuck;
    let after_previous = stuck.previous.map_or(token.start, |previous| previous.end);
    let insert = if closer.starts_with(char::is_alphabetic) { format!(" {closer}") } else { closer.to_owned() };
    if token.start == text.len() {
        never_closed(opener.range(), "")
    } else if repair.skipped {
        let rest = format!(" in place of the {}", quoted(&text[token.range()]));
        never_closed(opener.range(), &rest).with_edit(format!("Change to {closer}"), token.range(), closer)
    } else {
        let rest = format!(" before {}", quoted(&text[token.range()]));
        never_closed(opener.range(), &rest).with_edit(label, after_previous..after_previous, insert)
    }
}

/// When a `}` is missing, the parser pairs each later one with the wrong `{`, and only the outermost is left open.
/// Indentation tells better: this finds the first `{` from `opener` on whose indented lines are not followed by a `}`
/// at its own depth, and the start of the line where that was due.
fn brace_by_indentation(text: &str, opener: usize) -> Option<(usize, usize)> {
    // For each open brace: its place, the indentation of its line, and whether an indented line has followed.
    let mut open = Vec::<(usize, usize, bool)>::new();
    let mut after_code = None;
    for line in lines::from(text, lines::around(text, opener).start) {
        let code = text[line.clone()].trim_start();
        let indentation = text[line.start..line.end - code.len()].chars().map(|c| if c == '\t' { 4 } else { 1 }).sum();
        let code = code.split("//").next().unwrap_or(code).trim_end();
        if code.is_empty() || code.starts_with("/*") || code.starts_with('*') {
            continue;
        }
        if let Some((brace, depth, has_body)) = open.last_mut() {
            let is_label = code.starts_with("case ") || code.starts_with("default:");
            if indentation > *depth || is_label {
                *has_body = true;
            } else if indentation == *depth && code.starts_with('}') {
                open.pop();
            } else {
                return (*has_body || code.starts_with('}')).then_some((*brace, after_code.unwrap_or(line.start)));
            }
        }
        if code.ends_with('{') {
            open.push((line.start + text[line.clone()].find(code)? + code.len() - 1, indentation, false));
        } else if open.is_empty() {
            return None;
        }
        after_code = lines::from(text, line.end).nth(1).map(|next| next.start);
    }
    None
}

fn explain_missing(vocabulary: &Vocabulary, text: &str, stuck: &Stuck) -> Diagnostic {
    let Stuck { token, previous, expected, repair, .. } = stuck;
    let spelled = |wanted: &[Terminal]| {
        let spellings = vocabulary.spellings.iter().filter(|(terminal, _)| wanted.contains(terminal));
        spellings.map(|&(_, spelling)| spelling).collect::<Vec<_>>()
    };
    let class = vocabulary.classes.iter().find(|(terminal, _)| expected.contains(terminal)).map(|&(_, words)| words);
    let insertion = match repair.inserted[..] {
        [terminal] if !repair.skipped => spelled(&[terminal]).pop(),
        _ => None,
    };
    let wanted = match (insertion, class) {
        (Some(spelling), _) => quoted(spelling),
        (None, Some(words)) => words.to_owned(),
        (None, None) => alternatives(&spelled(expected)),
    };
    let found =
        if token.start == text.len() { "the end of the program".to_owned() } else { quoted(&text[token.range()]) };
    let Some(previous) = previous else {
        return Diagnostic::error(token.range(), format!("Expected {wanted}, but found {found}."));
    };
    let message = format!("Expected {wanted} after {}, but found {found}.", quoted(&text[previous.range()]));
    // Where a line stops short, the next line is not to blame.
    let is_later = token.start == text.len() || text[previous.end..token.start].contains(lines::is_break);
    let stops_short = is_later && (!repair.skipped || repair.inserted.len() == 1);
    let diagnostic = Diagnostic::error(if stops_short { previous.range() } else { token.range() }, message);
    match insertion {
        Some(spelling) => {
            let space = if spelling.starts_with(|c: char| c.is_alphabetic() || c == '=') { " " } else { "" };
            diagnostic.with_edit(
                format!("Add the {spelling}"),
                previous.end..previous.end,
                format!("{space}{spelling}"),
            )
        }
        None => diagnostic,
    }
}

fn alternatives(spellings: &[&str]) -> String {
    let words: Vec<_> = spellings.iter().take(3).map(|spelling| quoted(spelling)).collect();
    match &words[..] {
        [] => "something else".to_owned(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} or {last}", rest.join(", ")),
    }
}
