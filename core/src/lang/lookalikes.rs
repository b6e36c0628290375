//! Characters that come with text from word processors, web pages and input methods, and look like code but are not.

use super::diagnostic::{Diagnostic, Fix};
use super::{Edit, lines};
use crate::syntax::Token;

/// The straight quote that a typographic one stands for.
pub fn straight_quote(c: char) -> Option<char> {
    match c {
        '“' | '”' | '„' | '‟' | '″' | '＂' | '«' | '»' | '「' | '」' => Some('"'),
        '‘' | '’' | '‚' | '‛' | '′' | '＇' | '´' => Some('\''),
        _ => None,
    }
}

/// The end of the string that a typographic quote at `start` opens.
pub fn end_of_quoted(text: &str, start: usize) -> usize {
    let mut characters = text[start..].char_indices().take_while(|&(_, c)| !lines::is_break(c));
    let opener = characters.next().and_then(|(_, c)| straight_quote(c));
    // An apostrophe inside a word does not end the string.
    let is_closer = |&(at, c): &(usize, char)| {
        (Some(c) == opener || straight_quote(c) == opener)
            && !text[start + at + c.len_utf8()..].starts_with(char::is_alphabetic)
    };
    characters.find(is_closer).map_or_else(|| lines::end(text, start), |(at, c)| start + at + c.len_utf8())
}

/// The code that a character stands for, and what to call the character.
pub fn plain_form(c: char) -> Option<(String, &'static str)> {
    let (plain, description) = match c {
        '！'..='～' => return char::from_u32(u32::from(c) - 0xfee0).map(|c| (c.into(), "a full-width character")),
        '、' => (",", "a full-width character"),
        '。' => (".", "a full-width character"),
        '【' => ("[", "a full-width character"),
        '】' => ("]", "a full-width character"),
        '‐' | '‑' | '‒' | '–' | '—' | '−' => ("-", "a typographic dash"),
        '×' | '∗' => ("*", "a mathematical sign"),
        '÷' => ("/", "a mathematical sign"),
        '≤' => ("<=", "a mathematical sign"),
        '≥' => (">=", "a mathematical sign"),
        '≠' => ("!=", "a mathematical sign"),
        '⇒' => ("=>", "an arrow symbol"),
        '…' => ("...", "a single ellipsis character"),
        '\u{37e}' => (";", "a Greek question mark"),
        _ => return None,
    };
    Some((plain.to_owned(), description))
}

fn invisible_name(c: char) -> Option<&'static str> {
    match c {
        '\u{200b}' | '\u{180e}' => Some("a zero-width space"),
        '\u{200c}' | '\u{200d}' | '\u{2060}' => Some("a zero-width joiner"),
        '\u{ad}' => Some("a soft hyphen"),
        '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => {
            Some("a text direction mark")
        }
        '\u{2061}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}' | '\u{fffc}' => Some("a formatting mark"),
        _ => c.is_control().then_some("a control character"),
    }
}

/// The message for a token that starts with a character that the language does not have.
pub fn explain(text: &str, token: Token) -> Diagnostic {
    let c = text[token.start..].chars().next().unwrap_or_default();
    let place = token.start..token.start + c.len_utf8();
    let code = format!("U+{:04X}", u32::from(c));
    if straight_quote(c).is_some() {
        straighten(text, token)
    } else if let Some((plain, description)) = plain_form(c) {
        Diagnostic::error(place, format!("`{c}` is {description} ({code}). Code needs the plain `{plain}`."))
            .replacing(&plain)
    } else if let Some(name) = invisible_name(c) {
        Diagnostic::error(place.clone(), format!("There is an invisible character here: {name} ({code}).")).with_edit(
            "Remove it",
            place,
            "",
        )
    } else {
        Diagnostic::error(place, format!("The character `{c}` ({code}) cannot be used here."))
    }
}

/// The message for a string with a typographic quote at either end.
pub fn straighten(text: &str, token: Token) -> Diagnostic {
    let mut characters = text[token.range()].char_indices();
    let ends = [characters.next(), characters.next_back()];
    let edit = |(at, c): (usize, char)| {
        let start = token.start + at;
        Some(Edit { range: start..start + c.len_utf8(), insert: straight_quote(c)?.into() })
    };
    let edits: Vec<_> = ends.into_iter().flatten().filter_map(edit).collect();
    let (place, straight) = edits.first().map_or((token.range(), "\""), |edit| (edit.range.clone(), &edit.insert));
    let curly = &text[place.clone()];
    let message =
        format!("`{curly}` is a curly quote, as word processors write. Strings need the straight quote `{straight}`.");
    Diagnostic {
        fix: Some(Fix { label: "Use straight quotes".to_owned(), edits }),
        ..Diagnostic::error(place, message)
    }
}
