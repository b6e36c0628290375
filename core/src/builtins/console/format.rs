//! The arguments of `console.log` as one text, with the `%` specifiers of a first string filled in.

use crate::builtins::inspect::{Options, Questions, show};
use crate::builtins::support::is_guest_function;
use crate::store::{Completion, Key, Store, atom};
use crate::value::{Object, Value};

pub fn line(store: &mut Store, arguments: &[Value], questions: &mut Questions) -> Completion<String> {
    let mut text = String::new();
    let mut rest = arguments.iter().copied();
    let mut is_first = true;
    while let Some(argument) = rest.next() {
        if !is_first {
            text.push(' ');
        }
        match argument.as_string().map(|string| store.text(string)) {
            Some(pattern) if is_first && arguments.len() > 1 => fill(store, &mut text, &pattern, &mut rest, questions)?,
            Some(string) => text += &string,
            None => text += &show(store, argument, Options::default(), questions)?,
        }
        store.check_string_length(text.len())?;
        is_first = false;
    }
    store.charge(text.len() / 2)?;
    Ok(text)
}

fn fill(
    store: &mut Store,
    text: &mut String,
    pattern: &str,
    arguments: &mut dyn Iterator<Item = Value>,
    questions: &mut Questions,
) -> Completion<()> {
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        match (character == '%').then(|| characters.next()).flatten() {
            None | Some('%') => text.push(character),
            Some(letter) => match "sdifjoOc".contains(letter).then(|| arguments.next()).flatten() {
                Some(argument) => {
                    *text += &specified(store, letter, argument, questions)?;
                    store.check_string_length(text.len())?;
                }
                None => text.extend(['%', letter]),
            },
        }
    }
    Ok(())
}

fn specified(store: &mut Store, letter: char, value: Value, questions: &mut Questions) -> Completion<String> {
    let mut options = Options::default();
    let is_converted = match letter {
        'c' => return Ok(String::new()),
        'o' => {
            options = Options { depth: 4, show_hidden: true, ..options };
            false
        }
        'O' => false,
        's' => {
            options.depth = 0;
            store.is_callable(value) || value.as_object().is_some_and(|object| has_own_conversion(store, object))
        }
        'd' | 'i' | 'f' if value.as_symbol().is_some() => return Ok("NaN".into()),
        'd' => value.as_number().is_none() && value.as_bigint().is_none(),
        'i' => value.as_bigint().is_none(),
        _ => true,
    };
    let letter_value = Value::string(store.unit(letter as u16));
    let value = if is_converted { questions.ask(letter_value, value, Value::UNDEFINED) } else { value };
    match value.as_string() {
        Some(string) if matches!(letter, 's' | 'j') => Ok(store.text(string)),
        _ => show(store, value, options, questions),
    }
}

/// Whether the program has said how the object turns into a string.
fn has_own_conversion(store: &mut Store, object: Object) -> bool {
    let keys = [store.key("toString"), Key::named(atom::TO_PRIMITIVE)];
    keys.into_iter().any(|key| store.get_data(object, key).is_some_and(|method| is_guest_function(store, method)))
}
