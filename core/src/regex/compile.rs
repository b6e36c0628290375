//! A pattern's tree as instructions.

use std::ops::Range;

use super::class::Class;
use super::parse::{Assertion, Node, Repeat};

/// Inside a lookbehind the text is read `backward`. A failure goes back to the latest choice.
pub enum Instruction {
    /// Reads one character.
    Character {
        class: Class,
        backward: bool,
    },
    /// Reads as many as it may, and gives them back one by one.
    Run {
        class: Class,
        repeat: Repeat,
    },
    /// Goes on, with the choice of the target instead.
    Fork(usize),
    Jump(usize),
    /// Puts the position in a register.
    Mark(usize),
    /// Unsets registers.
    Clear(Range<usize>),
    /// Chooses between another turn and `exit`. The register counts the turns, and the next has this turn's start.
    Loop {
        repeat: Repeat,
        register: usize,
        exit: usize,
    },
    /// Counts a turn, which must have read something unless it was required.
    Again {
        least: u32,
        register: usize,
        start: usize,
    },
    /// Tries what follows, up to its `Accept`, and goes on at `exit` from the same position.
    Look {
        negated: bool,
        exit: usize,
    },
    Reference {
        group: usize,
        backward: bool,
    },
    Assert(Assertion),
    Accept,
}

pub struct Program {
    pub instructions: Vec<Instruction>,
    /// First come the start and end of each group.
    pub registers: usize,
}

pub fn compile(root: Node, groups: usize) -> Program {
    let mut program = Program { instructions: Vec::new(), registers: 2 * groups };
    program.emit(root, false);
    program.push(Instruction::Accept);
    program
}

impl Program {
    fn push(&mut self, instruction: Instruction) {
        self.instructions.push(instruction);
    }

    /// Keeps a place for an instruction whose target is not yet known.
    fn reserve(&mut self) -> usize {
        self.push(Instruction::Accept);
        self.instructions.len() - 1
    }

    fn fill(&mut self, place: usize, leading_here: impl FnOnce(usize) -> Instruction) {
        self.instructions[place] = leading_here(self.instructions.len());
    }

    fn emit(&mut self, node: Node, backward: bool) {
        match node {
            Node::Character(class) => self.push(Instruction::Character { class, backward }),
            Node::Sequence(mut terms) => {
                if backward {
                    terms.reverse();
                }
                terms.into_iter().for_each(|term| self.emit(term, backward));
            }
            Node::Choice(choices) => self.choice(choices, backward),
            Node::Group(group, body) => {
                self.push(Instruction::Mark(2 * group + usize::from(backward)));
                self.emit(*body, backward);
                self.push(Instruction::Mark(2 * group + usize::from(!backward)));
            }
            Node::Look { behind, negated, body } => {
                let look = self.reserve();
                self.emit(*body, behind);
                self.push(Instruction::Accept);
                self.fill(look, |exit| Instruction::Look { negated, exit });
            }
            Node::Repeat(repeat, body, groups) => match *body {
                Node::Character(class) if repeat.greedy && !backward => self.push(Instruction::Run { class, repeat }),
                body => self.repeat(repeat, body, groups, backward),
            },
            Node::Reference(group) => self.push(Instruction::Reference { group, backward }),
            Node::Assertion(assertion) => self.push(Instruction::Assert(assertion)),
        }
    }

    fn choice(&mut self, mut choices: Vec<Node>, backward: bool) {
        let last = choices.pop();
        let mut jumps = Vec::new();
        for choice in choices {
            let fork = self.reserve();
            self.emit(choice, backward);
            jumps.push(self.reserve());
            self.fill(fork, Instruction::Fork);
        }
        last.into_iter().for_each(|choice| self.emit(choice, backward));
        jumps.into_iter().for_each(|jump| self.fill(jump, Instruction::Jump));
    }

    fn repeat(&mut self, repeat: Repeat, body: Node, groups: Range<usize>, backward: bool) {
        let register = self.registers;
        self.registers += 2;
        self.push(Instruction::Clear(register..register + 1));
        let start = self.reserve();
        self.push(Instruction::Mark(register + 1));
        self.push(Instruction::Clear(2 * groups.start..2 * groups.end));
        self.emit(body, backward);
        self.push(Instruction::Again { least: repeat.least, register, start });
        self.fill(start, |exit| Instruction::Loop { repeat, register, exit });
    }
}
