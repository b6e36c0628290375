//! Data races: two accesses to one cell by different threads, at least one a write, that nothing puts in order.

mod detector;

use rustc_hash::FxHashMap;

pub use detector::{Access, Detector, Race};

use crate::history::SiteId;
use crate::sorting::Sort;
use crate::value::Location;

/// Each race that is kept costs a walk of the heap to name it.
const MOST_RACES: usize = 300;
const MOST_CELLS_FOR_TWO_SITES: usize = 8;

/// Picks the races worth a report. A loop over an array has one for each element, and the first few tell all.
#[derive(Default)]
pub struct Sieve {
    cells: FxHashMap<[SiteId; 2], Vec<Location>>,
    admitted: usize,
}

impl Sieve {
    pub fn admits(&mut self, cell: Location, mut sites: [SiteId; 2]) -> bool {
        sites.order();
        let cells = self.cells.entry(sites).or_default();
        let admits = self.admitted < MOST_RACES && cells.len() < MOST_CELLS_FOR_TWO_SITES && !cells.contains(&cell);
        cells.extend(admits.then_some(cell));
        self.admitted += usize::from(admits);
        admits
    }
}
