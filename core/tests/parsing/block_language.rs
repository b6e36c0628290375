//! What the block language accepts, what that means, and what it says about the rest.

use std::collections::BTreeSet;

use rondo_core::history::Stream;
use rondo_core::lang::{Edit, Language};
use rondo_core::session::{Conditions, Session, Status};

use crate::messages::{assert_fixes, assert_reports};
use crate::parse_as;

#[test]
fn valid_programs() {
    let programs = [
        include_str!("programs/tickets.par"),
        "",
        "skip",
        "begin var b1; b1 = 1; end",
        "begin b1 proc p1() is call p1() end; skip end // labels are optional",
        "begin b1 var x; if (x) + 1 > 0 && !(x != 2) then skip; skip fi remove x end",
    ];
    for text in programs {
        let mut document = parse_as(Language::Par, text);
        assert_reports(&document, &[]);
        assert!(document.program().is_some());
    }
}

#[test]
fn mistakes() {
    let cases = [
        ("begin b1\n  var x;\n  x = 1\n", "1:1", "begin b1", "needs a matching `end`"),
        ("begin var x;\n  if x > 0 then skip else skip\nend", "2:3", "if", "needs a matching `fi`"),
        ("begin var x;\n  x = 1\n  x = 2\nend", "2:7", "1", "Expected `;`"),
        ("begin var x; while x do skip od end", "1:22", "do", "a comparison"),
        ("par a1 skip rap", "1:13", "rap", "at least two branches"),
        ("begin skip; var x; skip end", "1:13", "var", "just after a `begin`"),
        ("begin var x; x = y end", "1:18", "y", "not declared"),
        ("begin proc p() is y = 1 end begin var y; call p() end end", "1:19", "y", "not declared"),
        ("begin var x; var x; skip end", "1:18", "x", "already been declared"),
        ("begin var x; begin skip remove x; end end", "1:32", "x", "not a variable of this block"),
        ("begin var x; proc p() is skip end x = {c1 p()} end", "1:43", "p", "has no value"),
        ("begin proc p(n) is skip end call c1 p() end", "1:37", "p", "needs an argument"),
        ("begin var x; x = 9007199254740992 end", "1:18", "9007199254740992", "largest integer"),
    ];
    for (text, place, marked, words) in cases {
        assert_reports(&parse_as(Language::Par, text), &[(place, marked, words)]);
    }
}

#[test]
fn fixes() {
    let cases = [
        ("begin var x; x = 2 × 3 end", "begin var x; x = 2 * 3 end"),
        ("begin var x; if x = 1 then skip fi end", "begin var x; if x == 1 then skip fi end"),
        ("begin var x; whlie x > 1 do skip od end", "begin var x; while x > 1 do skip od end"),
        ("begin var total; totl = 1 end", "begin var total; total = 1 end"),
    ];
    for (text, fixed) in cases {
        assert_fixes(Language::Par, text, fixed);
    }
}

/// What the program prints under each of these many seeds.
fn outputs(text: &str, seeds: u64) -> BTreeSet<String> {
    let mut session = Session::new(Language::Par);
    session.edit(&[Edit { range: 0..0, insert: text.to_owned() }]);
    let output = |seed| {
        session.configure(Language::Par, Conditions { seed, ..Conditions::default() });
        let report = session.run();
        assert_eq!(report.status, Status::Finished, "{text}: {:?}", report.failure);
        session.playback().unwrap().output(Stream::Out)
    };
    (0..seeds).map(output).collect()
}

#[test]
fn sequential_programs() {
    let cases = [
        ("begin var b; var a; a = 2 + 3 * -4 - 1 remove a; remove b; end", "b = 0\na = -11\n"),
        ("begin var x; x = 0 * -1 end", "x = 0\n"),
        ("begin skip end", ""),
        ("begin var x; x = 1 end; begin var y; skip end", "x = 1\ny = 0\n"),
        ("begin var x; while x <= 4 && !(x == 3) do x = x + 1 od end", "x = 3\n"),
        // An inner variable hides the outer one, and starts at 0 each time.
        ("begin var x; var n; while n < 3 do begin var x; x = x + 1; n = n + x end od end", "x = 0\nn = 3\n"),
        // By value.
        ("begin var x; proc p(n) is n = n + 1 end x = 5; call p(x) end", "x = 5\n"),
        // Lexically: `p` does not see its caller's `x`.
        ("begin var x; proc p() is x = 7 end begin var x; call p() end end", "x = 7\n"),
        // The result is a variable, apart from the function of the same name.
        ("begin var y; func sum(n) is if n > 0 then sum = n + {sum(n - 1)} fi return y = {sum(4)} end", "y = 10\n"),
        (
            "begin var y; proc down(n) is if n != 0 then call count(n) fi end \
             proc count(n) is y = y + 1; call down(n - 1) end call down(3) end",
            "y = 3\n",
        ),
        (
            "begin var this; var arguments; func undefined() is undefined = this + 1 return arguments = {undefined()} end",
            "this = 0\narguments = 1\n",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(outputs(text, 1), BTreeSet::from([expected.to_owned()]), "{text}");
    }
}

#[test]
fn branches_interleave_and_are_waited_for() {
    let text = "begin var x; par x = x + 1 || par x = x + 10 || skip rap rap; x = x * 2 end";
    assert_eq!(outputs(text, 200), ["x = 2\n", "x = 20\n", "x = 22\n"].map(String::from).into());
}
