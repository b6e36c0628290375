//! Turns each language's grammar file into LR(1) tables and the names of its terminals, node kinds and contexts.
//!
//! A grammar is Yacc with these additions:
//! - An action names the kind of node that its production builds. A production without one has a single symbol, which
//!   it passes on. Further words after `enters` set the context for what follows, up to the end of the parent node.
//! - `%list` names left-recursive rules that are stored as balanced trees.
//! - `%reusable` names rules whose nodes parse the same wherever the rule is allowed.
//! - `%deep` names kinds of node that take so much stack to compile that each counts as several levels of nesting.
//! - The start rule ends in the terminal `END`, and no production is empty.

mod build_normalization;
mod build_prelude;
mod build_properties;

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrtable::{Action, Minimiser, StIdx, StateTable};

type Outcome<T> = Result<T, Box<dyn Error>>;

/// Marks an action as a reduction; `syntax::tables` reads it back.
const REDUCE: usize = 0x8000;
const DEEP_LEVELS: u8 = 4;

fn main() -> Outcome<()> {
    for language in ["javascript", "par"] {
        let path = format!("src/lang/{language}/grammar.y");
        println!("cargo::rerun-if-changed={path}");
        let code = generate(&fs::read_to_string(&path)?).unwrap_or_else(|error| panic!("{path}: {error}"));
        fs::write(Path::new(&env::var("OUT_DIR")?).join(format!("{language}.rs")), code)?;
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("properties.rs"), build_properties::generate()?)?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("normalization.rs"), build_normalization::generate())?;
    fs::write(Path::new(&env::var("OUT_DIR")?).join("prelude.js"), build_prelude::generate()?)?;
    Ok(())
}

fn generate(source: &str) -> Outcome<String> {
    let is_ours = |line: &&str| ["%list", "%reusable", "%deep"].iter().any(|name| line.starts_with(name));
    let yacc: Vec<_> = source.lines().filter(|line| !is_ours(line)).collect();
    let grammar = YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), &yacc.join("\n"))
        .map_err(|errors| format!("{errors:?}"))?;
    let (graph, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
    if let Some(conflicts) = table.conflicts() {
        return Err(format!("{}{}", conflicts.pp_sr(&grammar), conflicts.pp_rr(&grammar)).into());
    }

    let mut code = String::from("macro_rules! terminal {\n");
    for terminal in grammar.iter_tidxs() {
        if let Some(name) = grammar.token_name(terminal) {
            writeln!(code, "({name:?}) => {{ crate::syntax::Terminal({}) }};", u8::try_from(terminal.0)?)?;
        }
    }
    code += "}\npub(super) use terminal;\n";
    write_productions(&mut code, &grammar, source)?;

    let cells: Vec<_> = graph.iter_stidxs().flat_map(|state| row(&grammar, &table, state)).collect();
    writeln!(
        code,
        "pub static TABLES: crate::syntax::Tables = crate::syntax::Tables {{
            start: crate::syntax::State({}), end: terminal!(\"END\"), past_end: crate::syntax::Terminal({}),
            terminals: {}, rules: {}, productions: &PRODUCTIONS, cells: &{cells:?} }};",
        table.start_state().0,
        grammar.eof_token_idx().0,
        grammar.tokens_len().0,
        grammar.rules_len().0,
    )?;
    Ok(code)
}

/// A state's actions and then its gotos. Zero is an error, and a target state is stored plus one.
fn row(grammar: &YaccGrammar, table: &StateTable<u32>, state: StIdx<u32>) -> Vec<usize> {
    let actions = grammar.iter_tidxs().map(|terminal| match table.action(state, terminal) {
        Action::Shift(target) => usize::from(target) + 1,
        Action::Reduce(production) => REDUCE + usize::from(production),
        Action::Accept | Action::Error => 0,
    });
    let gotos = grammar.iter_rules().map(|rule| table.goto(state, rule).map_or(0, |target| usize::from(target) + 1));
    actions.chain(gotos).collect()
}

fn write_productions(code: &mut String, grammar: &YaccGrammar, source: &str) -> Outcome<()> {
    let declares = |directive: &str, rule: &str| {
        source
            .lines()
            .filter_map(|line| line.strip_prefix(directive))
            .flat_map(str::split_whitespace)
            .any(|r| r == rule)
    };
    let (mut kinds, mut contexts) = (Vec::new(), Vec::new());
    writeln!(code, "static PRODUCTIONS: [crate::syntax::Production; {}] = [", grammar.prods_len().0)?;
    for production in grammar.iter_pidxs() {
        let rule = grammar.prod_to_rule(production);
        let name = grammar.rule_name_str(rule);
        let length = grammar.prod(production).len();
        let action = if production == grammar.start_prod() { None } else { grammar.action(production).as_deref() };
        let mut words = action.unwrap_or_default().split_whitespace();
        let build = match words.next() {
            _ if length == 0 => return Err(format!("{name} has an empty production").into()),
            Some(kind) => {
                let levels = if declares("%deep", kind) { DEEP_LEVELS } else { 1 };
                format!("Node {{ kind: crate::syntax::Kind({}), levels: {levels} }}", number(&mut kinds, kind))
            }
            None if declares("%list", name) => "List".to_owned(),
            None if length == 1 => "Pass".to_owned(),
            None => return Err(format!("{} needs a node kind", grammar.pp_prod(production)).into()),
        };
        let enters = words.next().map(|_| words.map(|word| 1u8 << number(&mut contexts, word)).sum::<u8>());
        writeln!(
            code,
            "crate::syntax::Production {{ rule: crate::syntax::Rule({}), length: {length}, reusable: {},
                build: crate::syntax::Build::{build}, enters: {enters:?} }},",
            u8::try_from(rule.0)?,
            declares("%reusable", name),
        )?;
    }
    *code += "];\n#[allow(dead_code, reason = \"lowering tells some kinds by their place\")]\npub mod kind {\n";
    for (index, kind) in kinds.iter().enumerate() {
        writeln!(code, "pub const {kind}: crate::syntax::Kind = crate::syntax::Kind({index});")?;
    }
    *code += "}\n";
    for (index, context) in contexts.iter().enumerate() {
        writeln!(code, "pub const {context}: crate::syntax::Context = {};", 1 << index)?;
    }
    Ok(())
}

/// The index of a name among those met so far.
fn number<'a>(names: &mut Vec<&'a str>, name: &'a str) -> usize {
    names.iter().position(|known| *known == name).unwrap_or_else(|| {
        names.push(name);
        names.len() - 1
    })
}
