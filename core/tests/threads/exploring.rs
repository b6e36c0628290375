//! Explore on the classics, and on what its reductions are for.

use rondo_core::explore::{Budget, Verdict};
use rondo_core::session::{Conditions, Status};
use rondo_core::views::threads::Exploration;

use crate::{Bench, conditions};

/// What finished runs print, with spaces for line breaks, and the status of the others.
fn summary(exploration: &Exploration) -> String {
    let outcomes = exploration.outcomes.iter().map(|outcome| match outcome.status {
        Status::Finished => outcome.output.trim_end().replace('\n', " "),
        status => format!("{status:?}"),
    });
    outcomes.collect::<Vec<_>>().join(" | ")
}

fn races(exploration: &Exploration) -> String {
    let races = exploration.races.iter().map(|race| format!("{} {}-{}", race.name, race.lines[0], race.lines[1]));
    races.collect::<Vec<_>>().join(", ")
}

const TWO_SELLERS: &str = "begin b1
    var left;
    proc p1 sell() is
        begin b2
            var busy;
            busy = 1;
            while busy == 1 do
                if left > 0 then left = left - 1 else busy = 0 fi
            od
            remove busy;
        end
    end
    left = 3;
    par a1 call c1 sell() || call c2 sell() rap
    remove left;
end";

const DISTURBED_FACTORIAL: &str = "begin b1
    var result;
    func f1 product(n) is
        par a1
            begin b2
                var below;
                if n > 0 then below = n - 1; product = n * {c1 product(below)} else product = 1 fi
                remove below;
            end
        ||  if n > 1 then n = n - 1 else skip fi
        rap
    return
    result = {c2 product(3)}
    remove result;
end";

/// A program, its outcomes, its races, and a bound on the states that it may take.
const CASES: &[(&str, &str, &str, u32)] = &[
    (TWO_SELLERS, "left = 0 | left = -1", "left 8-8", 2000),
    (DISTURBED_FACTORIAL, "result = 2 | result = 3 | result = 4 | result = 6", "n 7-10", 2000),
    ("console.log('alone')", "alone", "", 2),
    ("let n = 0; const add = () => { for (let i = 0; i < 3; i++) n++; }; par(add, add, add); console.log(n)",
     "2 | 3 | 4 | 5 | 6 | 7 | 8 | 9", "n 1-1", 10_000),
    ("par(() => console.log('a'), () => { console.log('b'); console.log('c'); })", "a b c | b a c | b c a", "", 50),
    // The place in an array is a loop's counter, and must tell states apart.
    ("let n = 0; const add = () => { for (const one of [1, 1]) n += one; }; par(add, add); console.log(n)",
     "2 | 3 | 4", "n 1-1", 200),
    ("const seen = {}; let made = 0;\nconst once = () => { if (!seen.it) { seen.it = true; acquire(0); made++; release(0); } };
      par(once, once); console.log(made)", "1 | 2", "it 2-2", 200),
    ("const m = new Map([['k', 0]]); const add = () => m.set('k', m.get('k') + 1); par(add, add); console.log(m.get('k'))",
     "1 | 2", "m['k'] 1-1", 100),
    ("const q = []; par(() => q.push(1),\n() => q.push(2)); console.log(q.join(''))", "12 | 21", "q.length 1-2, q[0] 1-2", 50),
    ("class C { #n = 0; add() { this.#n++; } get n() { return this.#n; } }
      const c = new C(); par(() => c.add(), () => c.add()); console.log(c.n)", "1 | 2", "#n 1-1", 100),
    ("const a = new Int32Array(2); par(() => a[1]++, () => a[1]++); console.log(a[1])", "1 | 2", "a[1] 1-1", 100),
    ("const a = [1, 1]; console.log(par(() => a.map((x) => x).join(''),\n() => { a[0] = 2; a[1] = 2; })[0])",
     "11 | 12 | 21 | 22", "a[0] 1-2", 100),
    ("let x = 0; par(() => { x = 1; throw 0; },\n() => { if (x) console.log('seen'); })", "Threw | Threw", "x 1-2", 100),
    // The library's own queues are shared too, but are not the learner's to be told about.
    ("const later = (n) => () => queueMicrotask(() => console.log(n)); par(later(1), later(2))", "1 2 | 2 1", "", 100),
    // Spin loops.
    ("const up = [false, false];\nconst enter = (me) => () => { up[me] = true; while (up[1 - me]); up[me] = false; };
      par(enter(0), enter(1)); console.log('through')", "Limit | through", "up[0] 2-2", 200),
    ("const up = [false, false]; const meet = (me) => () => { up[me] = true;\nwhile (!up.every((it) => it)); };
      par(meet(0), meet(1)); console.log('met')", "met", "up[0] 1-2", 500),
    ("let ready = false; par(() => { while (Math.random() < 0.9); ready = true; },\n() => { while (!ready); }); console.log(1)",
     "1", "ready 1-2", 100),
    ("while (Math.random() < 0.9999); console.log('out')", "out", "", 50),
    ("while (true);", "Limit", "", 20),
    // Threads that keep to themselves, to a lock, or to their own pair or phase.
    ("const sums = Array(12).fill(0); const work = (me) => () => { for (let i = 0; i < 500; i++) sums[me] += 1; };
      par(...sums.map((_, me) => work(me))); console.log(sums.reduce((a, b) => a + b))", "6000", "", 100),
    ("let n = 0; const add = () => { for (let i = 0; i < 3; i++) { acquire(0); n++; n++; release(0); } };
      par(add, add, add, add); console.log(n)", "24", "", 1500),
    ("const pair = () => { let n = 0; const add = () => { n++; }; par(add, add); return n; };
      console.log(Math.min(...par(pair, pair, pair, pair, pair, pair)))", "1 | 2", "n 1-1", 3000),
    ("const sort = (a, from, to) => { if (to - from < 2) return; const middle = (from + to) >> 1;
        par(() => sort(a, from, middle), () => sort(a, middle, to));
        a.slice(from, to).sort((x, y) => x - y).forEach((x, i) => { a[from + i] = x; }); };
      const a = [9, 4, 7, 1, 8, 2, 6, 3, 5, 0]; sort(a, 0, 10); console.log(a.join(''))", "0123456789", "", 100),
    ("const eat = (i) => () => { acquire(i); acquire((i + 1) % 6); release(i); release((i + 1) % 6); };
      par(...[0, 1, 2, 3, 4, 5].map(eat)); console.log('fed')", "Deadlock | fed", "", 3000),
];

#[test]
fn searches_are_complete_exact_and_small() {
    for &(text, outcomes, raced, most_states) in CASES {
        let found = Bench::of(text).explore();
        let facts = (found.verdict, summary(&found), races(&found));
        assert_eq!(facts, (Some(Verdict::Complete), outcomes.into(), raced.into()), "{text}");
        assert!(found.states <= most_states, "{} states for\n{text}", found.states);
    }
}

#[test]
fn a_lost_update_takes_one_preemption() {
    let found = Bench::of("let n = 0; const add = () => { n++; n++; }; par(add, add); console.log(n)").explore();
    let turns = |outcome: usize| found.outcomes[outcome].schedule.0.len();
    assert_eq!(summary(&found), "2 | 3 | 4");
    assert!(turns(0) <= 4 && turns(1) <= 5 && turns(2) <= 3, "{:?}", found.outcomes);
}

#[test]
fn a_search_that_is_cut_short_says_so_and_has_seen_whole_runs() {
    let counting =
        "let go = false, turns = 0; par(() => { while (!go) turns++; }, () => { go = true; }); console.log(turns)";
    let found = Bench::of(counting).explore_within(2000);
    assert_eq!((found.verdict, found.states), (Some(Verdict::Stopped(Budget::States)), 2000));
    assert!(summary(&found).starts_with("0 | 1 | 2"), "{}", summary(&found));

    let endless = "let n = 0; par(() => { for (;;) n++; }, () => console.log('once'))";
    let found = Bench::new(endless, Conditions { max_steps: 20_000, ..conditions(0, "") }).explore_within(2000);
    assert_eq!((found.verdict, found.outcomes[0].status), (Some(Verdict::Stopped(Budget::Run)), Status::Limit));
}

#[test]
fn a_search_leaves_the_run_as_it_was() {
    let mut bench = Bench::of("const box = { n: 0 }; const add = () => { box.n++; }; par(add, add); console.log(box)");
    let before: Vec<_> = (0..8).map(|step| bench.viewer().graph(step, None)).collect();
    for step in (0..8).rev() {
        bench.viewer().explore(1000, 100, 0);
        assert_eq!(bench.viewer().graph(step, None), before[step as usize]);
    }
    assert_eq!(summary(&bench.explore_within(1000)), "{ n: 1 } | { n: 2 }");
}
