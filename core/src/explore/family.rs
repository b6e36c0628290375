//! Which threads can ever be alive together, as far as spawning and joining alone decide it.

use rustc_hash::FxHashMap;

use crate::value::Object;

/// A thread by its descent, which is the same on every path of the search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lineage(u32);

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Descent {
    parent: Lineage,
    depth: u32,
    /// Among its parent's children, from 1.
    ordinal: u32,
    /// Siblings of different broods never overlap, for the parent joined all of one before it spawned the next.
    brood: u32,
}

/// What the search knows of a living thread beyond what the machine does.
#[derive(Clone, Default, Hash)]
pub struct Member {
    pub lineage: Lineage,
    /// Of its stack.
    pub fingerprint: u64,
    unjoined: Vec<Object>,
    brood: u32,
    /// A child has ended without joining all of its own.
    has_orphans: bool,
}

impl Member {
    /// Whether every thread descended from it is known to have ended, under any schedule that leads here.
    pub fn is_childless(&self) -> bool {
        self.unjoined.is_empty() && !self.has_orphans
    }

    pub fn joined(&mut self, thread: Object) {
        self.unjoined.retain(|&child| child != thread);
    }

    pub fn outlived_everyone(&mut self) {
        (self.unjoined, self.has_orphans) = (Vec::new(), false);
    }
}

/// A thread at some point of its life.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Actor {
    pub lineage: Lineage,
    pub is_childless: bool,
}

pub struct Family {
    descents: Vec<Descent>,
    lineages: FxHashMap<Descent, Lineage>,
}

impl Default for Family {
    fn default() -> Family {
        Family { descents: vec![Descent::default()], lineages: FxHashMap::default() }
    }
}

impl Family {
    fn descent(&self, lineage: Lineage) -> Descent {
        self.descents[lineage.0 as usize]
    }

    pub fn spawn(&mut self, parent: &mut Member, ordinal: u32, handle: Object) -> Member {
        if parent.is_childless() {
            parent.brood = ordinal;
        }
        parent.unjoined.push(handle);
        let depth = self.descent(parent.lineage).depth + 1;
        let descent = Descent { parent: parent.lineage, depth, ordinal, brood: parent.brood };
        let lineage = *self.lineages.entry(descent).or_insert_with(|| {
            self.descents.push(descent);
            Lineage(self.descents.len() as u32 - 1)
        });
        Member { lineage, ..Member::default() }
    }

    pub fn retire(&self, members: &mut Vec<Member>, index: usize) {
        let ended = members.remove(index);
        let parent = self.descent(ended.lineage).parent;
        if let Some(parent) = members.iter_mut().find(|member| member.lineage == parent) {
            parent.has_orphans |= !ended.is_childless();
        }
    }

    pub fn may_overlap(&self, one: Actor, other: Actor) -> bool {
        let is_deeper = self.descent(one.lineage).depth > self.descent(other.lineage).depth;
        let (elder, younger) = if is_deeper { (other, one) } else { (one, other) };
        let (mut left, mut right) = (elder.lineage, younger.lineage);
        while self.descent(right).depth > self.descent(left).depth {
            right = self.descent(right).parent;
        }
        if left == right {
            return elder.lineage != younger.lineage && !elder.is_childless;
        }
        while self.descent(left).parent != self.descent(right).parent {
            (left, right) = (self.descent(left).parent, self.descent(right).parent);
        }
        self.descent(left).brood == self.descent(right).brood
    }

    /// The living thread that is this one or has yet to spawn it. `children` says how many each has spawned.
    pub fn heir(&self, mut lineage: Lineage, members: &[Member], children: impl Fn(usize) -> u32) -> Option<usize> {
        let mut ordinal = u32::MAX;
        loop {
            if let Some(index) = members.iter().position(|member| member.lineage == lineage) {
                return (children(index) < ordinal).then_some(index);
            }
            let descent = Some(self.descent(lineage)).filter(|descent| descent.depth > 0)?;
            (lineage, ordinal) = (descent.parent, descent.ordinal);
        }
    }
}
