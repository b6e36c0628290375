//! Where the lines break: everything on one line, one item to a line, or an array's short items in columns.

use super::Inspector;

/// An object stays on one line only if fewer levels than this were opened below it last.
const LEVELS_ON_A_LINE: i32 = 3;
const MAX_COLUMNS: usize = 12;
/// A comma and a space.
const SEPARATOR: usize = 2;

/// What goes between an object's braces.
#[derive(Default)]
pub struct Items {
    pub texts: Vec<String>,
    /// For an array, which may be set in columns: whether it holds only numbers, which line up on the right.
    pub numeric: Option<bool>,
}

/// The columns that a terminal gives the text.
pub fn width(text: &str) -> usize {
    text.chars().map(crate::unicode::width).sum()
}

fn length(text: &str) -> usize {
    if text.is_ascii() { text.len() } else { text.encode_utf16().count() }
}

impl Inspector<'_> {
    /// `opening` ends with the brace or bracket, and `base` stands before it.
    pub(super) fn arrange(&self, items: Items, base: &str, opening: &str, level: i32) -> String {
        let closing = if opening.ends_with('[') { ']' } else { '}' };
        let space = if base.is_empty() { "" } else { " " };
        let rows = items.numeric.filter(|_| items.texts.len() > 6).and_then(|numeric| self.rows(&items.texts, numeric));
        if rows.is_none() && self.last_level - level < LEVELS_ON_A_LINE && self.fits(&items.texts, base, opening) {
            return format!("{base}{space}{opening} {} {closing}", items.texts.join(", "));
        }
        let line = self.indented("\n");
        let body = rows.unwrap_or(items.texts).join(&format!(",{line}  "));
        format!("{base}{space}{opening}{line}  {body}{line}{closing}")
    }

    fn fits(&self, items: &[String], base: &str, opening: &str) -> bool {
        let around = self.indentation + length(base) + length(opening) + 10;
        let inside: usize = items.iter().map(|item| length(item) + SEPARATOR).sum();
        around + inside <= self.options.line_length
            && !base.contains('\n')
            && !items.iter().any(|item| item.contains('\n'))
    }

    /// The items in aligned rows, unless they are too long or too uneven for that.
    fn rows(&self, items: &[String], numeric: bool) -> Option<Vec<String>> {
        // The note of how many more there are gets a line of its own.
        let (cells, note) = items.split_at(items.len() - usize::from(items.len() > self.options.max_items));
        let widths: Vec<usize> = cells.iter().map(|cell| width(cell)).collect();
        let columns = self.column_count(&widths, items.len())?;
        let column_widths: Vec<usize> = (0..columns)
            .map(|column| widths.iter().skip(column).step_by(columns).copied().max().unwrap_or(0))
            .collect();
        let rows = cells.chunks(columns).zip(widths.chunks(columns)).map(|(cells, widths)| {
            let mut row = String::new();
            for (column, cell) in cells.iter().enumerate() {
                let padding = " ".repeat(column_widths[column] - widths[column]);
                let (before, after) = if numeric { (&*padding, "") } else { ("", &*padding) };
                row.extend([before, cell]);
                if column + 1 < cells.len() {
                    row.extend([", ", after]);
                }
            }
            row
        });
        Some(rows.chain(note.iter().cloned()).collect())
    }

    /// Aims at a square block, with a character two and a half times as high as it is wide.
    fn column_count(&self, widths: &[usize], item_count: usize) -> Option<usize> {
        let widest = widths.iter().max()? + SEPARATOR;
        let total = widths.iter().sum::<usize>() + SEPARATOR * widths.len();
        let room = self.options.line_length.saturating_sub(self.indentation);
        if 3 * widest >= room || (total <= 5 * widest && widest > 6 + SEPARATOR) {
            return None;
        }
        let unevenness = (widest as f64 - total as f64 / item_count as f64).sqrt();
        let cell = (widest as f64 - 3.0 - unevenness).max(1.0);
        let square = ((2.5 * cell * widths.len() as f64).sqrt() / cell).round() as usize;
        Some(square.min(room / widest).min(MAX_COLUMNS)).filter(|&columns| columns > 1)
    }
}
