//! Small concurrent programs, as JavaScript and as trees for the model.

use rondo_core::context::Context;

/// How each of the three shared places is written, and what a race on it is called.
pub const PLACES: [(&str, &str); 3] = [("plain", "plain"), ("box.field", "field"), ("list[0]", "list[0]")];

pub enum Statement {
    Set(usize, u8),
    /// The first place becomes one more than the second, modulo 3.
    Next(usize, usize),
    Print(usize),
    If(usize, u8, Vec<Statement>),
    /// Spins while the place has this value.
    Spin(usize, u8),
    Throw,
    /// With `false`, the lock is kept to the thread's end.
    Locked(usize, Vec<Statement>, bool),
    Par(Vec<Vec<Statement>>),
    /// What the new thread does, what its parent does meanwhile, and whether the parent then joins it.
    Spawn(Vec<Statement>, Vec<Statement>, bool),
}

use Statement::*;

struct Generator {
    dice: Context,
    threads_left: usize,
    statements_left: usize,
}

pub fn program(seed: u64) -> Vec<Statement> {
    let mut generator = Generator { dice: Context(seed), threads_left: 4, statements_left: 12 };
    let mut program = vec![generator.threads(0)];
    program.extend(generator.block(2));
    program.extend((0..PLACES.len()).map(Print));
    program
}

impl Generator {
    fn below(&mut self, bound: usize) -> usize {
        self.dice = self.dice.child(0);
        (self.dice.0 % bound as u64) as usize
    }

    fn block(&mut self, depth: usize) -> Vec<Statement> {
        let length = (1 + self.below(3)).min(self.statements_left);
        self.statements_left -= length;
        (0..length).map(|_| self.statement(depth)).collect()
    }

    fn threads(&mut self, depth: usize) -> Statement {
        let count = (1 + self.below(3)).min(self.threads_left);
        self.threads_left -= count;
        match count {
            1 => Spawn(self.block(depth), self.block(depth), self.below(3) > 0),
            _ => Par((0..count).map(|_| self.block(depth)).collect()),
        }
    }

    fn statement(&mut self, depth: usize) -> Statement {
        let (place, value) = (self.below(PLACES.len()), self.below(3) as u8);
        match self.below(if depth < 3 { 22 } else { 12 }) {
            0..3 => Set(place, value),
            3..8 => Next(place, self.below(PLACES.len())),
            8..10 => Print(place),
            10 => Spin(place, value),
            11 => If(place, value, vec![Throw]),
            12..14 => If(place, value, self.block(depth + 1)),
            14..19 => Locked(self.below(2), self.block(depth + 1), self.below(6) > 0),
            _ => self.threads(depth + 1),
        }
    }
}

pub fn javascript(program: &[Statement]) -> String {
    format!("let plain = 0;\nconst box = {{ field: 0 }}, list = [0];\n{}", block(program))
}

fn block(statements: &[Statement]) -> String {
    statements.iter().map(|statement| line(statement) + "\n").collect()
}

fn line(statement: &Statement) -> String {
    let text = |place: &usize| PLACES[*place].0;
    let function = |body: &Vec<Statement>| format!("() => {{\n{}}}", block(body));
    match statement {
        Set(place, value) => format!("{} = {value};", text(place)),
        Next(place, from) => format!("{} = ({} + 1) % 3;", text(place), text(from)),
        Print(place) => format!("console.log({});", text(place)),
        If(place, value, body) => format!("if ({} === {value}) {{\n{}}}", text(place), block(body)),
        Spin(place, value) => format!("while ({} === {value}) {{}}", text(place)),
        Throw => "throw new Error('thrown');".into(),
        Locked(lock, body, true) => format!("acquire({lock});\n{}release({lock});", block(body)),
        Locked(lock, body, false) => format!("acquire({lock});\n{}", block(body)),
        Par(bodies) => format!("par({});", bodies.iter().map(function).collect::<Vec<_>>().join(", ")),
        Spawn(body, meanwhile, joins) => {
            let join = if *joins { "join(thread);" } else { "" };
            format!("{{\nconst thread = spawn({});\n{}{join}}}", function(body), block(meanwhile))
        }
    }
}
