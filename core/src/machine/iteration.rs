//! `for…of`, spreading and destructuring. An array whose iterator nobody has replaced is read directly.

use super::Machine;
use super::frame::Delivery;
use crate::bytecode::Hook;
use crate::store::{Completion, Key, Kind, atom};
use crate::value::{Atom, Object, Value};

impl Machine {
    /// The top operand, if iterating over it just reads its elements.
    fn plain_array(&mut self) -> Option<Object> {
        let [value] = self.thread.peek();
        let array = self.store.as_kind(value, Kind::Array)?;
        let (values, next) = (self.hook(Hook::ArrayValues), self.hook(Hook::ArrayIteratorNext));
        let is_plain = self.store.get_data(array, Key::named(atom::ITERATOR)) == Some(values)
            && self.store.get_data(self.store.realm.array_iterator_prototype, Key::named(atom::NEXT)) == Some(next);
        is_plain.then_some(array)
    }

    pub(super) fn iterate(&mut self, description: Atom) -> Completion<()> {
        match self.plain_array() {
            Some(_) => Ok(()),
            None => self.call_hook_with(Hook::Iterate, 1, &[Value::string(description)]),
        }
    }

    /// `quick` has dealt with an array's end and with its plain elements.
    pub(super) fn next(&mut self) -> Completion<()> {
        let [iteration, turn] = self.thread.peek();
        if self.store.as_kind(iteration, Kind::Array).is_some() {
            return self.get(Key::index(turn.payload() - 1), 2, Delivery::Push);
        }
        self.thread.top -= 1;
        self.call_hook_with(Hook::Step, 1, &[])
    }

    pub(super) fn close(&mut self, threw: bool) -> Completion<()> {
        let [iteration] = self.thread.peek();
        match self.store.as_kind(iteration, Kind::Array) {
            Some(_) => Ok(()),
            None => self.call_hook_with(Hook::Close, 1, &[threw.into()]),
        }
    }

    pub(super) fn take(&mut self, count: u32, rest: bool, description: Atom) -> Completion<()> {
        if !rest && self.plain_array().is_some() {
            return Ok(());
        }
        self.call_hook_with(Hook::Take, 1, &[Value::string(description), count.into(), rest.into()])
    }

    pub(super) fn spread(&mut self, description: Atom) -> Completion<()> {
        let elements = self.plain_array().map(|source| self.store.dense_elements(source)).transpose()?;
        let Some(elements) = elements.flatten() else {
            return self.call_hook_with(Hook::Spread, 2, &[Value::string(description)]);
        };
        let [array, _] = self.thread.peek();
        self.store.extend(Object(array.payload()), &elements);
        self.thread.top -= 1;
        Ok(())
    }

    pub(super) fn check_destructurable(&mut self, key: Atom, description: Atom) -> Completion<()> {
        let [value] = self.thread.peek();
        if !value.is_nullish() {
            return Ok(());
        }
        let property =
            if key == atom::EMPTY { String::new() } else { format!("property '{}' of ", self.store.text(key)) };
        let (text, value) = (self.store.text(description), self.store.describe(value));
        Err(self.type_error(&format!("Cannot destructure {property}'{text}' as it is {value}.")))
    }
}
