//! A built-in that is asked for too much ends the run or throws, and one that is asked for a lot still works.

use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Session};

use crate::run;

/// A program, and a part of the message that it ends with.
const STOPS: &[(&str, &str)] = &[
    ("try { /^(a+)+$/.test('a'.repeat(50) + 'b') } catch {}", "limit on work"),
    ("'a'.repeat(1e6).indexOf('a'.repeat(1e4) + 'b')", "limit on work"),
    ("let a = []; for (let i = 0; i < 40; i++) a = [a, a]; JSON.stringify(a)", "limit on work"),
    ("let a = []; for (let i = 0; i < 40; i++) a = [a, a]; console.dir(a, { depth: null })", "limit on work"),
    ("const n = 7n ** 300000n; while (true) n.toString()", "limit on work"),
    ("console.log(new Array(1e9))", "memory limit"),
    ("new Uint8Array(1e9).fill(1)", "memory limit"),
    ("new Float64Array(1e9)", "Array buffer allocation failed"),
    ("const s = 'a'.repeat(1e5); s.replaceAll('a', s)", "Invalid string length"),
    ("new RegExp('('.repeat(1e5))", "Regular expression too large"),
];

const PRINTS: &[(&str, &str)] = &[
    (
        "console.log(JSON.stringify(structuredClone(JSON.parse('['.repeat(30000) + ']'.repeat(30000)))).length)",
        "60000\n",
    ),
    ("console.log(/^(?:a|(b))*$/.test('ab'.repeat(50000)))", "true\n"),
    ("const bytes = new Uint8Array(1e9); bytes[9e8] = 257; console.log(bytes[9e8])", "1\n"),
];

#[test]
fn too_much_is_stopped_with_a_message() {
    for &(source, expected) in STOPS {
        let mut session = Session::new(Language::JavaScript);
        // Few steps leave the least work, which is reached soonest.
        session.configure(Language::JavaScript, Conditions { max_steps: 1000, ..Conditions::default() });
        session.edit(&[Edit { range: 0..0, insert: source.into() }]);
        let message = session.run().failure.map(|failure| failure.message).unwrap_or_default();
        assert!(message.contains(expected), "{source}: {message}");
    }
}

#[test]
fn deep_and_large_values_work() {
    for &(source, expected) in PRINTS {
        let (output, report) = run(source, "");
        assert_eq!((output.as_str(), report.failure), (expected, None), "{source}");
    }
}

#[test]
fn printing_every_level_of_a_long_list_stops_opening_it() {
    let source = "let list = null; for (let i = 0; i < 20000; i++) list = { list }; console.dir(list, { depth: null })";
    let (output, report) = run(source, "");
    assert_eq!(
        (output.matches("list: {").count(), output.contains("list: [Object]"), report.failure),
        (400, true, None)
    );
}
