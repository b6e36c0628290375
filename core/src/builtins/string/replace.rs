//! Replacing parts of a string, and the `$` patterns in a replacement.

use std::ops::Range;

use super::search::find;
use super::this_string;
use crate::builtins::support::new_string;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, Lookup, Store};
use crate::value::{Atom, Object, Value};

pub struct Match<'a> {
    pub string: Atom,
    pub range: Range<usize>,
    /// The matched text and then each group's: a string or `undefined`. It may be empty if the template has no `$`.
    pub texts: &'a [Value],
    /// The named groups' texts.
    pub groups: Option<Object>,
}

/// A string under construction, made of parts of others.
#[derive(Default)]
pub struct Builder(Vec<u16>);

impl Builder {
    /// Ignores whatever of the range lies outside the string.
    pub fn push(&mut self, store: &mut Store, string: Atom, range: Range<usize>) -> Completion<()> {
        let end = range.end.min(store.units(string).len());
        let range = range.start.min(end)..end;
        store.charge(1 + range.len() / 8)?;
        if self.0.len() + range.len() > self.0.capacity() || range.len() > 4096 {
            store.check_string_length(self.0.len() + range.len())?;
        }
        self.0.extend_from_slice(&store.units(string)[range]);
        Ok(())
    }

    fn push_value(&mut self, store: &mut Store, value: Option<Value>) -> Completion<()> {
        value.and_then(Value::as_string).map_or(Ok(()), |string| self.push(store, string, 0..usize::MAX))
    }

    /// Appends the template with its patterns filled in.
    pub fn expand(&mut self, store: &mut Store, template: Atom, found: &Match) -> Completion<()> {
        let mut start = 0;
        while let Some(offset) = store.units(template)[start..].iter().position(|&unit| unit == '$' as u16) {
            self.push(store, template, start..start + offset)?;
            start += offset + 1;
            start += match self.expand_pattern(store, template, start, found)? {
                Some(length) => length,
                None => self.push(store, template, start - 1..start).map(|()| 0)?,
            };
        }
        self.push(store, template, start..usize::MAX)
    }

    /// The pattern whose `$` stands just before `start`. Gives its length, if it is one.
    fn expand_pattern(
        &mut self,
        store: &mut Store,
        template: Atom,
        start: usize,
        found: &Match,
    ) -> Completion<Option<usize>> {
        let rest = &store.units(template)[start..];
        let character = |index: usize| rest.get(index).and_then(|&unit| char::from_u32(unit.into()));
        let digit = |index: usize| character(index)?.to_digit(10).map(|digit| digit as usize);
        match (character(0), digit(0), found.groups) {
            (Some('$'), ..) => self.push(store, template, start..start + 1)?,
            (Some('&'), ..) => self.push_value(store, found.texts.first().copied())?,
            (Some('`'), ..) => self.push(store, found.string, 0..found.range.start)?,
            (Some('\''), ..) => self.push(store, found.string, found.range.end..usize::MAX)?,
            (Some('<'), _, Some(groups)) => {
                let (length, scanned) = (rest.iter().position(|&unit| unit == '>' as u16), rest.len());
                store.charge(length.unwrap_or(scanned) / 8)?;
                let Some(length) = length else { return Ok(None) };
                let name = store.substring(template, start + 1..start + length)?;
                if let Lookup::Value(text) = store.get(groups, store.key_of_atom(name)) {
                    self.push_value(store, Some(text))?;
                }
                return Ok(Some(length + 1));
            }
            (_, Some(first), _) => {
                let both = digit(1).map(|second| 10 * first + second).filter(|&group| group < found.texts.len());
                let (group, length) = both.map_or((first, 1), |group| (group, 2));
                let text = found.texts.get(group).copied().filter(|_| group > 0);
                self.push_value(store, text)?;
                return Ok(text.map(|_| length));
            }
            _ => return Ok(None),
        }
        Ok(Some(1))
    }

    pub fn finish(self, store: &mut Store) -> Completion {
        new_string(store, &self.0)
    }
}

/// `replace` or `replaceAll`, of a string by a template.
pub fn replace(store: &mut Store, call: Call, method: &str) -> Completion {
    if call.argument(1).is_object() {
        return Err(Abrupt::Defer);
    }
    let (string, needle) = (this_string(store, call, method)?, store.to_string(call.argument(0))?);
    let (template, length) = (store.to_string(call.argument(1))?, store.units(needle).len());
    let (mut result, mut copied, mut next) = (Builder::default(), 0, 0);
    for _ in 0..if method == "replace" { 1 } else { usize::MAX } {
        let Some(start) = find(store, string, needle, next)? else { break };
        result.push(store, string, copied..start)?;
        (copied, next) = (start + length, start + length.max(1));
        result.expand(
            store,
            template,
            &Match { string, range: start..copied, texts: &[Value::string(needle)], groups: None },
        )?;
    }
    result.push(store, string, copied..usize::MAX)?;
    result.finish(store)
}

/// `(template, string, position, texts, groups)` fills in a template for one match.
pub fn substitution(store: &mut Store, call: Call) -> Completion {
    let (template, string) = (store.to_string(call.argument(0))?, store.to_string(call.argument(1))?);
    let (start, texts) = (store.to_number(call.argument(2))? as usize, store.to_object(call.argument(3))?);
    let texts = &store.dense_elements(texts)?.unwrap_or_default();
    let length = texts.first().and_then(|text| text.as_string()).map_or(0, |text| store.units(text).len());
    let mut result = Builder::default();
    result.expand(
        store,
        template,
        &Match { string, range: start..start + length, texts, groups: call.argument(4).as_object() },
    )?;
    result.finish(store)
}
