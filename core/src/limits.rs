//! What a run may use. The limits on source text are in `lang`.

pub const DEFAULT_MAX_STEPS: u32 = 10_000_000;
/// Units of work inside built-ins, such as one element copied or one turn of a loop in the prelude, for each step allowed.
pub const WORK_PER_STEP: u64 = 10;
/// A small step limit does not shrink the work allowed below this.
pub const MIN_WORK: u64 = 20_000_000;
pub const MAX_HISTORY_BYTES: usize = 640 << 20;
/// Objects and strings that one run makes. A store holds twice this at most, within the 27 bits that a record has for a cell.
pub const MAX_STORE_BYTES: usize = 320 << 20;
/// In UTF-16 units.
pub const MAX_OUTPUT: u32 = 8_000_000;
/// In UTF-16 units.
pub const MAX_STRING_LENGTH: usize = 1 << 25;
/// Of the learner's own functions. Deeper calls throw a `RangeError`, as they do in Node at about 11,000.
pub const MAX_CALL_DEPTH: usize = 10_000;
pub const MAX_ARGUMENTS: usize = 200_000;
pub const MAX_BIGINT_BITS: u64 = 1 << 20;
/// Alive at the same time.
pub const MAX_THREADS: usize = 1_000;

/// A limit that ended a run. The program cannot catch it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Limit {
    Steps(u32),
    Work,
    History,
    Memory,
    Output,
    Threads,
}

impl std::fmt::Display for Limit {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        match *self {
            Limit::Steps(steps) => {
                write!(
                    out,
                    "Stopped at the step limit of {}. Is there a loop that never ends?",
                    grouped(steps as usize)
                )
            }
            Limit::Work => write!(out, "Stopped at the limit on work inside built-in functions."),
            Limit::History => {
                write!(out, "Stopped at the memory limit: the recorded run fills {} MB.", MAX_HISTORY_BYTES >> 20)
            }
            Limit::Memory => {
                write!(out, "Stopped at the memory limit: objects and strings would fill {} MB.", MAX_STORE_BYTES >> 20)
            }
            Limit::Output => write!(out, "Stopped at the output limit of {} characters.", grouped(MAX_OUTPUT as usize)),
            Limit::Threads => write!(out, "Stopped at the limit of {} threads alive at once.", grouped(MAX_THREADS)),
        }
    }
}

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
