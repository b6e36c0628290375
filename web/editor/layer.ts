// A set of marks on the text that is replaced as a whole, and moves along with edits until it is.

import { type Range, RangeSet, type RangeValue, StateEffect, StateField, type Text } from "@codemirror/state";

export class Layer<Mark extends RangeValue> {
  readonly #replace = StateEffect.define<RangeSet<Mark>>();

  readonly field = StateField.define<RangeSet<Mark>>({
    create: () => RangeSet.empty,
    update: (marks, { effects, changes }) =>
      effects.findLast((effect) => effect.is(this.#replace))?.value ?? marks.map(changes),
  });

  set(ranges: readonly Range<Mark>[]): StateEffect<unknown> {
    return this.#replace.of(RangeSet.of(ranges, true));
  }
}

/** One mark at the start of each of the lines that exist. */
export function atLines<Mark extends RangeValue>(doc: Text, lines: readonly number[], mark: Mark): Range<Mark>[] {
  return lines.filter((line) => line >= 1 && line <= doc.lines).map((line) => mark.range(doc.line(line).from));
}
