//! How printing gets the results of guest code, which a native cannot run.
//!
//! It notes each call that it needs as a question and goes on with `undefined`. The prelude answers the open questions
//! and has the text made again, until none is left.

use rustc_hash::FxHashMap;

use crate::store::{Completion, Key, Lookup, Store};
use crate::value::{Object, Value};

/// What to call, on what, and with which depth if it is a custom inspection.
type Question = [Value; 3];

#[derive(Default)]
pub struct Questions {
    answers: FxHashMap<Question, Value>,
    open: Vec<Value>,
}

impl Questions {
    /// From an array in which each question is followed by its answer.
    pub fn answered(store: &mut Store, array: Value) -> Completion<Questions> {
        let array = store.to_object(array)?;
        let values = store.dense_elements(array)?.unwrap_or_default();
        let answers = values.chunks_exact(4).map(|entry| ([entry[0], entry[1], entry[2]], entry[3])).collect();
        Ok(Questions { answers, open: Vec::new() })
    }

    /// `call` is a function, or a letter of a format specifier.
    pub fn ask(&mut self, call: Value, subject: Value, depth: Value) -> Value {
        let question = [call, subject, depth];
        *self.answers.entry(question).or_insert_with(|| {
            self.open.extend(question);
            Value::UNDEFINED
        })
    }

    /// `object[key]`
    pub fn get(&mut self, store: &mut Store, object: Object, key: Key) -> Value {
        match store.get(object, key) {
            Lookup::Value(value) => value,
            Lookup::Getter(getter) => self.ask(getter, object.into(), Value::UNDEFINED),
            Lookup::Missing => Value::UNDEFINED,
        }
    }

    /// The open questions, one after another.
    pub fn open(&self) -> &[Value] {
        &self.open
    }
}
