//! A run that has ended, with all that is needed to look at it or to reuse it.

use std::ops::Range;
use std::rc::Rc;

use crate::bytecode::Program;
use crate::differential::{Base, Changes};
use crate::history::{Log, SiteId};
use crate::lang::Source;
use crate::machine::threads::Journal;
use crate::machine::{Conditions, Ending, Machine};
use crate::store::Ambient;

pub struct Run {
    pub log: Rc<Log>,
    pub program: Rc<Program>,
    pub source: Rc<Source>,
    pub conditions: Conditions,
    pub ending: Ending,
    pub journal: Journal,
    /// The steps that were taken from an earlier run, in order. The others were executed.
    pub replayed: Vec<Range<u32>>,
}

impl Run {
    pub(super) fn new(machine: &mut Machine, source: Rc<Source>, ending: Ending, replayed: &[Range<u32>]) -> Run {
        let (log, program) = (Rc::new(machine.store.recorder.finish()), machine.program.clone());
        let journal = std::mem::take(&mut machine.threads.journal);
        Run {
            journal,
            log,
            program,
            source,
            conditions: machine.conditions.clone(),
            ending,
            replayed: replayed.to_vec(),
        }
    }

    /// The text of the node at a site.
    pub fn span(&self, site: SiteId) -> Option<Range<usize>> {
        self.source.span(self.program.place_of(site)?.node)
    }

    /// As a base for the run that the machine has just started, of this text.
    pub fn as_base(&self, machine: &Machine, source: &Source) -> Base {
        let changes = Changes::between(&self.program, &machine.program, &machine.rolled);
        let (old, new) = (&self.conditions, &machine.conditions);
        let ambients = [
            (Ambient::Dice, changes.reshuffled || old.seed != new.seed),
            (Ambient::Input, (&old.input, old.input_open) != (&new.input, new.input_open)),
            (Ambient::Source, self.source.text() != source.text()),
        ];
        let changed_ambients =
            ambients.into_iter().filter_map(|(ambient, changed)| changed.then_some(ambient)).collect();
        Base { log: self.log.clone(), program: self.program.clone(), changes, changed_ambients }
    }
}
