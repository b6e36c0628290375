//! Making symbols and reading their descriptions.

use super::collections::lookup;
use super::intrinsics::library_object;
use super::table::declare;
use crate::store::{Store, SymbolKind, atom};
use crate::value::{Atom, Value};

declare! {
    "newSymbol"(1) => |store, call| {
        let (description, kind) = match call.argument(0) {
            Value::UNDEFINED => (atom::EMPTY, SymbolKind::Undescribed),
            description => (store.to_string(description)?, SymbolKind::Described),
        };
        Ok(Value::symbol(store.new_symbol(description, kind)))
    },
    "descriptionOf"(1) => |store, call| {
        Ok(call.argument(0).as_symbol().and_then(|symbol| description(store, symbol)).unwrap_or(Value::UNDEFINED))
    },
}

fn description(store: &mut Store, symbol: Atom) -> Option<Value> {
    let units = (store.symbol_kind(symbol)? == SymbolKind::Described).then(|| store.units(symbol).to_vec())?;
    Some(Value::string(store.intern(&units)))
}

/// Whether `Symbol.for` made it.
pub(super) fn is_registered(store: &mut Store, symbol: Atom) -> bool {
    let found = library_object(store, "symbolRegistry").zip(description(store, symbol));
    found.is_some_and(|(registry, description)| lookup(store, registry, description) == Value::symbol(symbol))
}
