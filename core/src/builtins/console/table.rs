//! `console.table`

use rustc_hash::FxHashMap;

use crate::builtins::inspect::{Options, Questions, listed_entries, show, width};
use crate::builtins::object::enumerable_keys;
use crate::machine::native::Call;
use crate::sorting::Sort;
use crate::store::{Completion, Key, Kind, Store};
use crate::value::{Object, Value};

struct Column {
    heading: String,
    /// It may end early, and the rest is blank.
    cells: Vec<String>,
}

impl Column {
    fn new(heading: &str, cells: Vec<String>) -> Column {
        Column { heading: heading.into(), cells }
    }

    fn set(&mut self, row: usize, cell: String) {
        self.cells.resize(row, String::new());
        self.cells.push(cell);
    }
}

/// `(object, properties?)`
pub fn table(store: &mut Store, call: Call, questions: &mut Questions) -> Completion<String> {
    let data = store.to_object(call.argument(0))?;
    let Some((entries, are_pairs)) = listed_entries(store, data, usize::MAX)? else {
        let columns = property_columns(store, data, call.argument(1), questions)?;
        return draw(store, &columns);
    };
    let indices = (0..entries.len()).map(|index| index.to_string()).collect();
    let mut columns = vec![Column::new("(iteration index)", indices)];
    for (half, heading) in ["Key", "Values"].into_iter().enumerate().skip(usize::from(!are_pairs)) {
        let cells = entries.iter().map(|entry| cell(store, entry[half], questions)).collect::<Completion<_>>()?;
        columns.push(Column::new(heading, cells));
    }
    draw(store, &columns)
}

fn property_columns(
    store: &mut Store,
    data: Object,
    only: Value,
    questions: &mut Questions,
) -> Completion<Vec<Column>> {
    let only = store.as_kind(only, Kind::Array).map(|array| store.dense_elements(array)).transpose()?.flatten();
    let to_key = |store: &mut Store, name: Value| {
        let name = store.describe(name);
        store.key(&name)
    };
    let only: Option<Vec<Key>> = only.map(|names| names.into_iter().map(|name| to_key(store, name)).collect());
    let rows = enumerable_keys(store, data)?;
    let mut columns: Vec<(Key, Column)> = Vec::new();
    let mut places = FxHashMap::default();
    let mut values = Column::new("Values", Vec::new());
    for (row, &index) in rows.iter().enumerate() {
        let item = questions.get(store, data, index);
        let keys = match (&only, item.as_object()) {
            (Some(keys), _) => keys.clone(),
            (None, Some(item)) => enumerable_keys(store, item)?,
            (None, None) => {
                values.set(row, cell(store, item, questions)?);
                continue;
            }
        };
        for key in keys {
            let place = *places.entry(key).or_insert(columns.len());
            if place == columns.len() {
                store.reserve(rows.len())?;
                columns.push((key, Column::new(&store.key_text(key), Vec::new())));
            }
            if let Some(item) = item.as_object().filter(|&item| store.own_property(item, key).is_some()) {
                let value = questions.get(store, item, key);
                columns[place].1.set(row, cell(store, value, questions)?);
            }
        }
    }
    columns.order_by_key(|(key, _)| key.as_index().unwrap_or(u32::MAX));
    let indices = Column::new("(index)", rows.iter().map(|&key| store.key_text(key)).collect());
    let values = Some(values).filter(|values| !values.cells.is_empty());
    Ok([indices].into_iter().chain(columns.into_iter().map(|(_, column)| column)).chain(values).collect())
}

fn cell(store: &mut Store, value: Value, questions: &mut Questions) -> Completion<String> {
    let object = value.as_object().filter(|&object| !store.is(object, Kind::Array) && !store.is_callable(value));
    let is_large = object.map(|object| enumerable_keys(store, object)).transpose()?.is_some_and(|keys| keys.len() > 2);
    let options = Options { depth: -i32::from(is_large), max_items: 3, line_length: usize::MAX, ..Options::default() };
    show(store, value, options, questions)
}

fn draw(store: &mut Store, columns: &[Column]) -> Completion<String> {
    let widest = |column: &Column| column.cells.iter().fold(width(&column.heading), |most, cell| most.max(width(cell)));
    let widths: Vec<usize> = columns.iter().map(widest).collect();
    let rows = columns[0].cells.len();
    store.check_string_length(widths.iter().map(|width| width + 3).sum::<usize>().saturating_mul(rows + 4))?;
    let rule = |joint: &str| widths.iter().map(|width| "─".repeat(width + 2)).collect::<Vec<_>>().join(joint);
    let line = |cell_of: &dyn Fn(&Column) -> Option<&String>| {
        let padded = columns.iter().zip(&widths).map(|(column, room)| {
            let cell = cell_of(column).map_or("", String::as_str);
            format!("│ {cell}{} ", " ".repeat(room - width(cell)))
        });
        padded.collect::<String>() + "│\n"
    };
    let body: String = (0..rows).map(|row| line(&|column| column.cells.get(row))).collect();
    Ok(format!("┌{}┐\n{}├{}┤\n{body}└{}┘", rule("┬"), line(&|column| Some(&column.heading)), rule("┼"), rule("┴")))
}
