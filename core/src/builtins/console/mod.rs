//! Printing. The methods that keep counts and times are in the prelude.

mod format;
mod table;

use super::inspect::{self, Options, Questions};
use super::intrinsics::to_integer;
use super::support::{library_cell, new_text};
use super::table::declare;
use crate::history::Stream;
use crate::machine::native::Call;
use crate::store::{Abrupt, Completion, Kind, Store};
use crate::value::Value;

const INDENTATION: &str = "console indentation";

declare! {
    "console.log"(0) => |store, call| log(store, call, Stream::Out),
    "console.error"(0) => |store, call| log(store, call, Stream::Error),
    "inspect"(1) => |store, call| {
        let text = inspect::inspect(store, call.argument(0));
        new_text(store, &text)
    },
    "indentConsole"(1) => |store, call| {
        let (cell, change) = (library_cell(store, INDENTATION), store.to_number(call.argument(0))?);
        let spaces = store.read(cell).as_number().unwrap_or(0.0) + change;
        store.write(cell, if spaces > 0.0 { spaces.into() } else { Value::ABSENT });
        Ok(Value::UNDEFINED)
    },
    "formatLine"(2) => |store, call| render(store, call, |store, arguments, questions| {
        format::line(store, arguments.arguments, questions)
    }),
    "formatTable"(2) => |store, call| render(store, call, table::table),
    "formatValue"(2) => |store, call| render(store, call, value_with_options),
}

fn log(store: &mut Store, call: Call, stream: Stream) -> Completion {
    let mut questions = Questions::default();
    let mut text = format::line(store, call.arguments, &mut questions)?;
    if !questions.open().is_empty() {
        return Err(Abrupt::Defer);
    }
    let cell = library_cell(store, INDENTATION);
    if let Some(spaces) = store.read(cell).as_integer() {
        store.check_string_length(text.split('\n').count().saturating_mul(spaces as usize))?;
        let margin = " ".repeat(spaces as usize);
        text = format!("{margin}{}", text.replace('\n', &format!("\n{margin}")));
    }
    text.push('\n');
    let text = store.atom(&text);
    store.print(text, stream)?;
    Ok(Value::UNDEFINED)
}

/// `(arguments, answers)` gives the text, or an array of the questions to answer first.
fn render(
    store: &mut Store,
    call: Call,
    make: fn(&mut Store, Call, &mut Questions) -> Completion<String>,
) -> Completion {
    let arguments = store.as_kind(call.argument(0), Kind::Array).map(|array| store.dense_elements(array));
    let arguments = arguments.transpose()?.flatten().unwrap_or_default();
    let mut questions = Questions::answered(store, call.argument(1))?;
    let text = make(store, Call { this: Value::UNDEFINED, arguments: &arguments }, &mut questions)?;
    if questions.open().is_empty() { new_text(store, &text) } else { Ok(store.new_array(questions.open()).into()) }
}

/// `(value, options, custom)`, with the options that Node's `inspect` takes.
fn value_with_options(store: &mut Store, call: Call, questions: &mut Questions) -> Completion<String> {
    let mut options = Options { custom: call.argument(2).is_truthy(), ..Options::default() };
    if let Some(given) = call.argument(1).as_object() {
        let mut amount = |name: &str, default: f64| {
            let key = store.key(name);
            match questions.get(store, given, key) {
                Value::NULL => Ok(f64::INFINITY),
                value if value == Value::UNDEFINED || value.is_object() => Ok(default),
                value => to_integer(store, value),
            }
        };
        options.depth = amount("depth", options.depth.into())?.max(-1.0) as i32;
        options.max_items = amount("maxArrayLength", options.max_items as f64)? as usize;
        options.line_length = amount("breakLength", options.line_length as f64)? as usize;
        options.show_hidden = amount("showHidden", 0.0)? == 1.0;
    }
    inspect::show(store, call.argument(0), options, questions)
}
