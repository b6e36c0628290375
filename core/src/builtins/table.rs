//! How natives are declared, and how the prelude gets hold of them.
//!
//! A native's path says where it goes and what the prelude calls it:
//!
//! | path | in the prelude | installed by |
//! | --- | --- | --- |
//! | `slot` | `$slot` | |
//! | `Math.max` | `$MathMax` | `$install(Math, "Math")` |
//! | `Map.prototype.has` | `$MapHas` | `$install(Map.prototype, "Map.prototype")` |
//! | `Map.prototype.get size` | `$MapSize` | the same, as a getter |

use super::TABLES;
use crate::machine::native::{Body, Call, Control, FALLBACK, Native};
use crate::machine::threads::Operation;
use crate::store::{Attributes, Completion, Key, Kind, Property, Store, atom};
use crate::value::{Object, Value};

/// Declares a module's `NATIVES`, each as `"path"(length) => function or closure`.
macro_rules! declare {
    ($($path:literal($length:literal) => $body:expr,)*) => {
        pub(in crate::builtins) const NATIVES: &[$crate::machine::native::Native] = &[$($crate::machine::native::Native {
            path: $path,
            length: $length,
            body: $crate::machine::native::Body::Plain($body),
        },)*];
    };
}
pub(super) use declare;

const fn control(path: &'static str, length: u8, control: Control) -> Native {
    Native { path, length, body: Body::Control(control) }
}

pub(super) const MACHINE: &[Native] = &[
    Native { path: "", length: 0, body: Body::Plain(|_, _| Ok(Value::UNDEFINED)) },
    control("Function.prototype.call", 1, Control::Call),
    control("Math.random", 0, Control::Random),
    control("apply", 3, Control::Apply),
    control("construct", 3, Control::Construct),
    control("resume", 3, Control::Resume),
    control("sourceOf", 1, Control::SourceOf),
    control("inputLine", 2, Control::InputLine),
    control("currentSite", 0, Control::CurrentSite),
    control("spawnThread", 3, Control::Thread(Operation::Spawn)),
    control("finishThread", 1, Control::Thread(Operation::Finish)),
    control("joinThread", 1, Control::Thread(Operation::Join)),
    control("threadResult", 1, Control::Thread(Operation::Result)),
    control("acquireLock", 1, Control::Thread(Operation::Acquire)),
    control("releaseLock", 1, Control::Thread(Operation::Release)),
    control("outliveThreads", 0, Control::Thread(Operation::Outlive)),
];

declare! {
    "install"(2) => install,
}

pub fn natives() -> Vec<Native> {
    TABLES.concat()
}

/// The object that a native belongs to, and its function's `name`.
fn split(path: &str) -> (&str, &str) {
    path.rsplit_once('.').unwrap_or(("", path))
}

fn prelude_name(path: &str) -> String {
    let (owner, name) = split(path);
    let (owner, name) = (owner.trim_end_matches(".prototype"), name.trim_start_matches("get "));
    if owner.is_empty() { format!("${name}") } else { format!("${owner}{}{}", name[..1].to_uppercase(), &name[1..]) }
}

/// Gives the prelude its `$` names: the natives, the realm's prototypes, `$global`, `$done`, the well-known symbols
/// (`$SymbolIterator`) and the kinds of object (`$KindMap`).
pub fn bind(store: &mut Store, natives: &[Native]) {
    let realm = store.realm;
    let mut names = vec![("$global".to_owned(), realm.global.into()), ("$done".to_owned(), Value::DONE)];
    for (index, native) in natives.iter().enumerate() {
        let function =
            if index == 0 { realm.function_prototype } else { store.new_native(index, realm.function_prototype) };
        let (name, attributes) = (store.string(split(native.path).1), Attributes::new(false, false, true));
        store.put(function, Key::named(atom::LENGTH), Property::Data(u32::from(native.length).into(), attributes));
        store.put(function, Key::named(atom::NAME), Property::Data(name, attributes));
        names.push((prelude_name(native.path), function.into()));
    }
    names.extend(realm.prototypes().into_iter().map(|(name, prototype)| (name, prototype.into())));
    names.extend(atom::SYMBOLS.iter().map(|&symbol| (prelude_name(&store.text(symbol)), Value::symbol(symbol))));
    names.extend(Kind::ALL.iter().map(|&kind| (format!("$Kind{kind:?}"), Value::integer(kind as i32))));
    for (name, value) in names {
        let key = store.key(&name);
        debug_assert!(store.named_cell(realm.library, key).is_none(), "{name} is bound twice");
        store.put_value(realm.library, key, value);
    }
}

/// `$install(target, ...sources)` defines properties that are not enumerable, and gives the target. A source is the
/// path of some natives' owner, or an object whose own properties are copied. A method that meets a native of its
/// name becomes that native's fallback.
fn install(store: &mut Store, call: Call) -> Completion {
    let target = store.to_object(call.argument(0))?;
    for &source in call.arguments.iter().skip(1) {
        if let Some(owner) = source.as_string() {
            install_natives(store, target, &store.text(owner));
        } else if let Some(source) = source.as_object() {
            copy_methods(store, target, source)?;
        }
    }
    Ok(target.into())
}

fn install_natives(store: &mut Store, target: Object, owner: &str) {
    let paths = TABLES.iter().copied().flatten().map(|native| native.path);
    for path in paths.filter(|path| path.starts_with(owner) && split(path).0 == owner) {
        let key = store.key(&prelude_name(path));
        let function = store.get_data(store.realm.library, key).unwrap_or(Value::UNDEFINED);
        let (name, attributes) = (split(path).1, Attributes::HIDDEN);
        let (name, property) = match name.strip_prefix("get ") {
            Some(name) => (name, Property::Accessor { getter: function, setter: Value::UNDEFINED, attributes }),
            None => (name, Property::Data(function, attributes)),
        };
        let key = store.key(name);
        store.put(target, key, property);
    }
}

fn copy_methods(store: &mut Store, target: Object, source: Object) -> Completion<()> {
    for key in store.own_keys(source)? {
        let native = match store.own_property(target, key) {
            Some(Property::Data(installed, _)) => store.as_kind(installed, Kind::Native),
            _ => None,
        };
        let property = match (store.own_property(source, key), native) {
            (Some(Property::Data(method, _)), Some(native)) => {
                store.set_slot(native, FALLBACK, method);
                continue;
            }
            // These two are read-only wherever the language defines them.
            (Some(Property::Data(value, _)), _)
                if matches!(key.as_atom(), Some(atom::TO_STRING_TAG | atom::TO_PRIMITIVE)) =>
            {
                Property::Data(value, Attributes::new(false, false, true))
            }
            (Some(Property::Data(value, _)), _) => Property::Data(value, Attributes::HIDDEN),
            (Some(Property::Accessor { getter, setter, .. }), _) => {
                Property::Accessor { getter, setter, attributes: Attributes::HIDDEN }
            }
            (None, _) => continue,
        };
        store.put(target, key, property);
    }
    Ok(())
}
