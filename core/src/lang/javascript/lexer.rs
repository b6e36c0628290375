//! Reads one token, and decides among the roles that its spelling can have by asking what the parser accepts.
//!
//! All of JavaScript's lexical exceptions are here: inserted semicolons, regular expression or division, template
//! tails, contextual keywords, and the places where a line break matters.

use super::grammar::{ASYNC, GENERATOR, terminal};
use super::scanner::{End, Scanner};
use super::{literals, words};
use crate::lang::lookalikes;
use crate::syntax::{Lexeme, Probe, Terminal, Token};

pub fn lex(text: &str, position: usize, probe: Probe) -> Lexeme {
    let scanner = Scanner::new(text);
    let (start, new_line) = scanner.skip_blanks(position);
    let lexer = Lexer { scanner, probe, start, new_line };
    let (terminal, end) = lexer.token();
    let examined = lexer.scanner.examined();
    let may_end_statement = new_line || terminal == terminal!("}") || terminal == terminal!("END");
    if may_end_statement && !probe.accepts(terminal) && probe.accepts(terminal!("INSERTED_SEMICOLON")) {
        let token = Token { terminal: terminal!("INSERTED_SEMICOLON"), start: position, end: position };
        return Lexeme { token, examined, flawed: false };
    }
    let (Ok(token_end) | Err(token_end)) = end;
    Lexeme { token: Token { terminal, start, end: token_end }, examined: examined.max(token_end), flawed: end.is_err() }
}

struct Lexer<'a> {
    scanner: Scanner<'a>,
    probe: Probe<'a>,
    start: usize,
    /// A line ended since the last token.
    new_line: bool,
}

impl Lexer<'_> {
    /// `first` if the parser accepts it.
    fn prefer(&self, first: Terminal, otherwise: Terminal) -> Terminal {
        if self.probe.accepts(first) { first } else { otherwise }
    }

    fn token(&self) -> (Terminal, End) {
        let Self { scanner, start, .. } = self;
        let start = *start;
        match scanner.byte(start) {
            0 if start == scanner.text.len() => (terminal!("END"), Ok(start)),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' | b'\\' | 0x80.. => self.word(),
            b'0'..=b'9' => (terminal!("NUMBER"), Ok(scanner.number(start))),
            b'.' if scanner.byte(start + 1).is_ascii_digit() => (terminal!("NUMBER"), Ok(scanner.number(start))),
            b'"' | b'\'' => (terminal!("STRING"), scanner.string(start)),
            b'`' => self.template(terminal!("TEMPLATE_HEAD"), terminal!("TEMPLATE")),
            b'}' if self.probe.accepts(terminal!("TEMPLATE_TAIL")) => {
                self.template(terminal!("TEMPLATE_MIDDLE"), terminal!("TEMPLATE_TAIL"))
            }
            b'/' if scanner.byte(start + 1) == b'*' => (Terminal::INVALID, Err(scanner.line_end(start))),
            b'/' if !self.probe.accepts(terminal!("/")) && self.probe.accepts(terminal!("REGEXP")) => {
                (terminal!("REGEXP"), scanner.regexp(start))
            }
            b'#' => match scanner.word(start + 1) {
                (end, _) if end > start + 1 => (terminal!("PRIVATE_NAME"), Ok(end)),
                _ => (Terminal::INVALID, Err(scanner.line_end(start))),
            },
            _ => {
                self.punctuation().map_or_else(|| self.stranger(), |(terminal, length)| (terminal, Ok(start + length)))
            }
        }
    }

    fn template(&self, continued: Terminal, finished: Terminal) -> (Terminal, End) {
        let end = self.scanner.template(self.start);
        (if end.is_ok_and(|end| self.scanner.byte(end - 1) == b'{') { continued } else { finished }, end)
    }

    fn punctuation(&self) -> Option<(Terminal, usize)> {
        let byte = |index| self.scanner.byte(self.start + index);
        let run = |most| (0..most).take_while(|&index| byte(index) == byte(0)).count();
        let operator = |terminal, length| match byte(length) {
            b'=' => (terminal!("COMPOUND_ASSIGN"), length + 1),
            _ => (terminal, length),
        };
        Some(match byte(0) {
            b'(' => (terminal!("("), 1),
            b')' => (terminal!(")"), 1),
            b'[' => (terminal!("["), 1),
            b']' => (terminal!("]"), 1),
            b'{' => {
                let roles = [terminal!("EXPORT_BRACE"), terminal!("{"), terminal!("OBJECT_BRACE")];
                (roles.into_iter().find(|&role| self.probe.accepts(role)).unwrap_or(terminal!("{")), 1)
            }
            b'}' => (terminal!("}"), 1),
            b',' => (terminal!(","), 1),
            b';' => (terminal!(";"), 1),
            b':' => (terminal!(":"), 1),
            b'.' if run(3) == 3 => (terminal!("..."), 3),
            b'.' => (terminal!("."), 1),
            b'=' if byte(1) == b'>' => (if self.new_line { Terminal::INVALID } else { terminal!("=>") }, 2),
            b'=' | b'!' if byte(1) == b'=' => (terminal!("EQUALITY"), 2 + usize::from(byte(2) == b'=')),
            b'=' => (terminal!("="), 1),
            b'!' | b'~' => (terminal!("UNARY_OPERATOR"), 1),
            b'<' | b'>' => match run(if byte(0) == b'<' { 2 } else { 3 }) {
                1 => (terminal!("COMPARISON"), 1 + usize::from(byte(1) == b'=')),
                length => operator(terminal!("SHIFT"), length),
            },
            b'+' | b'-' if run(2) == 2 && self.new_line => (terminal!("PREFIX"), 2),
            b'+' | b'-' if run(2) == 2 => (self.prefer(terminal!("POSTFIX"), terminal!("PREFIX")), 2),
            b'+' => operator(terminal!("+"), 1),
            b'-' => operator(terminal!("-"), 1),
            b'*' if run(2) == 2 => operator(terminal!("**"), 2),
            b'*' => operator(terminal!("*"), 1),
            b'/' => operator(terminal!("/"), 1),
            b'%' => operator(terminal!("%"), 1),
            b'^' => operator(terminal!("^"), 1),
            b'&' if run(2) == 2 => operator(terminal!("&&"), 2),
            b'&' => operator(terminal!("&"), 1),
            b'|' if run(2) == 2 => operator(terminal!("||"), 2),
            b'|' => operator(terminal!("|"), 1),
            b'?' if run(2) == 2 => operator(terminal!("??"), 2),
            b'?' if byte(1) == b'.' && !byte(2).is_ascii_digit() => (terminal!("?."), 2),
            b'?' => (terminal!("?"), 1),
            _ => return None,
        })
    }

    /// A character that JavaScript does not have is taken for the one that it looks like.
    #[cold]
    fn stranger(&self) -> (Terminal, End) {
        let c = self.scanner.character(self.start).unwrap_or_default();
        if lookalikes::straight_quote(c).is_some() {
            self.scanner.line_end(self.start);
            return (terminal!("STRING"), Err(lookalikes::end_of_quoted(self.scanner.text, self.start)));
        }
        let guess = lookalikes::plain_form(c).map(|(plain, _)| {
            Lexer { scanner: Scanner::new(&plain), start: 0, probe: self.probe, new_line: self.new_line }.token().0
        });
        (guess.unwrap_or(Terminal::INVALID), Err(self.start + c.len_utf8()))
    }

    fn word(&self) -> (Terminal, End) {
        let (end, escaped) = self.scanner.word(self.start);
        let word = &self.scanner.text[self.start..end];
        let terminal = if word.is_empty() {
            return self.stranger();
        } else if escaped {
            words::reserved(&literals::name(word)).map_or(terminal!("IDENTIFIER"), |_| terminal!("RESERVED_WORD"))
        } else if let Some(keyword) = words::reserved(word) {
            let keyword = self.role_of_keyword(keyword, end);
            if self.probe.accepts(keyword) { keyword } else { self.prefer(terminal!("RESERVED_WORD"), keyword) }
        } else {
            self.contextual_keyword(word, end).unwrap_or(terminal!("IDENTIFIER"))
        };
        (terminal, Ok(end))
    }

    fn ends_line(&self, end: usize) -> bool {
        self.scanner.skip_blanks(end).1
    }

    fn role_of_keyword(&self, keyword: Terminal, end: usize) -> Terminal {
        match keyword {
            terminal!("function") => self.prefer(terminal!("FUNCTION_STATEMENT"), keyword),
            terminal!("class") => self.prefer(terminal!("CLASS_STATEMENT"), keyword),
            terminal!("in") => self.prefer(terminal!("FOR_IN"), keyword),
            terminal!("break") | terminal!("continue") if self.ends_line(end) => terminal!("JUMP_AT_LINE_END"),
            terminal!("return") if self.ends_line(end) => terminal!("RETURN_AT_LINE_END"),
            terminal!("throw") if self.ends_line(end) => Terminal::INVALID,
            _ => keyword,
        }
    }

    fn contextual_keyword(&self, word: &str, end: usize) -> Option<Terminal> {
        let accepted = |terminal| self.probe.accepts(terminal).then_some(terminal);
        match word {
            "of" => accepted(terminal!("of")),
            "as" => accepted(terminal!("as")),
            "let" => accepted(terminal!("let")).filter(|_| self.starts_binding(end)),
            "get" | "set" => accepted(terminal!("ACCESSOR")).filter(|_| self.starts_key(end, b"")),
            "static" => accepted(terminal!("static")).filter(|_| self.starts_key(end, b"*{")),
            "async" => self.role_of_async(end),
            "await" => self.probe.accepts_within(terminal!("await"), ASYNC).then_some(terminal!("await")),
            "yield" if self.probe.accepts_within(terminal!("yield"), GENERATOR) => {
                Some(if self.ends_line(end) { terminal!("YIELD_AT_LINE_END") } else { terminal!("yield") })
            }
            _ => None,
        }
    }

    /// The word at `start`, which may be empty.
    fn word_at(&self, start: usize) -> &str {
        &self.scanner.text[start..self.scanner.word(start).0]
    }

    fn starts_binding(&self, end: usize) -> bool {
        let (next, new_line) = self.scanner.skip_blanks(end);
        match self.word_at(next) {
            "in" | "instanceof" => false,
            "" if self.scanner.byte(next).is_ascii_digit() => !new_line,
            "" => matches!(self.scanner.byte(next), b'[' | b'{'),
            word => !new_line || words::reserved(word).is_none(),
        }
    }

    fn starts_key(&self, end: usize, or_one_of: &[u8]) -> bool {
        let next = self.scanner.skip_blanks(end).0;
        let byte = self.scanner.byte(next);
        matches!(byte, b'0'..=b'9' | b'.' | b'"' | b'\'' | b'[' | b'#')
            || or_one_of.contains(&byte)
            || !self.word_at(next).is_empty()
    }

    fn role_of_async(&self, end: usize) -> Option<Terminal> {
        let (next, new_line) = self.scanner.skip_blanks(end);
        let role = match self.word_at(next) {
            _ if new_line => return None,
            _ if self.probe.accepts(terminal!("ASYNC_METHOD")) => {
                return self.starts_key(end, b"*").then_some(terminal!("ASYNC_METHOD"));
            }
            "function" => self.prefer(terminal!("ASYNC_STATEMENT"), terminal!("async")),
            "" if self.scanner.byte(next) == b'(' => terminal!("ASYNC_CALL"),
            "" => return None,
            word if self.scanner.has(self.scanner.skip_blanks(next + word.len()).0, "=>") => terminal!("ASYNC_ARROW"),
            _ => return None,
        };
        self.probe.accepts(role).then_some(role)
    }
}
