//! Schedules as text: a list of turns, such as `0.1:1/2,0.2:3`.
//!
//! | entry | the turn |
//! | --- | --- |
//! | `0.1` | thread 0.1 runs until it has to wait or ends |
//! | `0.1:3` | it finishes the step that it is in, and runs three more |
//! | `0.1:3/2` | the same, but stops after two accesses of the third |
//! | `0.1:3/w` | the same, but stops before the third's first assignment to something shared |
//! | `~5` | the seed chooses five turns |

use std::fmt;
use std::rc::Rc;

/// A place at which another thread can take over.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    /// Before a stop of the timeline.
    Stop,
    /// Before an assignment to something that may be shared.
    Write,
    /// Before anything else that may touch what is shared.
    Access,
}

/// The points that a turn has passed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub steps: u32,
    /// Since the last step began.
    pub accesses: u32,
}

impl Progress {
    #[must_use]
    pub fn past(self, point: Point) -> Progress {
        let is_stop = point == Point::Stop;
        self.then(Progress { steps: is_stop.into(), accesses: (!is_stop).into() })
    }

    #[must_use]
    pub fn then(self, more: Progress) -> Progress {
        let before = if more.steps == 0 { self.accesses } else { 0 };
        Progress { steps: self.steps + more.steps, accesses: before.saturating_add(more.accesses) }
    }
}

/// How long a turn lasts, unless its thread has to wait or ends first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub steps: u32,
    pub last: Part,
}

/// How much of its last step a turn takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Whole,
    Accesses(u32),
    BeforeWrite,
}

impl Extent {
    pub const UNLIMITED: Extent = Extent::steps(u32::MAX);

    pub const fn steps(steps: u32) -> Extent {
        Extent { steps, last: Part::Whole }
    }

    pub fn ends_at(self, point: Point, progress: Progress) -> bool {
        progress.steps >= self.steps
            && match self.last {
                _ if point == Point::Stop => true,
                Part::Whole => false,
                Part::Accesses(accesses) => progress.accesses >= accesses,
                Part::BeforeWrite => point == Point::Write,
            }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Entry {
    /// Passed over if there is no such thread or it cannot run, so that any schedule fits any program.
    Chosen {
        thread: Rc<str>,
        extent: Extent,
    },
    Seeded {
        turns: u32,
    },
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule(pub Vec<Entry>);

impl Schedule {
    pub fn parse(text: &str) -> Result<Schedule, String> {
        let complain = |entry: &str| {
            let start: String = entry.chars().take(20).collect();
            format!("\"{start}\" is not a turn of a schedule. A schedule looks like 0.1:2,0.2:1/w,0.1")
        };
        let entries = text.split(',').map(str::trim).filter(|entry| !entry.is_empty());
        entries.map(|entry| parse_entry(entry).ok_or_else(|| complain(entry))).collect::<Result<_, _>>().map(Schedule)
    }

    pub fn push(&mut self, entry: Entry) {
        match (self.0.last_mut(), entry) {
            (Some(Entry::Seeded { turns }), Entry::Seeded { turns: more }) => *turns += more,
            (_, entry) => self.0.push(entry),
        }
    }
}

fn parse_entry(entry: &str) -> Option<Entry> {
    if let Some(turns) = entry.strip_prefix('~') {
        return Some(Entry::Seeded { turns: number(turns)? });
    }
    let (thread, extent) = match entry.split_once(':') {
        Some((thread, extent)) => (thread, parse_extent(extent)?),
        None => (entry, Extent::UNLIMITED),
    };
    let is_path = thread.split('.').next() == Some("0") && thread.split('.').all(|part| number(part).is_some());
    is_path.then(|| Entry::Chosen { thread: thread.into(), extent })
}

fn parse_extent(extent: &str) -> Option<Extent> {
    let (steps, last) = match extent.split_once('/') {
        None => (extent, Part::Whole),
        Some((steps, "w")) => (steps, Part::BeforeWrite),
        Some((steps, accesses)) => (steps, Part::Accesses(number(accesses)?)),
    };
    Some(Extent { steps: number(steps)?, last })
}

fn number(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|_| !digits.starts_with('+'))
}

impl fmt::Display for Schedule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        for (index, entry) in self.0.iter().enumerate() {
            out.write_str(if index == 0 { "" } else { "," })?;
            match entry {
                Entry::Seeded { turns } => write!(out, "~{turns}"),
                Entry::Chosen { thread, extent: Extent::UNLIMITED } => write!(out, "{thread}"),
                Entry::Chosen { thread, extent: Extent { steps, last } } => match last {
                    Part::Whole => write!(out, "{thread}:{steps}"),
                    Part::Accesses(accesses) => write!(out, "{thread}:{steps}/{accesses}"),
                    Part::BeforeWrite => write!(out, "{thread}:{steps}/w"),
                },
            }?;
        }
        Ok(())
    }
}
