//! An operand as V8 quotes it in messages such as `list.head.next is not a function`.

use crate::lang::ir::{Expression, ExpressionKind as E, Key};
use crate::store::number_to_string;

/// Longer chains lose their start.
const MAX_LINKS: usize = 12;

pub fn describe(expression: &Expression) -> String {
    describe_links(expression, MAX_LINKS)
}

fn describe_links(expression: &Expression, links: usize) -> String {
    let inner = |inner| describe_links(inner, links - 1);
    match &expression.kind {
        _ if links == 0 => "(intermediate value)".into(),
        E::Name(name) | E::Intrinsic(name) => name.to_string(),
        E::Null => "null".into(),
        E::Boolean(boolean) => boolean.to_string(),
        E::Number(number) => number_to_string(*number),
        E::String(text) => format!("\"{}\"", String::from_utf16_lossy(text)),
        E::Array(elements) if elements.len() <= 8 => {
            let elements = elements
                .iter()
                .map(|element| element.as_ref().map_or(String::new(), |element| describe_links(&element.value, 1)));
            format!("[{}]", elements.collect::<Vec<_>>().join(","))
        }
        E::Object(properties) => format!("{{{}}}", "(intermediate value)".repeat(properties.len().min(8))),
        E::Member { object, key, optional } => {
            let (dot, before_bracket) = if *optional { ("?.", "?.") } else { (".", "") };
            match key {
                Key::Fixed(name) => format!("{}{dot}{}", inner(object), String::from_utf16_lossy(name)),
                Key::Private(name) => format!("{}{dot}{name}", inner(object)),
                Key::Computed(key) => match &key.kind {
                    E::String(name) => format!("{}{dot}{}", inner(object), String::from_utf16_lossy(name)),
                    _ => format!("{}{before_bracket}[{}]", inner(object), inner(key)),
                },
            }
        }
        E::Call { callee, .. } => format!("{}(...)", inner(callee)),
        E::Chain(chain) => inner(chain),
        _ => "(intermediate value)".into(),
    }
}
