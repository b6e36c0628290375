//! Lines as JavaScript counts them: ended by LF, CR, CRLF, or a line or paragraph separator.

use std::ops::Range;

pub fn is_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}')
}

pub fn is_one_line(text: &str, range: Range<usize>) -> bool {
    !text[range].contains(is_break)
}

/// The line around an offset, without its end.
pub fn around(text: &str, offset: usize) -> Range<usize> {
    let start = text[..offset].char_indices().rfind(|&(_, c)| is_break(c)).map_or(0, |(at, c)| at + c.len_utf8());
    start..end(text, offset)
}

/// The offset of the first line break from `offset` on, or the end of the text.
pub fn end(text: &str, offset: usize) -> usize {
    text[offset..].find(is_break).map_or(text.len(), |length| offset + length)
}

/// The lines from `offset` on, without their ends.
pub fn from(text: &str, offset: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::successors(Some(offset..end(text, offset)), |line| {
        let rest = &text[line.end..];
        let start = line.end + if rest.starts_with("\r\n") { 2 } else { rest.chars().next()?.len_utf8() };
        Some(start..end(text, start))
    })
}

/// The part of a range that is on its first line.
pub fn first_of(text: &str, range: Range<usize>) -> Range<usize> {
    range.start..end(&text[..range.end], range.start)
}
