//! The left of an `=`: variables, properties and destructuring patterns.

use super::builder::Builder;
use super::describe::describe;
use crate::bytecode::Instruction::*;
use crate::bytecode::{Hook, Milestone};
use crate::lang::ir::{
    self, AssignOperator, DeclarationKind, Element, Expression, ExpressionKind, Key, Pattern, PatternKind,
};
use crate::store::{self, atom};
use crate::value::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binder {
    Assign,
    Initialise,
}

impl Binder {
    pub fn of(declaration: Option<DeclarationKind>) -> Binder {
        match declaration {
            None | Some(DeclarationKind::Var) => Binder::Assign,
            Some(DeclarationKind::Let | DeclarationKind::Const) => Binder::Initialise,
        }
    }
}

/// Something that can be read and assigned, whose operands are on the stack.
#[derive(Clone, Copy)]
pub enum Reference<'a> {
    Variable(&'a str),
    Field(store::Key),
    Element,
    Private,
    Super,
}

impl Reference<'_> {
    fn operands(self) -> u8 {
        match self {
            Reference::Variable(_) => 0,
            Reference::Field(_) => 1,
            Reference::Element | Reference::Private => 2,
            Reference::Super => 3,
        }
    }
}

/// A target in an array pattern, with its default.
type Part<'a> = (&'a Pattern, Option<&'a Expression>);

/// `None` for a hole.
fn parts<'a>(elements: &'a [Option<Element>], rest: Option<&'a Pattern>) -> impl Iterator<Item = Option<Part<'a>>> {
    let part = |element: &'a Element| (&element.target, element.initial.as_ref());
    elements.iter().map(move |element| element.as_ref().map(part)).chain(rest.map(|rest| Some((rest, None))))
}

fn runs_code((target, initial): Part) -> bool {
    use ExpressionKind::{Boolean, Null, Number, String};
    matches!(target.kind, PatternKind::Member(_))
        || initial.is_some_and(|initial| !matches!(initial.kind, Null | Boolean(_) | Number(_) | String(_)))
}

impl Builder<'_> {
    /// `[→ key]`
    pub fn key(&mut self, key: &Key) {
        match key {
            Key::Fixed(text) => self.text(text),
            Key::Computed(key) => self.expression(key),
            Key::Private(name) => self.load(name),
        }
    }

    /// `[object → operands…]`
    pub fn reference_to_key(&mut self, key: &Key) -> Reference<'static> {
        if let Key::Fixed(text) = key {
            let name = self.store.intern(text);
            if let Some(name) = self.store.key_of_atom(name).as_atom() {
                return Reference::Field(store::Key::named(name));
            }
        }
        self.key(key);
        if matches!(key, Key::Private(_)) { Reference::Private } else { Reference::Element }
    }

    /// `[→ operands…]`
    pub fn super_reference(&mut self, key: &Key) -> Reference<'static> {
        self.load(ir::THIS);
        self.load(ir::CALLEE);
        self.key(key);
        Reference::Super
    }

    /// `[→ operands…]`, and the node at which to use them.
    fn reference<'p>(&mut self, target: &'p Pattern) -> Option<Reference<'p>> {
        match &target.kind {
            PatternKind::Name(name) => Some(Reference::Variable(name)),
            PatternKind::Member(member) => match &member.kind {
                ExpressionKind::Member { object, key, .. } if object.kind == ExpressionKind::Super => {
                    Some(self.super_reference(key))
                }
                ExpressionKind::Member { object, key, .. } => {
                    self.expression(object);
                    Some(self.reference_to_key(key))
                }
                _ => None,
            },
            PatternKind::Array { .. } | PatternKind::Object { .. } => None,
        }
    }

    /// `[operands… → value]`
    pub fn get(&mut self, reference: Reference) {
        match reference {
            Reference::Variable(name) => self.load(name),
            Reference::Field(key) => self.emit_all([GetField(key)]),
            Reference::Element => self.emit_all([GetElement]),
            Reference::Private => self.emit_all([GetPrivate]),
            Reference::Super => self.emit_all([GetSuper]),
        }
    }

    /// `[operands… → operands… value]`
    fn get_and_keep(&mut self, reference: Reference, target: &Pattern) {
        for _ in 0..reference.operands() {
            self.emit(Pick(reference.operands() - 1));
        }
        self.at(target.id, |this| this.get(reference));
    }

    /// `[operands… value → value?]`
    fn set(&mut self, reference: Reference, keep: bool) {
        self.emit(match reference {
            Reference::Variable(name) => {
                if keep {
                    self.emit(Pick(0));
                }
                return self.assign(name);
            }
            Reference::Field(key) => SetField(key),
            Reference::Element => SetElement,
            Reference::Private => SetPrivate,
            Reference::Super => SetSuper,
        });
        if !keep {
            self.emit(Pop);
        }
    }

    /// `[→ value?]`
    pub fn assignment(&mut self, operator: AssignOperator, target: &Pattern, value: &Expression, keep: bool) {
        let Some(reference) = self.reference(target) else {
            self.expression(value);
            if keep {
                self.emit(Pick(0));
            }
            // Taking a literal's elements runs no code, so a swap needs no iteration.
            if let (PatternKind::Array { elements, rest }, ExpressionKind::Array(_)) = (&target.kind, &value.kind) {
                return self.at(target.id, |this| this.array_pattern(elements, rest.as_deref(), Binder::Assign, ""));
            }
            return self.bind_element(target, None, Binder::Assign, &describe(value));
        };
        match operator {
            AssignOperator::Plain => self.value_for(target, value),
            AssignOperator::Binary(operator) => {
                self.get_and_keep(reference, target);
                self.reach(Milestone::Fetched { target: target.id, whole: self.node });
                self.expression(value);
                self.emit(Binary(operator));
                self.reach(Milestone::Computed { target: target.id, whole: self.node });
            }
            AssignOperator::Logical(operator) => {
                self.get_and_keep(reference, target);
                let decided = self.jump(|to| ShortCircuit(operator, to));
                self.value_for(target, value);
                self.set(reference, true);
                let end = self.jump(Jump);
                self.bind(decided);
                (0..reference.operands()).for_each(|_| self.emit_all([Lift(1), Pop]));
                self.bind(end);
                return if !keep {
                    self.emit_all([Pop])
                };
            }
        }
        self.set(reference, keep);
    }

    /// `[→ value?]` for `++` and `--`.
    pub fn update(&mut self, increment: bool, prefix: bool, target: &Pattern, keep: bool) {
        let Some(reference) = self.reference(target) else { return };
        self.get_and_keep(reference, target);
        self.reach(Milestone::Fetched { target: target.id, whole: self.node });
        if keep && !prefix {
            self.emit_all([Increment(0), Pick(0), Bury(reference.operands() + 1)]);
        }
        self.emit(Increment(if increment { 1 } else { -1 }));
        self.reach(Milestone::Computed { target: target.id, whole: self.node });
        self.set(reference, keep && prefix);
    }

    /// `[→ value]` A nameless function takes the name of the variable that it goes to.
    fn value_for(&mut self, target: &Pattern, value: &Expression) {
        match &target.kind {
            PatternKind::Name(name) => self.named_expression(value, name),
            _ => self.expression(value),
        }
    }

    /// `[value →]` `description` is the value's text, for error messages.
    pub fn bind_element(&mut self, target: &Pattern, initial: Option<&Expression>, binder: Binder, description: &str) {
        self.or_initial(target, initial);
        self.at(target.id, |this| match &target.kind {
            PatternKind::Name(name) if binder == Binder::Initialise => this.initialise(name),
            PatternKind::Array { elements, rest } if parts(elements, rest.as_deref()).flatten().any(runs_code) => {
                this.stepwise_array_pattern(elements, rest.as_deref(), binder, description)
            }
            PatternKind::Array { elements, rest } => this.array_pattern(elements, rest.as_deref(), binder, description),
            PatternKind::Object { properties, rest } => {
                this.object_pattern(properties, rest.as_deref(), binder, description)
            }
            PatternKind::Name(_) | PatternKind::Member(_) => {
                let Some(reference) = this.reference(target) else { return };
                if reference.operands() > 0 {
                    this.emit(Lift(reference.operands()));
                }
                this.set(reference, false);
            }
        });
    }

    /// `[value → value]`
    fn or_initial(&mut self, target: &Pattern, initial: Option<&Expression>) {
        if let Some(initial) = initial {
            let given = self.jump(JumpIfDefined);
            self.value_for(target, initial);
            self.bind(given);
        }
    }

    /// Takes one value at a time, so that the iterator's code and the pattern's run in the language's order.
    fn stepwise_array_pattern(
        &mut self,
        elements: &[Option<Element>],
        rest: Option<&Pattern>,
        binder: Binder,
        description: &str,
    ) {
        let (description, slot) = (self.atom(description), self.slot("<iteration>"));
        self.emit_all([Iterate(description), SetLocal(slot)]);
        let take = |this: &mut Self, index: usize| {
            this.emit(GetLocal(slot));
            if index == elements.len() {
                return this.emit_all([Constant(Value::from(index).into()), CallHook(Hook::TakeRest, 2)]);
            }
            this.emit_all([Constant(Value::from(index + 1).into()), Next]);
            let (ended, taken) = (this.jump(JumpIfDone), this.jump(Jump));
            this.bind(ended);
            this.constant(Value::UNDEFINED);
            this.bind(taken);
        };
        self.closing_if_left(slot, false, |this| {
            for (index, part) in parts(elements, rest).enumerate() {
                let member = part.filter(|(target, _)| matches!(target.kind, PatternKind::Member(_)));
                let reference = member.and_then(|(target, _)| this.reference(target));
                take(this, index);
                match (part, reference) {
                    (None, _) => this.emit_all([Pop]),
                    (Some((target, initial)), None) => this.bind_element(target, initial, binder, "undefined"),
                    (Some((target, initial)), Some(reference)) => {
                        this.or_initial(target, initial);
                        this.at(target.id, |this| this.set(reference, false));
                    }
                }
            }
        });
        self.close_iteration(slot, false, false);
    }

    /// Takes all the values at once.
    fn array_pattern(
        &mut self,
        elements: &[Option<Element>],
        rest: Option<&Pattern>,
        binder: Binder,
        description: &str,
    ) {
        let description = self.atom(description);
        self.emit(Take { count: elements.len() as u32, rest: rest.is_some(), description });
        for (index, element) in parts(elements, rest).enumerate() {
            let Some((target, initial)) = element else { continue };
            self.at(target.id, |this| this.emit_all([Pick(0), Constant(Value::from(index).into()), GetElement]));
            self.bind_element(target, initial, binder, "undefined");
        }
        self.emit(Pop);
    }

    fn object_pattern(
        &mut self,
        properties: &[(Key, Element)],
        rest: Option<&Pattern>,
        binder: Binder,
        description: &str,
    ) {
        let first = match properties.first() {
            Some((Key::Fixed(text), _)) => self.store.intern(text),
            _ => atom::EMPTY,
        };
        let description = self.atom(description);
        self.emit(CheckDestructurable(first, description));
        if rest.is_some() {
            self.emit(NewArray(0));
        }
        for (key, Element { target, initial }) in properties {
            self.at(target.id, |this| {
                if rest.is_some() {
                    // `[source taken → source taken value]`, with the key added to those taken.
                    this.key(key);
                    this.emit_all([ToKey, Pick(0), Bury(2), Append, Pick(2), Lift(2), GetElement]);
                } else {
                    this.emit(Pick(0));
                    let reference = this.reference_to_key(key);
                    this.get(reference);
                }
            });
            self.bind_element(target, initial.as_ref(), binder, "undefined");
        }
        match rest {
            Some(rest) => {
                self.empty_object();
                self.emit_all([Bury(2), CallHook(Hook::CopyProperties, 3)]);
                self.bind_element(rest, None, binder, "");
            }
            None => self.emit_all([Pop]),
        }
    }
}
