//! Partial-order reduction: which of the threads that can run in a state have to be tried there.
//!
//! It is enough to try a *persistent set*: threads whose next moves conflict with nothing that the others can ever do
//! before one of the set has moved.

use super::conflicts::add;
use super::moves::{Move, Mover, Situation};
use crate::sorting::Sort;

/// The moves of one state, each tried when it is first asked for.
pub struct Choices<'a> {
    mover: &'a mut Mover,
    from: &'a Situation,
    moves: Vec<(usize, Move)>,
}

impl<'a> Choices<'a> {
    pub fn new(mover: &'a mut Mover, from: &'a Situation) -> Self {
        Choices { mover, from, moves: Vec::new() }
    }

    pub fn get(&mut self, thread: usize) -> &Move {
        let at = self.moves.iter().position(|&(tried, _)| tried == thread).unwrap_or_else(|| {
            self.moves.push((thread, self.mover.attempt(self.from, thread)));
            self.moves.len() - 1
        });
        &self.moves[at].1
    }

    /// One that has `seed`, which can run, as its first. A thread met on the way that conflicts with none is taken alone
    /// instead, unless it is only `patient` and its move was cut. `None` if every thread has to be tried.
    pub fn persistent_set(&mut self, seed: usize, patient: bool) -> Option<Vec<usize>> {
        let (from, roster) = (self.from, &self.from.roster);
        let mut set = vec![seed];
        for next in 0.. {
            let Some(&thread) = set.get(next) else { break };
            if let Some(obstacle) = roster.obstacle(&roster.alive[thread]) {
                add(&mut set, roster.index_of(obstacle)?);
                continue;
            }
            let made = self.get(thread);
            if made.ending.is_some() || made.to.committed.is_some() {
                return None;
            }
            let (rivals, is_cut) = (made.rivals.clone(), made.is_cut);
            self.mover.work += (rivals.len() * from.members.len() / 8) as u64;
            let heir = |rival| self.mover.family.heir(rival, &from.members, |index| roster.alive[index].children);
            let others: Vec<usize> = rivals.into_iter().filter_map(heir).filter(|&other| other != thread).collect();
            if others.is_empty() && (patient || !is_cut) {
                return Some(vec![thread]);
            }
            for other in others {
                add(&mut set, other);
            }
        }
        set.retain(|&thread| roster.can_run(thread));
        Some(set)
    }

    /// The moves of these threads, in this order.
    pub fn into_moves(mut self, threads: &[usize]) -> Vec<(usize, Move)> {
        for &thread in threads {
            self.get(thread);
        }
        self.moves.retain(|(thread, _)| threads.contains(thread));
        self.moves.order_by_key(|(thread, _)| threads.iter().position(|other| other == thread));
        self.moves
    }
}
