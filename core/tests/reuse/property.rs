//! Generated programs under generated series of edits, some of them broken, cancelled or cut short by the step limit.

use rondo_core::limits::Limit;
use rondo_core::session::{Conditions, Status};

use crate::generator::{Program, Random};
use crate::{retype, session, update};

const EDITS_IN_A_SERIES: usize = 25;

#[derive(Default, Debug)]
struct Tally {
    edits: usize,
    finished: usize,
    /// Series that were cut short by the limit on work in built-ins, of which a replay uses less than a fresh run.
    out_of_work: usize,
    steps: u64,
    executed: u64,
}

fn series(seed: u64, tally: &mut Tally) {
    let mut random = Random(seed);
    let max_steps = [700, 20_000, 20_000, 20_000][random.below(4)];
    let mut session = session(&Conditions { seed, max_steps, ..Conditions::default() });
    let mut program = Program::new(&mut random);
    for edit in 0..=EDITS_IN_A_SERIES {
        let before = session.text().to_owned();
        let next = program.edited(&mut random);
        let text = next.text();
        match random.below(12) {
            0 => {
                let cut = random.below(text.len() - 3);
                retype(&mut session, &format!("{}{}", &text[..cut], &text[cut + 3..]));
                session.advance(1 << 20);
            }
            1 => {
                retype(&mut session, &next.edited(&mut random).text());
                session.advance(random.below(300) as u64);
            }
            _ => {}
        }
        let sample = |steps: u32| (0..4).map(|_| random.below(steps as usize + 1) as u32).chain([steps]).collect();
        let report = match update(&mut session, &text, sample) {
            Ok(report) => report,
            Err(_) if runs_out_of_work(&text, session.conditions()) => return tally.out_of_work += 1,
            Err(fault) => panic!("seed {seed}, edit {edit}: {fault}\n--- before\n{before}\n--- after\n{text}"),
        };
        assert_ne!(report.status, Status::SyntaxError, "{:?} in\n{text}", report.failure);
        if edit > 0 {
            tally.edits += 1;
            tally.finished += usize::from(report.status == Status::Finished);
            tally.steps += u64::from(report.stats.steps);
            tally.executed += u64::from(report.stats.executed);
        }
        // A version that fails is more often taken back, as a learner would.
        if random.below(4) < if report.status == Status::Finished { 3 } else { 2 } {
            program = next;
        }
    }
}

fn runs_out_of_work(text: &str, conditions: &Conditions) -> bool {
    let mut fresh = session(conditions);
    retype(&mut fresh, text);
    fresh.run().failure.is_some_and(|failure| failure.message == Limit::Work.to_string())
}

/// `RONDO_EDITS` and `RONDO_SEED` ask for a longer run, or for another one.
#[test]
fn generated_edits_equal_fresh_runs() {
    let setting = |name, default| std::env::var(name).map_or(default, |value| value.parse().unwrap());
    let mut tally = Tally::default();
    for seed in (setting("RONDO_SEED", 1)..).take(setting("RONDO_EDITS", 1000) as usize / EDITS_IN_A_SERIES) {
        series(seed, &mut tally);
    }
    println!("{tally:?}");
    assert!(tally.out_of_work <= tally.edits / 1000, "too many series are cut short: {tally:?}");
    assert!(tally.finished > tally.edits / 4, "too few programs finish to test much: {tally:?}");
    assert!(tally.executed < tally.steps / 2, "too little is reused to test much: {tally:?}");
}
