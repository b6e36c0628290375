//! Keywords, and the names that the language treats specially.

use super::grammar::terminal;
use crate::lang::ir;
use crate::lang::names::{Names, Symbol};
use crate::syntax::Terminal;

/// The terminal of a word that can never be a variable, in its usual role.
pub fn reserved(word: &str) -> Option<Terminal> {
    Some(match word {
        "break" => terminal!("break"),
        "case" => terminal!("case"),
        "catch" => terminal!("catch"),
        "class" => terminal!("class"),
        "const" => terminal!("const"),
        "continue" => terminal!("continue"),
        "debugger" => terminal!("debugger"),
        "default" => terminal!("default"),
        "delete" | "typeof" | "void" => terminal!("UNARY_OPERATOR"),
        "do" => terminal!("do"),
        "else" => terminal!("else"),
        "enum" | "import" => terminal!("RESERVED_WORD"),
        "export" => terminal!("export"),
        "extends" => terminal!("extends"),
        "false" | "null" | "true" => terminal!("CONSTANT"),
        "finally" => terminal!("finally"),
        "for" => terminal!("for"),
        "function" => terminal!("function"),
        "if" => terminal!("if"),
        "in" => terminal!("in"),
        "instanceof" => terminal!("instanceof"),
        "new" => terminal!("new"),
        "return" => terminal!("return"),
        "super" => terminal!("super"),
        "switch" => terminal!("switch"),
        "this" => terminal!("this"),
        "throw" => terminal!("throw"),
        "try" => terminal!("try"),
        "var" => terminal!("var"),
        "while" => terminal!("while"),
        "with" => terminal!("with"),
        _ => return None,
    })
}

pub const THIS: Symbol = Symbol(0);
pub const NEW_TARGET: Symbol = Symbol(1);
pub const CALLEE: Symbol = Symbol(2);
pub const ARGUMENTS: Symbol = Symbol(3);
pub const EVAL: Symbol = Symbol(4);
pub const AWAIT: Symbol = Symbol(5);
pub const YIELD: Symbol = Symbol(6);
pub const LET: Symbol = Symbol(7);

/// In the order of the constants above. From `yield` on, strict mode reserves them.
const SPECIAL: [&str; 15] = [
    ir::THIS,
    ir::NEW_TARGET,
    ir::CALLEE,
    "arguments",
    "eval",
    "await",
    "yield",
    "let",
    "implements",
    "interface",
    "package",
    "private",
    "protected",
    "public",
    "static",
];

pub fn intern_special(names: &mut Names) {
    for name in SPECIAL {
        names.intern(name);
    }
}

pub fn is_special(symbol: Symbol) -> bool {
    (symbol.0 as usize) < SPECIAL.len()
}

pub fn is_reserved_when_strict(symbol: Symbol) -> bool {
    symbol >= YIELD && is_special(symbol)
}
