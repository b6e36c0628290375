//! All that a program can reach at a step, as text in which objects are numbered in the order that they are met.

use std::sync::LazyLock;

use rondo_core::builtins::{collections, inspect::inspect};
use rondo_core::bytecode::{Storage, coroutine};
use rondo_core::history::RecordKind;
use rondo_core::session::Playback;
use rondo_core::store::{Kind, Property, Store};
use rondo_core::value::{Object, Value};

static LIBRARY_CELLS: LazyLock<usize> = LazyLock::new(|| {
    let mut empty = crate::session(&Default::default());
    empty.run();
    empty.playback().unwrap().store().cell_count()
});

struct Walk<'a> {
    store: &'a mut Store,
    met: Vec<Object>,
    lines: Vec<String>,
}

impl Walk<'_> {
    fn show(&mut self, value: Value) -> String {
        let Some(object) = value.as_object() else {
            return if value.is_absent() { "absent".into() } else { inspect(self.store, value) };
        };
        if !self.met.contains(&object) {
            self.met.push(object);
        }
        format!("#{}", self.met.iter().take_while(|&&other| other != object).count())
    }

    fn note(&mut self, name: impl std::fmt::Display, value: Value) {
        let shown = self.show(value);
        self.lines.push(format!("{name} = {shown}"));
    }

    fn properties(&mut self, object: Object) {
        let mut keys = self.store.own_keys(object).unwrap();
        keys.extend(self.store.named_keys(object).into_iter().filter(|&key| self.store.is_private(key)));
        for key in keys {
            let name = self.store.key_text(key);
            match self.store.own_property(object, key) {
                Some(Property::Data(value, attributes)) => self.note(format!("{name} {attributes:?}"), value),
                Some(Property::Accessor { getter, .. }) => self.note(format!("get {name}"), getter),
                None => panic!("{name} is listed but missing"),
            }
        }
    }

    /// The library's own objects are left closed.
    fn expand(&mut self, object: Object) {
        let kind = self.store.kind(object);
        self.lines.push(format!("{kind:?}"));
        if (object.0 as usize) < *LIBRARY_CELLS {
            return self.lines.push(format!("{object:?}"));
        }
        let prototype = self.store.prototype(object);
        self.note("prototype", prototype.into());
        self.properties(object);
        match kind {
            Kind::Map | Kind::Set => {
                for (key, value) in collections::entries(self.store, object, usize::MAX).unwrap() {
                    self.note("key", key);
                    self.note("value", value);
                }
            }
            Kind::Generator | Kind::AsyncCall => {
                let state = self.store.slot(object, coroutine::STATE);
                self.note("state", state);
            }
            _ => {}
        }
    }
}

pub fn at(playback: &mut Playback, step: u32) -> Vec<String> {
    let run = playback.run.clone();
    let position = run.log.position_of(step);
    playback.move_to(position);
    let mut walk = Walk { store: playback.store(), met: Vec::new(), lines: Vec::new() };
    let next = run.log.cursor(position).next();
    if let Some(entry) = next.filter(|entry| entry.record.kind() == RecordKind::Return) {
        walk.note("return", Value::from_bits(entry.value));
    }
    let stack = run.log.stacks_at(position).remove(0);
    for (index, frame) in stack.iter().enumerate() {
        let site =
            stack.get(index + 1).map(|callee| callee.call).or(next.map(|entry| entry.record.site())).or(frame.site);
        let Some((code, at)) = site.and_then(|site| run.program.locate(site)) else { continue };
        walk.lines.push(format!("at {:?}", site.and_then(|site| run.span(site))));
        for scope in code.scopes_around(&code.places[at as usize]) {
            for variable in
                scope.variables.iter().filter(|variable| variable.initialised_at.is_some_and(|from| from <= at))
            {
                let heap = scope.heap.and_then(|heap| frame.slot(heap.slot.into()).as_object());
                let value = match (variable.storage, heap) {
                    (Storage::Local(slot), _) => frame.slot(slot.into()),
                    (Storage::Captured(slot), Some(heap)) => walk.store.slot(heap, slot.into()),
                    (Storage::Lexical(cell), _) => walk.store.peek(cell),
                    _ => continue,
                };
                walk.note(variable.name.split(' ').next().unwrap_or_default(), value);
            }
        }
    }
    let global = walk.store.realm.global;
    for key in walk.store.named_keys(global) {
        if let Some(Property::Data(value, attributes)) = walk.store.own_property(global, key)
            && attributes.enumerable()
        {
            walk.note(walk.store.key_text(key), value);
        }
    }
    let mut done = 0;
    while let Some(&object) = walk.met.get(done) {
        walk.expand(object);
        done += 1;
    }
    walk.lines
}
