//! Pairs edited nodes by how many tokens they share.

use std::cmp::Ordering;
use std::rc::Rc;

use crate::sorting::Sort;
use crate::syntax::tree::Node;

/// A node is judged by its first tokens, which hold its name if it has one.
const SAMPLE: usize = 256;
/// Each node is compared with this many others around its place.
const WINDOW: usize = 32;

/// Pairs nodes of one kind whose likeness is at least `threshold` (of 1), the most alike first. Gives their indices.
pub fn best_pairs(new: &[&Rc<Node>], old: &[&Rc<Node>], threshold: f32) -> Vec<(usize, usize)> {
    if new.is_empty() || old.is_empty() {
        return Vec::new();
    } else if let ([new], [old], 0.0) = (new, old, threshold) {
        return if new.kind == old.kind { vec![(0, 0)] } else { Vec::new() };
    }
    let old_samples: Vec<_> = old.iter().map(|node| sample(node)).collect();
    let mut scored = Vec::new();
    for (i, node) in new.iter().enumerate() {
        let (tokens, place) = (sample(node), (i as u64 * old.len() as u64 / new.len() as u64) as usize);
        for j in place.saturating_sub(WINDOW)..old.len().min(place + WINDOW) {
            if old[j].kind == node.kind {
                scored.push((likeness(&tokens, &old_samples[j]), j.abs_diff(place), i, j));
            }
        }
    }
    scored.retain(|&(likeness, ..)| likeness >= threshold);
    scored.order_by(|a, b| b.0.total_cmp(&a.0).then((a.1, a.2, a.3).cmp(&(b.1, b.2, b.3))));
    let (mut new_taken, mut old_taken) = (vec![false; new.len()], vec![false; old.len()]);
    let mut pairs = Vec::new();
    for (_, _, i, j) in scored {
        if !new_taken[i] && !old_taken[j] {
            (new_taken[i], old_taken[j]) = (true, true);
            pairs.push((i, j));
        }
    }
    pairs
}

/// The sorted hashes of its first tokens.
fn sample(node: &Node) -> Vec<u64> {
    let mut hashes = Vec::new();
    let mut path = vec![node.children.iter()];
    while let Some(children) = path.last_mut().filter(|_| hashes.len() < SAMPLE) {
        match children.next().map(|child| (child, child.node())) {
            None => drop(path.pop()),
            Some((_, Some(inner))) if !inner.children.is_empty() => path.push(inner.children.iter()),
            Some((child, _)) => hashes.push(child.hash()),
        }
    }
    hashes.order();
    hashes
}

/// The Dice coefficient of two sorted multisets.
fn likeness(a: &[u64], b: &[u64]) -> f32 {
    let (mut i, mut j, mut shared) = (0, 0, 0);
    while i < a.len() && j < b.len() {
        let order = a[i].cmp(&b[j]);
        shared += usize::from(order == Ordering::Equal);
        i += usize::from(order != Ordering::Greater);
        j += usize::from(order != Ordering::Less);
    }
    (2 * shared) as f32 / (a.len() + b.len()).max(1) as f32
}
