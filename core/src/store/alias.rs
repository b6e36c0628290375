//! The elements of a sloppy function's `arguments`, which are other names for its parameters.
//!
//! Such an element's cell is packed like an accessor, so that no quick path takes it for a value. In place of the getter
//! and the setter it has the scope that holds the parameter, and the parameter's slot there.

use super::{Attributes, Key, Kind, Property, Store};
use crate::value::{Object, Value};

impl Store {
    /// Does nothing if the call did not give this argument.
    pub fn alias_argument(&mut self, arguments: Object, index: u32, scope: Object, slot: u32) {
        if self.has_own(arguments, Key::index(index)) {
            let alias =
                Property::Accessor { getter: scope.into(), setter: slot.into(), attributes: Attributes::ORDINARY };
            let (cell, alias) = (self.make_named_cell(arguments, Key::index(index)), self.pack(alias));
            self.write(cell, alias);
        }
    }

    #[inline]
    fn parameter(&self, property: Property) -> Option<(Object, u32)> {
        let Property::Accessor { getter, setter, .. } = property else { return None };
        Some((self.as_kind(getter, Kind::Scope)?, setter.payload()))
    }

    /// The property as the program sees it.
    #[inline]
    pub(super) fn resolve_alias(&mut self, property: Property) -> Property {
        match self.parameter(property) {
            Some((scope, slot)) => Property::Data(self.slot(scope, slot), property.attributes()),
            None => property,
        }
    }

    /// Passes a new value on to the parameter if `old` is an alias, and gives what the cell is to hold. It stays an alias
    /// for as long as it is writable.
    pub(super) fn write_through_alias(&mut self, old: Value, new: Property) -> Property {
        let parameter = self.unpack(old).and_then(|old| self.parameter(old));
        let (Some((scope, slot)), Property::Data(value, attributes)) = (parameter, new) else { return new };
        self.set_slot(scope, slot, value);
        if attributes.writable() {
            Property::Accessor { getter: scope.into(), setter: slot.into(), attributes }
        } else {
            new
        }
    }
}
