//! What stands around an object's contents: its class, its braces, and the text that some kinds have in their place.

use super::contents::Contents;
use super::{Inspector, Options, show};
use crate::builtins::{date, regexp};
use crate::bytecode::closure::Head;
use crate::store::{Completion, Key, Kind, Property, atom};
use crate::value::{Object, Value};

pub struct Class {
    /// `None` where the object has no prototype.
    name: Option<String>,
    /// Its `Symbol.toStringTag`, where that says something more.
    tag: String,
    kind: Kind,
}

impl Class {
    /// Such as `Registry(2) [Map]`. `fallback` names an object without a prototype.
    pub fn title(&self, fallback: &str, size: &str) -> String {
        match &self.name {
            Some(name) => format!("{name}{size}{}", self.tag_unless(name)),
            None => format!("[{fallback}{size}: null prototype]{}", self.tag_unless(fallback)),
        }
    }

    fn tag_unless(&self, name: &str) -> String {
        if self.tag.is_empty() || self.tag == name { String::new() } else { format!(" [{}]", self.tag) }
    }

    fn extra_tag(&self) -> String {
        self.tag_unless(self.name.as_deref().unwrap_or(""))
    }

    fn is(&self, name: &str) -> bool {
        self.name.as_deref() == Some(name)
    }

    fn kind_name(&self) -> String {
        format!("{:?}", self.kind)
    }

    /// The object where it lies too deep to be opened.
    pub fn summary(&self) -> String {
        let title = self.title(&self.kind_name(), "");
        if self.name.is_some() { format!("[{title}]") } else { title }
    }
}

pub struct Shape {
    pub class: Class,
    pub base: String,
    pub opening: String,
    pub contents: Contents,
    /// The properties that follow the contents.
    pub keys: Vec<Key>,
    /// All of its text, where there is nothing to open.
    pub whole: Option<String>,
}

impl Inspector<'_> {
    pub(super) fn shape(&mut self, object: Object, level: i32) -> Completion<Shape> {
        let class = self.class(object, level)?;
        let mut keys = self.keys(object)?;
        let contents = self.contents_of(object, class.name.is_none());
        let base = self.base(object, &class, &mut keys)?;
        let title = |size: usize| class.title(&class.kind_name(), &format!("({size})"));
        let opening = match contents {
            _ if !base.is_empty() => "{".into(),
            Contents::Elements(_) if class.is("Array") && class.tag.is_empty() => "[".into(),
            Contents::Elements(length) => format!("{} [", title(length as usize)),
            Contents::Entries(size) => format!("{} {{", title(size)),
            Contents::Iterator => format!("[{}] {{", class.tag),
            _ if class.is("Object") && class.kind == Kind::Arguments => "[Arguments] {".into(),
            _ if class.is("Object") && class.tag.is_empty() => "{".into(),
            _ => format!("{} {{", class.title(&class.kind_name(), "")),
        };
        let whole = match contents {
            _ if class.kind == Kind::RegExp && level > self.options.depth => Some(base.clone()),
            _ if !keys.is_empty() => None,
            _ if !base.is_empty() => Some(base.clone()),
            Contents::Elements(0) => Some(format!("{opening}]")),
            Contents::Nothing | Contents::Entries(0) => Some(format!("{opening}}}")),
            _ => None,
        };
        Ok(Shape { class, base, opening, contents, keys, whole })
    }

    /// The own properties to show, besides an array's elements.
    fn keys(&mut self, object: Object) -> Completion<Vec<Key>> {
        let mut keys = match self.store.kind(object) {
            Kind::Array | Kind::TypedArray => self.store.named_keys(object),
            _ => self.store.own_keys(object)?,
        };
        keys.retain(|&key| {
            !self.store.is_private(key) && (self.options.show_hidden || self.is_enumerable(object, key))
        });
        if self.options.show_hidden && self.store.is(object, Kind::Array) {
            keys.insert(0, Key::named(atom::LENGTH));
        }
        let (mut names, symbols): (Vec<Key>, Vec<Key>) =
            keys.iter().partition(|key| key.as_atom().is_none_or(|atom| self.store.symbol_kind(atom).is_none()));
        names.extend(symbols);
        Ok(names)
    }

    fn class(&mut self, object: Object, level: i32) -> Completion<Class> {
        let (kind, key) = (self.store.kind(object), Key::named(atom::TO_STRING_TAG));
        let tag = match kind {
            Kind::TypedArray => self.store.typed_view(object).map(|view| format!("{:?}Array", view.element)),
            _ => self.get(object, key).as_string().map(|tag| self.store.text(tag)),
        };
        let tag = tag.filter(|_| !self.is_enumerable(object, key)).unwrap_or_default();
        Ok(Class { name: self.class_name(object, level)?, tag, kind })
    }

    /// The name of the nearest `constructor` of which the object is an instance.
    fn class_name(&mut self, object: Object, level: i32) -> Completion<Option<String>> {
        let mut chain = vec![object];
        while let Some(prototype) = self.store.prototype(chain[chain.len() - 1]) {
            self.store.charge(chain.len())?;
            chain.push(prototype);
        }
        for &holder in &chain {
            if holder == self.store.realm.object_prototype && holder != object {
                return Ok(Some("Object".into()));
            }
            if let Some(Property::Data(constructor, _)) = self.store.own_property(holder, Key::named(atom::CONSTRUCTOR))
                && let Some(constructor) = constructor.as_object().filter(|_| self.store.is_callable(constructor))
                && let Some(prototype) = self.get(constructor, Key::named(atom::PROTOTYPE)).as_object()
                && chain[1..].contains(&prototype)
                && let Some(name) = self.name(constructor)
            {
                return Ok(Some(name));
            }
        }
        let Some(&prototype) = chain.get(1) else { return Ok(None) };
        let inner = match level > self.options.depth.min(8) {
            true => "Complex prototype".into(),
            false => match self.class_name(prototype, level + 1)? {
                Some(name) => name,
                None => {
                    let options = Options { depth: -1, custom: false, ..self.options };
                    show(self.store, prototype.into(), options, self.questions)?
                }
            },
        };
        Ok(Some(format!("Object <{inner}>")))
    }

    fn name(&mut self, function: Object) -> Option<String> {
        self.get_text(function, Key::named(atom::NAME)).filter(|name| !name.is_empty())
    }

    /// The text of the kinds that need no braces unless they have properties. Empty for the others.
    fn base(&mut self, object: Object, class: &Class, keys: &mut Vec<Key>) -> Completion<String> {
        let subclassed = |text: String| match class.title(&class.kind_name(), "") {
            title if title == class.kind_name() => text,
            title => format!("{title} {text}"),
        };
        Ok(match class.kind {
            Kind::Function | Kind::Native => self.function(object, class),
            _ if class.is("Object") => String::new(),
            Kind::RegExp => subclassed(regexp::literal_text(self.store, object)),
            Kind::Date => subclassed(date::inspected(self.store, object)),
            Kind::Primitive => self.boxed(object, class, keys)?,
            _ if self.is_error(object) => self.error(object, class, keys)?,
            _ => String::new(),
        })
    }

    fn is_error(&mut self, object: Object) -> bool {
        let (root, store) = (self.store.realm.error_prototypes[0], &mut *self.store);
        store.is(object, Kind::Error)
            || std::iter::successors(store.prototype(object), |&link| store.prototype(link)).any(|link| link == root)
    }

    fn function(&mut self, function: Object, class: &Class) -> String {
        let head = Head::of(self.store, function);
        let has = |flag: u32| head.is_some_and(|head| head.has(flag));
        let (name, tag) = (self.name(function), class.extra_tag());
        if has(Head::CLASS) && !has(Head::BUILT_IN) {
            let parent = match self.store.prototype(function) {
                Some(parent) => self.name(parent),
                None => Some("[null prototype]".into()),
            };
            let extends = parent.map(|parent| format!(" extends {parent}")).unwrap_or_default();
            return format!("[class {}{tag}{extends}]", name.as_deref().unwrap_or("(anonymous)"));
        }
        let word = |flag: u32, word: &'static str| if has(flag) { word } else { "" };
        let sort = format!("{}{}Function", word(Head::ASYNC, "Async"), word(Head::GENERATOR, "Generator"));
        let name = name.map_or(" (anonymous)".into(), |name| format!(": {name}"));
        match &class.name {
            None => format!("[{sort} (null prototype){name}]{tag}"),
            Some(class) if *class != sort => format!("[{sort}{name}] {class}{tag}"),
            Some(_) => format!("[{sort}{name}]{tag}"),
        }
    }

    fn boxed(&mut self, object: Object, class: &Class, keys: &mut Vec<Key>) -> Completion<String> {
        let value: Value = self.store.slot(object, 0);
        if let Some(string) = value.as_string() {
            keys.drain(..self.store.units(string).len().min(keys.len()));
        }
        let sort = match self.store.type_of(value) {
            atom::STRING => "String",
            atom::NUMBER => "Number",
            atom::BOOLEAN => "Boolean",
            atom::SYMBOL => "Symbol",
            _ => "BigInt",
        };
        let subclass = match class.name.as_deref().unwrap_or("null prototype") {
            name if name == sort => String::new(),
            name => format!(" ({name})"),
        };
        Ok(format!("[{sort}{subclass}: {}]{}", self.primitive(value)?, class.extra_tag()))
    }
}
