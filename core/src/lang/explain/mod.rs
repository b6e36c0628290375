//! Puts the parser's faults into words for beginners.

mod brackets;

use std::ops::Range;

use super::diagnostic::{Diagnostic, MAX_MESSAGES, Severity, quoted};
use super::lines;
use crate::sorting::Sort;
use crate::syntax::{Fault, MAX_NESTING, Stuck, Terminal, Token};

/// How a language talks about its syntax.
pub struct Vocabulary {
    /// Each opener with its closer, and how the closer is written.
    pub brackets: &'static [(Terminal, Terminal, &'static str)],
    /// Terminals that stand for a whole class, such as "a value". The first that is expected describes what is missing.
    pub classes: &'static [(Terminal, &'static str)],
    /// Terminals that are worth naming when one is missing.
    pub spellings: &'static [(Terminal, &'static str)],
    /// Stands for all binary operators.
    pub operator: Terminal,
    pub flaw: fn(&str, Token) -> Diagnostic,
    /// Recognises well-known mistakes.
    pub mistake: fn(&str, &Stuck) -> Option<Diagnostic>,
}

pub fn faults(vocabulary: &Vocabulary, text: &str, faults: &[Fault]) -> Vec<Diagnostic> {
    let mut diagnostics = flaws(vocabulary, text, faults);
    for (index, fault) in faults.iter().enumerate() {
        let stuck = match fault {
            Fault::Flawed(_) => continue,
            Fault::Stuck(stuck) => stuck,
            Fault::TooDeep(token) => {
                let message = format!("This code is nested more deeply than the limit of {MAX_NESTING} levels.");
                return vec![Diagnostic::new(Severity::Limit, token.range(), message)];
            }
        };
        // A flaw, or an earlier error, usually accounts for all else on its line.
        let shares_line = |other: Token| {
            lines::is_one_line(text, other.end.min(stuck.token.start)..other.start.max(stuck.token.start))
        };
        if index.checked_sub(1).is_some_and(|before| shares_line(faults[before].token()))
            || matches!(faults.get(index + 1), Some(&Fault::Flawed(flaw)) if shares_line(flaw))
        {
            continue;
        } else if let Some(mistake) = (vocabulary.mistake)(text, stuck) {
            diagnostics.push(mistake);
        } else if let Some((diagnostic, due)) = brackets::missing_brace(vocabulary, text, stuck) {
            // What follows the place where it was due has been parsed at the wrong depth.
            diagnostics.retain(|other| other.range.start < due);
            diagnostics.push(diagnostic);
            break;
        } else if !brackets::is_after_effect(text, stuck) {
            diagnostics
                .push(brackets::unmatched(vocabulary, text, stuck).unwrap_or_else(|| missing(vocabulary, text, stuck)));
        }
    }
    diagnostics.order_by_key(|diagnostic| diagnostic.range.start);
    diagnostics.dedup_by_key(|diagnostic| diagnostic.range.start);
    diagnostics.truncate(MAX_MESSAGES);
    diagnostics
}

/// Pasted text has the same flaw many times over, so each fix mends all of its sort.
fn flaws(vocabulary: &Vocabulary, text: &str, faults: &[Fault]) -> Vec<Diagnostic> {
    let flawed = faults.iter().filter(|fault| matches!(fault, Fault::Flawed(_)));
    let mut diagnostics: Vec<_> = flawed.map(|fault| (vocabulary.flaw)(text, fault.token())).collect();
    let all: Vec<_> = diagnostics.iter().filter_map(|diagnostic| diagnostic.fix.clone()).collect();
    for fix in diagnostics.iter_mut().filter_map(|diagnostic| diagnostic.fix.as_mut()) {
        fix.edits = all.iter().filter(|other| other.label == fix.label).flat_map(|other| other.edits.clone()).collect();
    }
    diagnostics
}

fn missing(vocabulary: &Vocabulary, text: &str, stuck: &Stuck) -> Diagnostic {
    let Stuck { token, previous, expected, repair, .. } = stuck;
    let at_end = token.start == text.len();
    let found = if at_end { "the end of the program".to_owned() } else { quoted(&text[token.range()]) };
    let repaired_with = match repair.inserted[..] {
        [inserted] => {
            vocabulary.spellings.iter().find(|&&(terminal, _)| terminal == inserted).map(|&(_, spelling)| spelling)
        }
        _ => None,
    };
    let class = vocabulary.classes.iter().find(|(terminal, _)| expected.contains(terminal)).map(|&(_, words)| words);
    let wanted = match (repaired_with.filter(|_| !repair.skipped), class) {
        (Some(spelling), _) => quoted(spelling),
        (None, Some(words)) => words.to_owned(),
        (None, None) => alternatives(vocabulary, expected),
    };
    let Some(previous) = previous else {
        return Diagnostic::error(token.range(), format!("Expected {wanted}, but found {found}."));
    };
    let is_later = at_end || !lines::is_one_line(text, previous.end..token.start);
    let is_operand = text[token.range()].starts_with(|c: char| c.is_alphanumeric() || c == '"' || c == '\'');
    let or_operator =
        if is_operand && !is_later && expected.contains(&vocabulary.operator) { " or an operator" } else { "" };
    let message =
        format!("Expected {wanted}{or_operator} after {}, but found {found}.", quoted(&text[previous.range()]));
    // Where a line stops short, the next line is not to blame.
    let stops_short = is_later && (!repair.skipped || repair.inserted.len() == 1);
    let diagnostic = Diagnostic::error(if stops_short { previous.range() } else { token.range() }, message);
    match repaired_with.filter(|_| class.is_none() || !repair.skipped) {
        Some(spelling) => with_repair(diagnostic, stuck, spelling),
        None => diagnostic,
    }
}

/// Offers the one token that recovery put in, if the text then parsed on.
fn with_repair(diagnostic: Diagnostic, stuck: &Stuck, spelling: &str) -> Diagnostic {
    let place = stuck.previous.map_or(stuck.token.start, |previous| previous.end);
    if !stuck.repair.is_convincing {
        diagnostic
    } else if stuck.repair.skipped {
        diagnostic.with_edit(format!("Change to {spelling}"), stuck.token.range(), spelling)
    } else {
        let space = if spelling.starts_with(|c: char| c.is_alphabetic() || c == '=' || c == '|') { " " } else { "" };
        diagnostic.with_edit(format!("Add the {spelling}"), place..place, format!("{space}{spelling}"))
    }
}

/// An opening bracket can follow almost any value, so it is named only where nothing else fits.
fn alternatives(vocabulary: &Vocabulary, expected: &[Terminal]) -> String {
    let opens = |terminal| vocabulary.brackets.iter().any(|&(opener, ..)| opener == terminal);
    let spelled = vocabulary.spellings.iter().filter(|(terminal, _)| expected.contains(terminal));
    let (openers, others): (Vec<_>, Vec<_>) = spelled.partition(|&&(terminal, _)| opens(terminal));
    let words: Vec<_> =
        if others.is_empty() { openers } else { others }.iter().take(3).map(|(_, spelling)| quoted(spelling)).collect();
    match &words[..] {
        [] => "something else".to_owned(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} or {last}", rest.join(", ")),
    }
}

pub fn misspelt_keyword(text: &str, word: Range<usize>, keyword: &str) -> Diagnostic {
    let message = format!("{} is not a keyword. Did you mean `{keyword}`?", quoted(&text[word.clone()]));
    Diagnostic::error(word, message).replacing(keyword)
}
