//! Errors, which are shown by their stack.

use super::Inspector;
use super::shape::Class;
use crate::store::{Completion, Key, Kind, atom};
use crate::value::Object;

/// How the stacks that the engine writes end.
const NO_FRAMES: &str = "\n    at <anonymous>";

impl Inspector<'_> {
    /// Also drops the keys that the stack already shows, and adds the hidden ones that matter.
    pub(super) fn error(&mut self, error: Object, class: &Class, keys: &mut Vec<Key>) -> Completion<String> {
        let name = self.get_text(error, Key::named(atom::NAME)).unwrap_or_else(|| "Error".into());
        let message = self.get_text(error, Key::named(atom::MESSAGE)).unwrap_or_default();
        let heading = if name.is_empty() || message.is_empty() {
            format!("{name}{message}")
        } else {
            format!("{name}: {message}")
        };
        let mut stack = match self.get_text(error, Key::named(atom::STACK)).filter(|stack| !stack.is_empty()) {
            // Node writes a stack when it is first read, so it has the name that a subclass's constructor went on to set.
            Some(stack) if stack.ends_with(NO_FRAMES) => heading + NO_FRAMES,
            stack => stack.unwrap_or(heading),
        };
        self.store.charge(2 * stack.len())?;
        for (key, text) in [(atom::NAME, &name), (atom::MESSAGE, &message), (atom::STACK, &stack)] {
            keys.retain(|&other| {
                self.options.show_hidden || other != Key::named(key) || !stack.contains(text.as_str())
            });
        }
        let (cause, errors) = (self.store.key("cause"), self.store.key("errors"));
        if self.has(error, cause) && !keys.contains(&cause) {
            keys.push(cause);
        }
        let list = self.get(error, errors);
        if self.store.as_kind(list, Kind::Array).is_some() && !keys.contains(&errors) {
            keys.push(errors);
        }

        // A subclass that has no name of its own is still shown under its class.
        if let Some(rest) = stack.strip_prefix(&name).filter(|rest| rest.is_empty() || rest.starts_with([':', '\n']))
            && name.ends_with("Error")
        {
            let title = class.title("Error", "");
            stack = if title.contains(&name) { format!("{title}{rest}") } else { format!("{title} [{name}]{rest}") };
        }
        let after_message = stack.find(&message).filter(|&start| start > 0).map_or(0, |start| start + message.len());
        Ok(self.indented(&if stack[after_message..].contains("\n    at") { stack } else { format!("[{stack}]") }))
    }
}
