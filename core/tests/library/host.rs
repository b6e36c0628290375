//! What Node cannot be the oracle for: the virtual clock, input, endings, what is left out, and what Node 20 lacks.

use crate::run;

const PRINTS: &[(&str, &str)] = &[
    (
        "for (const delay of [3600000, 50, 0, 50.9, 1, NaN]) setTimeout(() => console.log(delay), delay)",
        "0\n1\nNaN\n50\n50.9\n3600000\n",
    ),
    ("const start = Date.now(); setTimeout(() => console.log(Date.now() - start), 5000)", "5000\n"),
    ("setImmediate(() => console.log('immediate')); setTimeout(() => console.log('timeout'))", "timeout\nimmediate\n"),
    (
        "let due; setTimeout(() => due = 1, 9); (function spin() { due ? console.log('ends') : setImmediate(spin) })()",
        "ends\n",
    ),
    (
        "const late = setTimeout(console.log, 30, 'late'); setTimeout(() => late.refresh(), 20); setTimeout(console.log, 40, 40)",
        "40\nlate\n",
    ),
    ("console.log(prompt('name?'), prompt(), prompt(), prompt()); alert(1)", "Ada 36 yes null\n1\n"),
    ("setTimeout(console.log, 0, 'never'); try { process.exit() } finally { console.log('never') }", ""),
    ("process.on('exit', () => { console.log('once'); process.exit() }); process.exit()", "once\n"),
    ("console.log(confirm('sure?'), confirm(), confirm(), confirm())", "false false true false\n"),
    ("console.log(new Date(), Date.now() === Date.now())", "2024-01-01T00:00:00.000Z true\n"),
    ("console.time('t'); setTimeout(() => console.timeEnd('t'), 1500)", "t: 1.500s\n"),
    ("console.error(1); console.warn(2); console.assert(false); console.trace()", ""),
    ("if (require.main === module) console.log(exports === module.exports)", "true\n"),
    ("console.log(typeof Proxy, typeof Reflect, typeof fetch)", "undefined undefined undefined\n"),
    (
        "console.log(Object.groupBy([1, 2, 3], (n) => n % 2))",
        "[Object: null prototype] { '0': [ 2 ], '1': [ 1, 3 ] }\n",
    ),
    ("console.log(Map.groupBy('abc', (_, index) => index > 0))", "Map(2) { false => [ 'a' ], true => [ 'b', 'c' ] }\n"),
    ("const { promise, resolve } = Promise.withResolvers(); promise.then(console.log); resolve(1)", "1\n"),
    (
        "const [a, b] = [new Set([3, 2, 1]), new Set([1, 2, 4, 5])];
         for (const name of ['union', 'intersection', 'difference', 'symmetricDifference']) console.log(...a[name](b));
         console.log(a.isSubsetOf(b), b.isSupersetOf(new Set([4])), a.isDisjointFrom(b), a.isDisjointFrom(new Map()))",
        "3 2 1 4 5\n2 1\n3\n3 4 5\nfalse true false true\n",
    ),
];

/// A program, a part of its message, and the text that is blamed.
const FAILS: &[(&str, &str, &str)] = &[
    ("eval('1')", "eval is not supported", "eval('1')"),
    ("new Function('return 1')", "The Function constructor is not supported", "new Function('return 1')"),
    ("new Proxy({}, {})", "Proxy is not supported", "Proxy"),
    ("Reflect.ownKeys({})", "Reflect is not supported", "Reflect"),
    ("new Intl.NumberFormat()", "Intl is not supported", "Intl"),
    ("/(a)/.test('a'); RegExp.$1", "RegExp.$1 is not supported", "RegExp.$1"),
    ("document.body", "the DOM is not supported", "document"),
    ("new URL('a')", "not to JavaScript, and is not supported", "URL"),
    ("fetch('a')", "the network is not supported", "fetch"),
    ("require('fs')", "importing modules is not supported", "require('fs')"),
    ("process.stdin.on('data', alert)", "prompt() reads", "process.stdin"),
    ("async function f() { await 0; null.next } f(); setTimeout(alert)", "(reading 'next')", "null.next"),
    ("Promise.reject(5).then(alert); setTimeout(alert)", "rejected with the reason \"5\"", "Promise.reject(5)"),
    ("setTimeout(() => { missing }); setTimeout(alert, 5)", "missing is not defined", "missing"),
];

#[test]
fn programs_print_what_is_expected() {
    for &(source, expected) in PRINTS {
        let (output, report) = run(source, "Ada\n36\nyes\n");
        assert_eq!((output.as_str(), report.failure), (expected, None), "{source}");
    }
}

#[test]
fn failures_end_the_run_and_say_why_and_where() {
    let wrong = FAILS.iter().filter_map(|&(source, message, blamed)| {
        let (output, report) = run(source, "");
        let is_right = report.failure.as_ref().is_some_and(|failure| {
            output.is_empty() && failure.message.contains(message) && source[failure.range.clone()] == *blamed
        });
        (!is_right).then(|| format!("{source}: {output:?} {:?}\n", report.failure))
    });
    assert_eq!(wrong.collect::<String>(), "");
}
