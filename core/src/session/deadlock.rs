//! A deadlock in words.

use super::Run;
use crate::history::SiteId;
use crate::machine::threads::{Request, Standing, Wait};
use crate::naming::Namer;
use crate::store::Store;

const MOST_WAITS: usize = 8;

/// The message, and where the first thread of the cycle waits. The store is at the end of the run.
pub(super) fn describe(run: &Run, store: &mut Store) -> (String, SiteId) {
    let journal = &run.journal;
    let mut standing = Standing::default();
    standing.advance(journal, journal.events.len());
    let cycle = standing.cycle();
    let mut namer = Namer::with_stacks(store, &run.program, &run.log.stacks_at(run.log.end()));
    let clause = |wait: &Wait| {
        let (thread, other) = (journal.path(wait.thread), journal.path(wait.on));
        let line = run.span(wait.site).map_or(1, |span| run.source.line_of(span.start));
        match wait.request {
            Request::Lock(key) => {
                format!("thread {thread} waits on line {line} for lock {}, which thread {other} holds", namer.key(key))
            }
            _ => format!("thread {thread} waits on line {line} for thread {other} to end"),
        }
    };
    let mut clauses: Vec<String> = cycle.iter().take(MOST_WAITS).map(clause).collect();
    if cycle.len() > MOST_WAITS {
        clauses.push(format!("and so on, through {} threads", cycle.len()));
    }
    (format!("Deadlock: {}.", clauses.join("; ")), cycle.first().map(|wait| wait.site).unwrap_or_default())
}
