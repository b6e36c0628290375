//! What a run has printed by some step.

use crate::history::{Position, RecordKind, Stream};
use crate::views::Viewer;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Output {
    pub parts: Vec<OutputPart>,
    /// How many lines came before the first part.
    pub omitted_lines: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutputPart {
    pub text: String,
    pub stream: Stream,
    /// The step that printed it.
    pub step: u32,
}

/// For each chunk, the number of line ends printed before it.
pub type LinesBefore = Vec<usize>;

const NEWLINE: u16 = b'\n' as u16;

impl Viewer<'_> {
    /// All that was printed before a step, or only so many lines at the end of that.
    pub fn output(&mut self, step: u32, last_lines: Option<usize>) -> Output {
        let end = self.run.log.position_of(step);
        let Some(wanted) = last_lines else { return Output { parts: self.parts(0, end), omitted_lines: 0 } };
        let before = self.memo.lines_before.take().unwrap_or_else(|| self.count_lines());
        let first = before.partition_point(|&lines| lines + wanted < before[end.chunk]).saturating_sub(1);
        let skipped = before[first];
        self.memo.lines_before = Some(before);

        let mut parts = self.parts(first, end);
        let ends: usize = parts.iter().map(|part| part.text.matches('\n').count()).sum();
        let has_open_line = parts.last().is_some_and(|part| !part.text.ends_with('\n'));
        let surplus = (ends + usize::from(has_open_line)).saturating_sub(wanted);
        let mut to_drop = surplus;
        parts.retain_mut(|part| {
            let mut start = 0;
            while to_drop > 0 {
                let Some(length) = part.text[start..].find('\n') else { return false };
                (start, to_drop) = (start + length + 1, to_drop - 1);
            }
            part.text.drain(..start);
            !part.text.is_empty()
        });
        Output { parts, omitted_lines: skipped + surplus }
    }

    fn parts(&self, first_chunk: usize, end: Position) -> Vec<OutputPart> {
        let (log, store) = (&self.run.log, &self.playback.machine.store);
        let start = Position { chunk: first_chunk, ..Position::default() };
        let mut parts = Vec::new();
        for (index, (chunk, _, end)) in (first_chunk..).zip(log.pieces(start, end)) {
            let mut steps = log.steps_before_chunk(index);
            for record in if chunk.summary.printed > 0 { &chunk.records[..end.record as usize] } else { &[] } {
                steps += u32::from(record.is_stop());
                if record.kind() == RecordKind::Print {
                    let (text, stream) = record.printed();
                    parts.push(OutputPart { text: store.text(text), stream, step: steps.saturating_sub(1) });
                }
            }
        }
        parts
    }

    fn count_lines(&self) -> LinesBefore {
        let store = &self.playback.machine.store;
        let mut before = vec![0];
        for chunk in self.run.log.chunks() {
            let records = if chunk.summary.printed > 0 { &chunk.records[..] } else { &[] };
            let prints = records.iter().filter(|record| record.kind() == RecordKind::Print);
            let ends = prints.flat_map(|record| store.units(record.printed().0)).filter(|&&unit| unit == NEWLINE);
            before.push(before[before.len() - 1] + ends.count());
        }
        before
    }
}
