//! Chooses the objects and slots to show, and gathers the rest into pockets, each drawn as one fold.

use std::collections::VecDeque;
use std::ops::Range;

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::reach::{Reach, Visit};
use super::{Heap, fold_id, gap_prefix};
use crate::sorting::Sort;
use crate::views::graph_model::{Fold, GraphFrame, Slot};

/// How many references away from a variable a picture goes, which bounds the length of a row.
const DEPTH: usize = 12;
/// An object of interest this close to its variable is shown with the whole path to it.
const LONGEST_PATH: usize = 16;
const MOST_CHANGES: usize = 12;
/// Fewer objects than this take about as much room as their fold would.
const SMALLEST_POCKET: usize = 3;
const MOST_EXITS: usize = 6;

/// Up to this many slots are all shown. Of more: the first, the last, and those around a slot of interest.
const MOST_SLOTS: usize = 40;
const FIRST_SLOTS: usize = 12;
const LAST_SLOTS: usize = 3;
const SLOTS_AROUND: usize = 1;
const SLOTS_PER_OPENING: usize = 100;

/// Hidden objects that are connected to each other.
pub(super) struct Pocket {
    /// The first that a shown slot refers to. It names the fold.
    pub first: Visit,
    pub size: usize,
    /// The slots through which hidden objects lead back to shown ones.
    pub exits: Vec<(Visit, usize)>,
    /// The shown objects that refer into it.
    entrances: Vec<Visit>,
}

#[derive(Default)]
pub(super) struct Selection {
    /// For each shown object, its shown slots: sorted, apart, and ending at its last slot.
    windows: Vec<Option<Vec<Range<usize>>>>,
    pockets: Vec<Pocket>,
    /// For each hidden object that a shown slot refers to, the index of its pocket.
    pocket_of: FxHashMap<Visit, usize>,
}

impl Selection {
    pub fn everything<H: Heap>(heap: &H, reach: &Reach<H::Object>) -> Self {
        let all_slots = |visit| Some(std::iter::once(0..heap.slot_count(reach.object(visit))).collect());
        Self { windows: reach.visits().map(all_slots).collect(), ..Self::default() }
    }

    pub fn choose<H: Heap>(heap: &H, reach: &Reach<H::Object>, frames: &[GraphFrame<H::Object>], fold: &Fold) -> Self {
        let selection = Self { windows: vec![None; reach.count()], ..Self::default() };
        let mut chooser = Chooser { heap, reach, fold, selection, shown: Vec::new(), wanted: FxHashMap::default() };
        let variables = frames.iter().flat_map(|frame| &frame.variables);
        let pointed_at: Vec<_> = variables.filter_map(Slot::target).filter_map(|&object| reach.find(object)).collect();

        let mut of_interest = pointed_at.clone();
        let changes = heap.changes().into_iter().filter_map(|(object, slot)| Some((reach.find(object)?, slot)));
        for (visit, slot) in changes.take(MOST_CHANGES) {
            chooser.wanted.entry(visit).or_default().push(slot);
            of_interest.push(visit);
            of_interest.extend(reach.references(visit).iter().find(|it| it.slot == slot).map(|it| it.to));
        }
        let paths: Vec<_> = of_interest.iter().flat_map(|&visit| chooser.want_path_to(visit)).collect();

        // The bulk depends only on where structures start, so it holds still while a cursor moves through them.
        chooser.spread(pointed_at.into_iter().filter(|&visit| reach.parent(visit).is_none()), fold.budget);
        for visit in paths {
            chooser.show(visit);
        }
        chooser.open_folds();
        chooser.gather_pockets();
        chooser.selection
    }

    pub fn windows(&self, visit: Visit) -> Option<&[Range<usize>]> {
        self.windows[visit.index()].as_deref()
    }

    pub fn pocket(&self, visit: Visit) -> Option<&Pocket> {
        self.pocket_of.get(&visit).map(|&index| &self.pockets[index])
    }
}

struct Chooser<'a, H: Heap> {
    heap: &'a H,
    reach: &'a Reach<H::Object>,
    fold: &'a Fold,
    selection: Selection,
    shown: Vec<Visit>,
    /// Slots to show even in the middle of a long object.
    wanted: FxHashMap<Visit, Vec<usize>>,
}

impl<H: Heap> Chooser<'_, H> {
    fn is_shown(&self, visit: Visit) -> bool {
        self.selection.windows(visit).is_some()
    }

    fn show(&mut self, visit: Visit) {
        if !self.is_shown(visit) {
            self.selection.windows[visit.index()] = Some(self.windows_of(visit));
            self.shown.push(visit);
        }
    }

    /// The object and what leads to it: all the way from its variable if that is near, else one object.
    fn want_path_to(&mut self, visit: Visit) -> Vec<Visit> {
        let steps = std::iter::successors(self.reach.parent(visit), |&(above, _)| self.reach.parent(above));
        let mut steps: Vec<_> = steps.take(LONGEST_PATH + 1).collect();
        if steps.len() > LONGEST_PATH {
            steps.truncate(1);
        }
        for &(above, slot) in &steps {
            self.wanted.entry(above).or_default().push(slot);
        }
        steps.into_iter().map(|(above, _)| above).chain([visit]).collect()
    }

    fn windows_of(&self, visit: Visit) -> Vec<Range<usize>> {
        let object = self.reach.object(visit);
        let count = self.heap.slot_count(object);
        if count <= MOST_SLOTS {
            return std::iter::once(0..count).collect();
        }
        let mut ranges = vec![0..FIRST_SLOTS, count - LAST_SLOTS..count];
        let wanted = self.wanted.get(&visit).into_iter().flatten();
        ranges.extend(wanted.map(|slot| slot.saturating_sub(SLOTS_AROUND)..slot + SLOTS_AROUND + 1));
        let prefix = gap_prefix(&self.heap.id(object));
        let opened = self.fold.opened.iter().filter_map(|id| id.strip_prefix(&prefix)?.parse::<usize>().ok());
        ranges.extend(opened.map(|start| start..start.saturating_add(SLOTS_PER_OPENING)));
        ranges.order_by_key(|range| range.start);

        let mut windows: Vec<Range<usize>> = Vec::new();
        for range in ranges.into_iter().filter(|range| range.start < count) {
            match windows.last_mut() {
                // A gap of one slot would save nothing.
                Some(last) if range.start <= last.end + 1 => last.end = last.end.max(range.end.min(count)),
                _ => windows.push(range.start..range.end.min(count)),
            }
        }
        windows
    }

    /// What the shown slots of an object refer to.
    fn targets(&self, visit: Visit) -> Vec<Visit> {
        let references = self.reach.references(visit);
        let from = |slot| references.partition_point(|reference| reference.slot < slot);
        let windows = self.selection.windows(visit).unwrap_or_default();
        windows.iter().flat_map(|window| &references[from(window.start)..from(window.end)]).map(|it| it.to).collect()
    }

    /// Shows objects breadth first. Those still waiting count against the budget, since each will be a fold.
    fn spread(&mut self, roots: impl Iterator<Item = Visit>, budget: usize) {
        let mut met = FxHashSet::default();
        let mut waiting: VecDeque<_> = roots.filter(|&root| met.insert(root)).map(|root| (root, 1)).collect();
        while let Some((visit, depth)) = waiting.pop_front() {
            if depth > DEPTH || (depth > 1 && met.len() > budget) {
                return;
            }
            self.show(visit);
            let targets = self.targets(visit).into_iter().filter(|&to| !self.is_shown(to) && met.insert(to));
            waiting.extend(targets.map(|to| (to, depth + 1)));
        }
    }

    fn open_folds(&mut self) {
        let mut next = 0;
        while let Some(&visit) = self.shown.get(next).filter(|_| !self.fold.opened.is_empty()) {
            next += 1;
            for to in self.targets(visit) {
                if !self.is_shown(to) && self.fold.opened.contains(&fold_id(&self.heap.id(self.reach.object(to)))) {
                    self.spread(std::iter::once(to), self.fold.budget / 2);
                }
            }
        }
    }

    fn gather_pockets(&mut self) {
        let reach = self.reach;
        let mut groups = UnionFind::new(reach.count());
        let mut ways_out = Vec::new();
        for from in reach.visits().filter(|&visit| !self.is_shown(visit)) {
            for &reference in reach.references(from) {
                if self.is_shown(reference.to) {
                    ways_out.push((from, reference));
                } else {
                    groups.union(from.0, reference.to.0);
                }
            }
        }
        let group_of = groups.into_labeling();
        let mut sizes = vec![0; reach.count()];
        for &group in &group_of {
            sizes[group as usize] += 1;
        }

        let mut pocket_of_group = FxHashMap::default();
        let mut next = 0;
        while let Some(&from) = self.shown.get(next) {
            next += 1;
            for to in self.targets(from) {
                let group = group_of[to.index()];
                let size = sizes[group as usize];
                if size < SMALLEST_POCKET {
                    self.show(to);
                    continue;
                }
                let Selection { pockets, pocket_of, .. } = &mut self.selection;
                let index = *pocket_of_group.entry(group).or_insert_with(|| {
                    pockets.push(Pocket { first: to, size, exits: Vec::new(), entrances: Vec::new() });
                    pockets.len() - 1
                });
                pockets[index].entrances.push(from);
                pocket_of.insert(to, index);
            }
        }

        let mut taken = FxHashSet::default();
        for (from, reference) in ways_out {
            let Some(&index) = pocket_of_group.get(&group_of[from.index()]) else { continue };
            let pocket = &mut self.selection.pockets[index];
            // A folded subtree's pointer to its parent says nothing that the arrow into it does not.
            let only_returns = pocket.entrances == [reference.to];
            if !only_returns && pocket.exits.len() < MOST_EXITS && taken.insert((index, reference.to)) {
                pocket.exits.push((from, reference.slot));
            }
        }
    }
}
