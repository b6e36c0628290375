//! Brute force: every interleaving of a generated program, on a model that shares nothing with the engine.

use std::collections::{BTreeSet, HashMap};

use rondo_core::session::Status;

use crate::generator::{PLACES, Statement};

/// Each is atomic. A thread has one register.
#[derive(Clone, Copy)]
enum Operation {
    Load(usize),
    /// A constant, or else one more than the register.
    Store(usize, Option<u8>),
    Print,
    /// Jumps if whether the register has this value is as given.
    Branch(u8, bool, usize),
    Throw,
    Acquire(usize),
    Release(usize),
    Start(usize),
    Join(usize),
}

use Operation::*;

/// Adds a thread, and gives its number.
fn compile(body: &[Statement], threads: &mut Vec<Vec<Operation>>) -> usize {
    threads.push(Vec::new());
    let own = threads.len() - 1;
    emit(body, own, threads);
    own
}

fn emit(body: &[Statement], own: usize, threads: &mut Vec<Vec<Operation>>) {
    for statement in body {
        let here = threads[own].len();
        match *statement {
            Statement::Set(place, value) => threads[own].push(Store(place, Some(value))),
            Statement::Next(place, from) => threads[own].extend([Load(from), Store(place, None)]),
            Statement::Print(place) => threads[own].extend([Load(place), Print]),
            Statement::Spin(place, value) => threads[own].extend([Load(place), Branch(value, true, here)]),
            Statement::Throw => threads[own].push(Throw),
            Statement::If(place, value, ref body) => {
                threads[own].extend([Load(place), Throw]);
                emit(body, own, threads);
                threads[own][here + 1] = Branch(value, false, threads[own].len());
            }
            Statement::Locked(lock, ref body, releases) => {
                threads[own].push(Acquire(lock));
                emit(body, own, threads);
                threads[own].extend(releases.then_some(Release(lock)));
            }
            Statement::Par(ref bodies) => {
                let children: Vec<usize> = bodies.iter().map(|body| compile(body, threads)).collect();
                threads[own].extend(children.iter().copied().map(Start).chain(children.iter().copied().map(Join)));
            }
            Statement::Spawn(ref body, ref meanwhile, joins) => {
                let child = compile(body, threads);
                threads[own].push(Start(child));
                emit(meanwhile, own, threads);
                threads[own].extend(joins.then_some(Join(child)));
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Life {
    Unborn,
    At(usize, u8),
    Ended,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    lives: Vec<Life>,
    places: [u8; 3],
    /// Holder and depth.
    locks: [Option<(usize, u8)>; 2],
    output: Vec<u8>,
    has_thrown: bool,
}

impl State {
    /// `None` if the thread cannot move.
    fn after(&self, thread: usize, code: &[Operation]) -> Option<State> {
        let Life::At(at, register) = self.lives[thread] else { return None };
        let mut next = self.clone();
        next.lives[thread] = Life::At(at + 1, 0);
        match code.get(at) {
            None => {
                next.lives[thread] = Life::Ended;
                next.locks = self.locks.map(|lock| lock.filter(|&(holder, _)| holder != thread));
            }
            Some(&Load(place)) => next.lives[thread] = Life::At(at + 1, self.places[place]),
            Some(&Store(place, value)) => next.places[place] = value.unwrap_or((register + 1) % 3),
            Some(Print) => next.output.extend([b'0' + register, b'\n']),
            Some(&Branch(value, when, to)) if (register == value) == when => next.lives[thread] = Life::At(to, 0),
            Some(Branch(..)) => {}
            Some(Throw) => next.has_thrown = true,
            Some(&Acquire(lock)) => {
                let (_, depth) =
                    Some(self.locks[lock].unwrap_or((thread, 0))).filter(|&(holder, _)| holder == thread)?;
                next.locks[lock] = Some((thread, depth + 1));
            }
            Some(&Release(lock)) => {
                next.locks[lock] =
                    self.locks[lock].map(|(_, depth)| (thread, depth - 1)).filter(|&(_, depth)| depth > 0)
            }
            Some(&Start(child)) => next.lives[child] = Life::At(0, 0),
            Some(&Join(child)) => (self.lives[child] == Life::Ended).then_some(())?,
        }
        Some(next)
    }

    /// The place that a thread touches next.
    fn place(&self, thread: usize, code: &[Operation]) -> Option<usize> {
        let Life::At(at, _) = self.lives[thread] else { return None };
        if let Load(place) | Store(place, _) = *code.get(at)? { Some(place) } else { None }
    }
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Truth {
    pub outcomes: BTreeSet<(Status, String)>,
    /// What one thread is about to change while another is about to touch it.
    pub raced: BTreeSet<String>,
}

pub fn brute_force(program: &[Statement]) -> Truth {
    let mut threads = Vec::new();
    compile(program, &mut threads);
    let mut lives = vec![Life::Unborn; threads.len()];
    lives[0] = Life::At(0, 0);
    let mut states = vec![State { lives, places: [0; 3], locks: [None; 2], output: Vec::new(), has_thrown: false }];
    let (mut numbers, mut sources) = (HashMap::from([(states[0].clone(), 0)]), vec![Vec::new()]);
    let (mut truth, mut hopeful) = (Truth::default(), Vec::new());
    let text = |state: &State| String::from_utf8(state.output.clone()).unwrap();
    for number in 0.. {
        let Some(state) = states.get(number).cloned() else { break };
        let movers = (0..threads.len()).filter(|_| !state.has_thrown);
        let moves: Vec<_> =
            movers.filter_map(|thread| Some((thread, state.after(thread, &threads[thread])?))).collect();
        if moves.is_empty() {
            let is_stuck = state.lives.iter().any(|life| matches!(life, Life::At(..)));
            let unless_thrown = if is_stuck { Status::Deadlock } else { Status::Finished };
            truth.outcomes.insert((if state.has_thrown { Status::Threw } else { unless_thrown }, text(&state)));
            hopeful.push(number);
        }
        for (thread, next) in moves {
            let changed = state.place(thread, &threads[thread]).filter(|_| next.places != state.places);
            let mut others = (0..threads.len()).filter(|&other| other != thread);
            let raced = changed.filter(|_| others.any(|other| state.place(other, &threads[other]) == changed));
            truth.raced.extend(raced.map(|place| PLACES[place].1.to_owned()));
            hopeful.extend((next.output != state.output).then_some(number));
            let to = *numbers.entry(next.clone()).or_insert_with(|| {
                states.push(next);
                sources.push(Vec::new());
                states.len() - 1
            });
            sources[to].push(number);
        }
    }
    // A state from which nothing can end or print any more runs into the step limit.
    let mut is_doomed = vec![true; states.len()];
    while let Some(number) = hopeful.pop() {
        is_doomed[number] = false;
        hopeful.append(&mut sources[number]);
    }
    let doomed = states.iter().zip(is_doomed).filter(|&(_, is_doomed)| is_doomed);
    truth.outcomes.extend(doomed.map(|(state, _)| (Status::Limit, text(state))));
    truth
}
