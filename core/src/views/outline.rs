//! How a program's sites lie in its functions, loops and lines.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::bytecode::{Code, FunctionId, Hook, Instruction, Place, Program, Role, Target};
use crate::history::{Chunk, SiteId};
use crate::lang::Source;
use crate::session::Run;
use crate::sorting::Sort;

pub struct Outline {
    program: Rc<Program>,
    source: Rc<Source>,
    /// Every statement and loop test, in the order of the text.
    stops: Vec<Stop>,
    /// With how deeply each is nested. The script comes first.
    functions: Vec<(Rc<Code>, u32)>,
}

pub struct Stop {
    pub site: SiteId,
    pub span: Range<usize>,
    pub line: u32,
    pub function: FunctionId,
    nesting: u32,
}

/// The code that a line stands for.
pub struct Line {
    /// Passing one of these starts a run of the line.
    pub heads: Vec<SiteId>,
    /// The steps that go on with a run that has started.
    pub followers: Vec<SiteId>,
    /// It is the last line of a function, whose runs end where the function returns.
    pub is_closing: bool,
}

pub fn is_stop(place: &Place) -> bool {
    matches!(place.role, Role::Statement | Role::Test)
}

/// Whether a chunk passes any of these sites.
pub fn passes_any(chunk: &Chunk, sites: &[SiteId]) -> bool {
    sites.iter().any(|site| chunk.summary.sites.contains(site))
}

/// The first boundary after an instruction in the order of the code, which is where its statement's own code ends.
pub fn next_boundary(code: &Code, at: Target) -> Target {
    let later = code.places.iter().skip(at as usize + 1);
    at + 1 + later.take_while(|place| place.role == Role::None).count() as Target
}

impl Outline {
    pub fn of(run: &Run) -> Outline {
        let (mut stops, mut functions) = (Vec::new(), Vec::new());
        let mut pending = vec![(&run.program.script, 0)];
        while let Some((code, nesting)) = pending.pop() {
            pending.extend(code.children.iter().map(|child| (child, nesting + 1)));
            for place in code.places.iter().filter(|place| is_stop(place)) {
                let Some(span) = run.source.span(place.node) else { continue };
                let line = run.source.line_of(span.start);
                stops.push(Stop { site: place.site, span, line, function: code.id, nesting });
            }
            functions.extend((!code.hidden).then(|| (code.clone(), nesting)));
        }
        stops.order_by_key(|stop| stop.span.start);
        Outline { program: run.program.clone(), source: run.source.clone(), stops, functions }
    }

    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    pub fn line_of(&self, site: SiteId) -> Option<u32> {
        Some(self.source.line_of(self.source.span(self.program.place_of(site)?.node)?.start))
    }

    /// Whether the calls from a site are the event loop's.
    pub fn runs_jobs(&self, site: SiteId) -> bool {
        let instruction = self.program.locate(site).map(|(code, at)| code.instructions[at as usize]);
        matches!(instruction, Some(Instruction::CallHook(Hook::RunJobs, _)))
    }

    /// What to point at for a site. Of a statement with others inside, that is the part before them.
    pub fn focus(&self, site: SiteId) -> Option<Range<usize>> {
        let (code, at) = self.program.locate(site)?;
        let place = &code.places[at as usize];
        let span = self.source.span(place.node)?;
        let text = self.source.text();
        let is_return = matches!(code.instructions[at as usize], Instruction::Return(_));
        if place.node == code.node && (is_return || place.role == Role::Exit) {
            return Some(text.floor_char_boundary(span.end.saturating_sub(1))..span.end);
        }
        let Some(inner) = self.first_inside(code.id, &span) else { return Some(span) };
        let is_header = place.role != Role::Statement || self.starts_loop(code, at);
        Some(self.opening(span.start..if is_header { span.end } else { inner.span.start }))
    }

    /// The first line of a function.
    pub fn header(&self, code: &Code) -> Option<Range<usize>> {
        Some(self.opening(self.source.span(code.node)?))
    }

    /// The part of a range that is on its first line, short of a block's brace.
    pub fn opening(&self, range: Range<usize>) -> Range<usize> {
        let line_end = self.source.line_range(self.source.line_of(range.start)).map_or(range.end, |line| line.end);
        let text = &self.source.text()[range.start..range.end.min(line_end).max(range.start)];
        range.start..range.start + text.trim_end().trim_end_matches('{').trim_end().len()
    }

    fn first_inside(&self, function: FunctionId, span: &Range<usize>) -> Option<&Stop> {
        let later = &self.stops[self.stops.partition_point(|stop| stop.span.start <= span.start)..];
        later.iter().take_while(|stop| stop.span.start < span.end).find(|stop| stop.function == function)
    }

    /// Whether a statement is the part of a loop's header that runs once.
    fn starts_loop(&self, code: &Code, at: Target) -> bool {
        let start = |place: &Place| self.source.span(place.node).map(|span| span.start);
        let next = code.places.get(next_boundary(code, at) as usize);
        next.is_some_and(|next| next.role == Role::LoopStart && start(next) <= start(&code.places[at as usize]))
    }

    /// The statements of the outermost function that has any on a line, or else what the line is a part of.
    pub fn line(&self, line: u32) -> Option<Line> {
        let starting = self.starting_on(line);
        match starting.iter().map(|stop| stop.nesting).min() {
            Some(outermost) => Some(self.runs_of(starting.iter().filter(|stop| stop.nesting == outermost).collect())),
            None => self.around(line),
        }
    }

    /// The sites at which a breakpoint stops: also those of functions written within the line.
    pub fn breakpoint(&self, line: u32) -> Vec<SiteId> {
        let own = self.runs_of(self.starting_on(line).iter().collect());
        let Some(around) = own.heads.is_empty().then(|| self.around(line)).flatten() else { return own.heads };
        let Some((code, _)) =
            self.program.locate(around.heads.first().copied().unwrap_or_default()).filter(|_| around.is_closing)
        else {
            return around.heads;
        };
        let returns = code.instructions.iter().enumerate().filter(|(_, it)| matches!(it, Instruction::Return(_)));
        let boundaries = returns.filter_map(|(at, _)| code.places[..at].iter().rfind(|place| place.role != Role::None));
        boundaries.map(|place| place.site).collect()
    }

    fn starting_on(&self, line: u32) -> &[Stop] {
        let from = |line: u32| self.stops.partition_point(|stop| stop.line < line);
        &self.stops[from(line)..from(line.saturating_add(1))]
    }

    /// A run starts where control comes from another line, and with each turn of the line's outermost loop.
    fn runs_of(&self, mut stops: Vec<&Stop>) -> Line {
        let mut line = Line { heads: Vec::new(), followers: Vec::new(), is_closing: false };
        stops.order_by_key(|stop| stop.function);
        for stops in stops.chunk_by(|one, other| one.function == other.function) {
            let Some(code) = self.program.code(stops[0].function) else { continue };
            let own: FxHashSet<SiteId> = stops.iter().map(|stop| stop.site).collect();
            let entered = if stops.len() > 1 { entered_from_outside(code, &own) } else { FxHashSet::default() };
            let place = |stop: &Stop| (code.sites[&stop.site], &code.places[code.sites[&stop.site] as usize]);
            let tests = stops.iter().filter(|stop| place(stop).1.role == Role::Test);
            let turn = tests.min_by_key(|stop| place(stop).1.innermost_loop).map(|stop| stop.site);
            let first = stops.iter().min_by_key(|stop| place(stop).0).map(|stop| stop.site);
            for stop in stops {
                let is_entrance = first == Some(stop.site) || entered.contains(&stop.site);
                let (at, place) = place(stop);
                let turning = turn.and_then(|turn| code.place_of(turn)).and_then(|turn| turn.innermost_loop);
                let is_part_of_turn =
                    turning.is_some() && (self.starts_loop(code, at) || place.innermost_loop == turning);
                let is_head = turn == Some(stop.site) || (is_entrance && !is_part_of_turn);
                if is_head { &mut line.heads } else { &mut line.followers }.push(stop.site);
            }
        }
        line
    }

    /// For a line on which no statement starts.
    fn around(&self, line: u32) -> Option<Line> {
        let range = self.source.line_range(line)?;
        let meets = |span: &Range<usize>| span.start <= range.end && range.start < span.end;
        let functions = self.functions.iter().skip(1).filter_map(|(code, nesting)| {
            let span = self.source.span(code.node).filter(meets)?;
            Some((code, *nesting, span))
        });
        let function = functions.max_by_key(|(_, nesting, _)| *nesting);
        let statement = self.stops.iter().rfind(|stop| {
            let own_end = || self.first_inside(stop.function, &stop.span).map_or(u32::MAX, |inner| inner.line);
            meets(&stop.span) && line < own_end()
        });
        let is_outside = |stop: &&Stop| function.as_ref().is_some_and(|(_, nesting, _)| stop.nesting < *nesting);
        if let Some(stop) = statement.filter(|stop| !is_outside(stop) || stop.span.end <= range.end) {
            return self
                .line(stop.line)
                .filter(|line| line.heads.contains(&stop.site))
                .or_else(|| Some(self.runs_of(vec![stop])));
        }
        let (code, _, span) = function?;
        let is_closing = span.start < range.start;
        let heads = vec![code.places.first()?.site];
        (!is_closing || span.end <= range.end).then_some(Line { heads, followers: Vec::new(), is_closing })
    }
}

/// Those of some steps that can come straight after a step that is not among them.
fn entered_from_outside(code: &Code, own: &FxHashSet<SiteId>) -> FxHashSet<SiteId> {
    let is_outside = |place: &&Place| matches!(place.role, Role::Entry | Role::Handler) || is_stop(place);
    let outside = code.places.iter().filter(is_outside).map(|place| place.site);
    let mut pending: Vec<SiteId> = outside.filter(|site| !own.contains(site)).collect();
    let mut reached = FxHashSet::default();
    while let Some(site) = pending.pop() {
        let stretch = code.sites.get(&site).and_then(|at| code.stretches.get(at));
        for &next in stretch.into_iter().flat_map(|stretch| &stretch.successors) {
            if reached.insert(next) && code.place_of(next).is_some_and(|place| !is_stop(place)) {
                pending.push(next);
            }
        }
    }
    reached
}
