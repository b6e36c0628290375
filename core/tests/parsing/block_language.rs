//! What the block language accepts, and what it says about the rest.

use rondo_core::lang::Language;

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
