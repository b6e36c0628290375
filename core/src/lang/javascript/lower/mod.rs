//! Lowers JavaScript's tree to the IR, and finds its early errors on the way.
//!
//! After an error, lowering goes on with a stand-in, since the program will not be run.

mod class;
mod expression;
mod function;
mod hoisting;
mod loops;
mod operators;
mod pattern;
mod statement;

pub use function::has_use_strict;
pub use hoisting::unhoist;

use super::{literals, words};
use crate::lang::diagnostic::quoted;
use crate::lang::names::Symbol;
use crate::lang::scopes::Binder;
use crate::syntax::Syntax;

/// The inherited attributes: all that the lowering of a node depends on, apart from the node.
#[derive(Clone, Copy, Default)]
pub struct Surroundings {
    strict: bool,
    generator: bool,
    is_async: bool,
    may_return: bool,
    in_parameters: bool,
    /// Function declarations here are block-scoped.
    in_block: bool,
    has_new_target: bool,
    has_super_property: bool,
    has_super_call: bool,
    /// A field's initial value or a static block.
    in_initializer: bool,
    in_static_block: bool,
}

impl Surroundings {
    pub fn script(strict: bool) -> Self {
        Self { strict, ..Self::default() }
    }

    fn key(self) -> u32 {
        let flags = [
            self.strict,
            self.generator,
            self.is_async,
            self.may_return,
            self.in_parameters,
            self.in_block,
            self.has_new_target,
            self.has_super_property,
            self.has_super_call,
            self.in_initializer,
            self.in_static_block,
        ];
        flags.into_iter().fold(0, |key, flag| key << 1 | u32::from(flag))
    }
}

pub struct Lowering<'a> {
    pub binder: &'a mut Binder,
    text: &'a str,
    around: Surroundings,
}

impl<'a> Lowering<'a> {
    pub fn new(binder: &'a mut Binder, text: &'a str, around: Surroundings) -> Self {
        Self { binder, text, around }
    }

    fn source(&self, node: Syntax) -> &'a str {
        &self.text[node.range()]
    }

    /// The text of a node's first own token.
    fn operator(&self, node: Syntax) -> &'a str {
        node.tokens().next().map_or("", |token| &self.text[token.range()])
    }

    fn reject(&mut self, node: Syntax, message: &str) {
        self.binder.problem(node.id(), message);
    }

    fn within<T>(&mut self, around: Surroundings, lower: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.around, around);
        let lowered = lower(self);
        self.around = outer;
        lowered
    }

    fn symbol(&mut self, word: &str) -> Symbol {
        self.binder.names.intern(&literals::name(word))
    }

    /// A name that is read, or a label.
    fn identifier(&mut self, node: Syntax) -> Symbol {
        let symbol = self.symbol(self.source(node));
        if words::is_special(symbol) {
            self.check_special(node, symbol);
        }
        symbol
    }

    /// A name that is declared or assigned to.
    fn target_identifier(&mut self, node: Syntax) -> Symbol {
        let symbol = self.identifier(node);
        if self.around.strict && matches!(symbol, words::EVAL | words::ARGUMENTS) {
            let name = quoted(self.source(node));
            self.reject(node, &format!("In strict mode and in classes, {name} cannot be declared or assigned to."));
        }
        symbol
    }

    #[cold]
    fn check_special(&mut self, node: Syntax, symbol: Symbol) {
        let Surroundings { strict, generator, is_async, in_initializer, in_static_block, .. } = self.around;
        let place = match symbol {
            words::ARGUMENTS if in_initializer => {
                return self.reject(node, "`arguments` cannot be used in a field's value or a static block.");
            }
            words::YIELD if generator => "in a generator",
            words::AWAIT if is_async => "in an async function",
            words::AWAIT if in_static_block => "in a static block",
            _ if strict && words::is_reserved_when_strict(symbol) => "in strict mode and in classes",
            _ => return,
        };
        self.reject(
            node,
            &format!("{} is a keyword {place}, so it cannot be used as a name.", quoted(self.source(node))),
        );
    }
}
