//! Values in a few characters, for the ends of lines and the rows of the call tree.

use super::fields::{Contents, Field, Held, Name};
use super::reader::Reader;
use crate::builtins::collections;
use crate::value::{Object, Value};
use crate::views::graph_model::NodeKind;

const LONGEST_PRIMITIVE: usize = 32;
/// No further slot is added to a text of this length.
const ROOM: usize = 30;
/// A Map or Set with more entries than this is not opened, since all would have to be read.
const MOST_ENTRIES: u32 = 200;

/// At most so many characters, on one line.
pub fn shortened(text: &str, most: usize) -> String {
    let mut short: String = text.chars().take_while(|&character| character != '\n').take(most).collect();
    if short.len() < text.len() {
        short.push('…');
    }
    short
}

impl Reader<'_> {
    /// With what an object holds: `Node {value: 1, next: null}`.
    pub fn preview(&mut self, value: Value) -> String {
        self.opened(value, 2)
    }

    /// The same, except that an instance of a class is only named.
    pub fn brief(&mut self, value: Value) -> String {
        let is_named = self
            .drawn(value)
            .is_some_and(|object| self.kind(object) == NodeKind::Object && self.label(object) != "Object");
        self.opened(value, if is_named { 0 } else { 2 })
    }

    pub fn preview_field(&mut self, field: &Field) -> String {
        self.held_text(&field.held, 2)
    }

    fn held_text(&mut self, held: &Held, levels: u32) -> String {
        match held {
            Held::Value(value) => self.opened(*value, levels),
            Held::Text(text) => shortened(text, LONGEST_PRIMITIVE),
        }
    }

    fn opened(&mut self, value: Value, levels: u32) -> String {
        let Some(object) = self.drawn(value) else { return shortened(&self.text(value), LONGEST_PRIMITIVE) };
        let (kind, label) = (self.kind(object), shortened(&self.label(object), LONGEST_PRIMITIVE));
        match kind {
            _ if levels == 0 => label,
            NodeKind::Map | NodeKind::Set if collections::size(self.store, object) > MOST_ENTRIES => {
                format!("{label} {{…}}")
            }
            NodeKind::Array => format!("[{}]", self.listed(object, levels)),
            NodeKind::Object if label == "Object" => format!("{{{}}}", self.listed(object, levels)),
            NodeKind::Object | NodeKind::Map | NodeKind::Set => format!("{label} {{{}}}", self.listed(object, 1)),
            _ => label,
        }
    }

    fn listed(&mut self, object: Object, levels: u32) -> String {
        let mut contents = Contents::default();
        self.read(object, &mut contents);
        let mut text = String::new();
        for slot in 0..contents.len() {
            text += if slot > 0 { ", " } else { "" };
            let Some(field) = self.field(object, &contents, slot).filter(|_| text.len() < ROOM) else {
                return text + "…";
            };
            let is_in_order = field.name == Name::Index(slot as u32);
            if !is_in_order {
                text += &shortened(&self.name_text(&field.name), LONGEST_PRIMITIVE);
                text += if matches!(field.name, Name::Entry(_)) { " => " } else { ": " };
            }
            let is_row = matches!(field.held, Held::Value(value) if self.drawn(value).is_some_and(|inner| self.kind(inner) == NodeKind::Array));
            text += &self.held_text(&field.held, if is_row { levels - 1 } else { 0 });
        }
        text
    }
}
