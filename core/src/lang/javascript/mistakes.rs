//! Messages for the mistakes that beginners make most, and for habits from other languages.

use super::grammar::terminal;
use super::words;
use crate::lang::diagnostic::Diagnostic;
use crate::lang::explain::misspelt_keyword;
use crate::lang::{lines, lookalikes, nearest_name};
use crate::syntax::{Stuck, Token};

pub const AWAIT_OUTSIDE: &str = "`await` works only inside an `async` function. At the top level, put the code in \
    `async function main() { … }` and call `main()`.";
pub const NEEDS_BLOCK: &str = "A declaration cannot stand alone here. Put it in a block, between `{` and `}`.";
const NO_MODULES: &str =
    "Rondo leaves out `import`: a program is one file, and cannot load modules. Paste the code that you need instead.";
const STATEMENT_KEYWORDS: [&str; 11] =
    ["let", "const", "var", "function", "class", "return", "new", "throw", "typeof", "async", "else"];
const BLOCK_KEYWORDS: [&str; 8] = ["if", "else", "for", "while", "switch", "function", "try", "catch"];
const TYPE_NAMES: [&str; 9] = ["int", "long", "float", "double", "char", "bool", "boolean", "String", "auto"];

/// The message for a token at which the lexer had to guess.
pub fn flaw(text: &str, token: Token) -> Diagnostic {
    let source = &text[token.range()];
    let first = token.start..token.start + 1;
    match source.as_bytes() {
        [quote @ (b'"' | b'\''), ..] => {
            let quote = char::from(*quote);
            if let Some((at, curly)) =
                source.char_indices().rfind(|&(_, c)| lookalikes::straight_quote(c) == Some(quote))
            {
                return lookalikes::straighten(text, Token { end: token.start + at + curly.len_utf8(), ..token });
            }
            let message = format!("This string is never closed: it needs a second `{quote}` on the same line.");
            Diagnostic::error(token.range(), message)
        }
        [b'`' | b'}', ..] => {
            Diagnostic::error(first, "This template string is never closed: it needs a backquote at its end.")
        }
        [b'/', b'*', ..] => {
            Diagnostic::error(token.start..token.start + 2, "This comment is never closed: it needs a matching `*/`.")
        }
        [b'/', ..] => Diagnostic::error(
            first,
            "Expected a value here. If this `/` starts a regular expression, it needs a second `/`.",
        ),
        [b'#', ..] => {
            Diagnostic::error(first, "A comment starts with `//` in JavaScript, not with `#`.").replacing("//")
        }
        _ => lookalikes::explain(text, token),
    }
}

pub fn recognise(text: &str, stuck: &Stuck) -> Option<Diagnostic> {
    let previous = stuck.previous.filter(|previous| lines::is_one_line(text, previous.end..stuck.token.start));
    previous
        .and_then(|previous| after_word(text, stuck, previous))
        .or_else(|| at_token(text, stuck))
        .or_else(|| misspelt_block_keyword(text, stuck))
}

/// The mistake is the token before the one that does not fit.
fn after_word(text: &str, stuck: &Stuck, previous: Token) -> Option<Diagnostic> {
    let error = |message: &str| Diagnostic::error(previous.range(), message);
    let removing = |message: String| error(&message).with_edit("Remove it", previous.start..stuck.token.start, "");
    let (word, next) = (&text[previous.range()], &text[stuck.token.range()]);
    let is_name = previous.terminal == terminal!("IDENTIFIER");
    let is_key = previous.terminal == terminal!("RESERVED_WORD") || is_name;
    let is_key = is_key && !stuck.expected.contains(&terminal!("."));
    let before_operand = next.starts_with(|c: char| c.is_alphanumeric() || "_$\"'".contains(c));
    Some(match word {
        "await" if is_name => top_level_await(previous),
        "yield" if is_name => error("`yield` works only inside a generator, which is declared with `function*`."),
        "export" if next == "*" => error(NO_MODULES),
        "}" if next == "from" => Diagnostic::error(stuck.token.range(), NO_MODULES),
        "from" if stuck.token.terminal == terminal!("STRING") => error(NO_MODULES),
        "-" if next == ">" && previous.end == stuck.token.start => Diagnostic::error(
            previous.start..stuck.token.end,
            "An arrow function is written with `=>`, and a property with `.`.",
        ),
        "=" if matches!(next, "<" | "!") && previous.end == stuck.token.start => {
            let meant = format!("{next}=");
            Diagnostic::error(previous.start..stuck.token.end, format!("This operator is written `{meant}`."))
                .replacing(&meant)
        }
        _ if !before_operand => return None,
        "function" | "let" | "const" | "var" if is_key => {
            removing(format!("Members of a class or object are written without `{word}`."))
        }
        _ if !is_name => return None,
        "public" | "private" | "protected" => {
            removing(format!("JavaScript has no `{word}`. Members are public, unless their name starts with `#`."))
        }
        "let" => error(NEEDS_BLOCK),
        "def" | "fn" | "func" | "fun" => {
            error("A function is declared with `function` in JavaScript.").replacing("function")
        }
        "not" => error("JavaScript writes `not` as `!`.").replacing("!"),
        _ if TYPE_NAMES.contains(&word) => {
            error(&format!("JavaScript has no type names such as `{word}`. Declare a variable with `let` or `const`."))
                .replacing("let")
        }
        _ => misspelt_keyword(text, previous.range(), nearest_name(word, STATEMENT_KEYWORDS)?),
    })
}

fn at_token(text: &str, stuck: &Stuck) -> Option<Diagnostic> {
    let Stuck { token, previous, expected, open, .. } = stuck;
    let error = |message: &str| Diagnostic::error(token.range(), message);
    let word = &text[token.range()];
    let previous_word = previous.map_or("", |previous| &text[previous.range()]);
    let names_something = matches!(previous_word, "let" | "const" | "var" | "function" | "class")
        && previous.is_some_and(|previous| lines::is_one_line(text, previous.end..token.start));
    let innermost: Vec<_> = open.iter().map(|token| token.terminal).collect();
    let at_statement = expected.contains(&terminal!("if"));
    Some(match word {
        _ if names_something && words::reserved(word).is_some() => {
            error(&format!("`{word}` is a keyword, so it cannot be used as a name. Pick another."))
        }
        _ if names_something && token.terminal == terminal!("NUMBER") => error("A name cannot start with a digit."),
        "import" => error(NO_MODULES),
        "await" if previous_word == "for" => top_level_await(*token),
        "throw" if at_statement => error("What is thrown must start on the same line as `throw`."),
        "=>" if token.terminal != terminal!("=>") => {
            error("`=>` must be on the same line as the parameters before it.")
        }
        "=>" => error("`=>` must follow the parameters of an arrow function. \"Greater or equal\" is written `>=`."),
        "else" => error("This `else` has no `if` just before it. Look for a stray `;`, or for missing `{` and `}`."),
        "catch" | "finally" if at_statement => error(&format!("This `{word}` has no `try` block just before it.")),
        "case" | "default" if at_statement => error(&format!("`{word}` works only directly inside a `switch`.")),
        "and" => error("JavaScript writes `and` as `&&`.").replacing("&&"),
        "or" => error("JavaScript writes `or` as `||`.").replacing("||"),
        ":" if previous.is_some_and(|name| name.terminal == terminal!("IDENTIFIER")) => match innermost[..] {
            [
                ..,
                terminal!("let") | terminal!("const") | terminal!("var") | terminal!("("),
                terminal!("IDENTIFIER"),
            ] => error("JavaScript has no type annotations or named arguments, so no `:` can stand here."),
            _ => return None,
        },
        "," if expected.contains(&terminal!("static")) => {
            error("Members of a class have no commas between them.").with_edit("Remove it", token.range(), "")
        }
        _ if is_comma_in_for(text, stuck) => {
            error("The three parts in the head of a `for` loop have `;` between them.")
        }
        _ => return None,
    })
}

fn is_comma_in_for(text: &str, stuck: &Stuck) -> bool {
    let head = stuck.open.iter().rposition(|token| token.terminal == terminal!("("));
    head.and_then(|head| stuck.open.get(head.checked_sub(1)?)).is_some_and(|keyword| {
        let so_far = &text[keyword.end..stuck.token.start];
        keyword.terminal == terminal!("for")
            && stuck.expected.contains(&terminal!(";"))
            && so_far.contains(',')
            && !so_far.contains([';', ')'])
    })
}

/// `If (x) {` reads as a call until the brace.
fn misspelt_block_keyword(text: &str, stuck: &Stuck) -> Option<Diagnostic> {
    let line = lines::around(text, stuck.token.start).start..stuck.token.start;
    let code = text[line.clone()].trim_start_matches(|c: char| c.is_whitespace() || c == '}');
    let word = code.split(|c: char| !c.is_alphabetic()).next()?;
    let start = line.end - code.len();
    if !matches!(&text[stuck.token.range()], "{" | ";") || words::reserved(word).is_some() {
        return None;
    }
    let meant = match word {
        "elif" | "elsif" | "elseif" => "else if",
        _ if &text[stuck.token.range()] == ";" => nearest_name(word, ["for"])?,
        _ => nearest_name(word, BLOCK_KEYWORDS)?,
    };
    Some(misspelt_keyword(text, start..start + word.len(), meant))
}

fn top_level_await(token: Token) -> Diagnostic {
    Diagnostic::error(token.range(), AWAIT_OUTSIDE)
}
