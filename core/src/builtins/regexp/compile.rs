//! Compiling a pattern, and keeping the result for the next use.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::regex::{Fault, Flags, Regex};
use crate::store::{Completion, ErrorKind, Store};
use crate::value::Value;

const MAX_CACHED_SIZE: usize = 2_000_000;

#[derive(Default)]
struct Cache {
    by_source: FxHashMap<Vec<u16>, Vec<Rc<Regex>>>,
    size: usize,
}

impl Cache {
    fn get(&mut self, source: &[u16], flags: Flags) -> Result<Rc<Regex>, Fault> {
        if let Some(regex) = self.by_source.get(source).into_iter().flatten().find(|regex| regex.flags == flags) {
            return Ok(regex.clone());
        }
        if self.size > MAX_CACHED_SIZE {
            *self = Cache::default();
        }
        let regex = Rc::new(Regex::new(source, flags)?);
        self.size += 64 + regex.size;
        self.by_source.entry(source.to_vec()).or_default().push(regex.clone());
        Ok(regex)
    }
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// What it is charged does not depend on the cache, so that a run ends at the same point each time.
pub fn compile(store: &mut Store, source: Value, letters: Value) -> Completion<Rc<Regex>> {
    let (source, letters) = (store.to_string(source)?, store.to_string(letters).map(|letters| store.text(letters))?);
    let message = match Flags::parse(&letters)
        .map(|flags| CACHE.with_borrow_mut(|cache| cache.get(store.units(source), flags)))
    {
        Some(Ok(regex)) => return store.charge(regex.size / 32).map(|()| regex),
        Some(Err(fault)) => format!("Invalid regular expression: /{}/{letters}: {fault}", store.text(source)),
        None => format!("Invalid flags supplied to RegExp constructor '{letters}'"),
    };
    store.charge(4 * message.len())?;
    Err(store.throw(ErrorKind::Syntax, &message))
}
