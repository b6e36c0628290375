// The way through the applications of the chosen rules: which one is on show, and how that follows the timeline.

import type { Application, Move, RuleText } from "../engine/protocol.ts";
import { goTo } from "../state/changes.ts";
import { currentStep, matchesSource } from "../state/state.ts";
import type { Workbench } from "../state/workbench.ts";
import type { Excerpt } from "./markdown.ts";

/** Instructions counted in one slice, which takes about a frame. */
const WORK = 150_000;

export class Tour {
  rules: readonly RuleText[] = [];
  counts: readonly number[] = [];
  /** The share of the run's steps that has been counted. */
  progress = 0;
  current: Application | null = null;
  /** Raised by each request, so that an answer that was overtaken is dropped. */
  #serial = 0;
  #countings = 0;

  constructor(
    private readonly bench: Workbench,
    private readonly draw: () => void,
  ) {}

  /** A link from a later release may name rules that this one lacks. */
  get chosen(): string[] {
    return this.rules.map(({ name }) => name).filter((name) => this.bench.store.state.rules.includes(name));
  }

  get length(): number {
    const { chosen } = this;
    return this.rules.reduce(
      (sum, { name }, index) => sum + (chosen.includes(name) ? (this.counts[index] ?? 0) : 0),
      0,
    );
  }

  get total(): number {
    return this.counts.reduce((sum, count) => sum + count, 0);
  }

  /** Counts a new run for as long as `isWanted`. The application on show comes as soon as the count has passed it. */
  async count(isWanted: () => boolean): Promise<void> {
    const { engine, store } = this.bench;
    const counting = ++this.#countings;
    if (this.rules.length === 0) this.rules = (await engine.view("ruleReference", {})) ?? [];
    let hasFollowed = false;
    for await (const { counts, steps, complete } of engine.slices("ruleCounts", { work: WORK })) {
      if (counting !== this.#countings) return;
      this.counts = counts;
      this.progress = complete ? 1 : Math.min(0.99, steps / Math.max(1, store.state.scene?.steps ?? 1));
      if (!hasFollowed && (complete || (steps > currentStep(store.state) && this.length > 0))) {
        hasFollowed = true;
        await this.follow(true);
      }
      this.draw();
      if (complete || !isWanted()) return;
    }
  }

  /** Shows the first application at the timeline's step or after it, or else the last. */
  async follow(afresh = false): Promise<void> {
    const { state } = this.bench.store;
    if (!afresh && this.current?.step === currentStep(state)) return;
    const serial = ++this.#serial;
    // The cursor's moment is just after its line, and it is that line's rules that the learner is asking about.
    const step = (state.focus.kind === "cursor" ? state.scene?.after : undefined) ?? currentStep(state);
    const index = await this.bench.engine.view("ruleIndex", { rules: this.chosen, step }, "rule index");
    if (index !== undefined && serial === this.#serial) await this.#show(Math.min(index, this.length - 1));
  }

  /** Takes the timeline and the editor along. */
  async go(index: number): Promise<void> {
    const application = await this.#show(Math.max(0, Math.min(index, this.length - 1)));
    if (!application) return;
    const place = matchesSource(this.bench.store.state) ? application.place : null;
    this.bench.store.update(goTo(application.step, { reason: `Rule: ${application.rule}`, place }));
  }

  /** For the step keys. From a step with no application, the one on show is the next. */
  async move(step: number, direction: Move["direction"]): Promise<undefined> {
    const { current } = this;
    if (!current) return;
    const isOnTheWay = direction === "forward" ? current.step > step : current.step < step;
    await this.go(current.index + (isOnTheWay ? 0 : direction === "forward" ? 1 : -1));
  }

  /** So many applications, from the first if they are all, and otherwise from the one on show. */
  async excerpt(most: number): Promise<Excerpt | undefined> {
    const { rules, length: chosen, total } = this;
    const offset = Math.max(0, Math.min(this.current?.index ?? 0, chosen - most));
    const applications = await this.bench.engine.view("applications", {
      rules: this.chosen,
      offset,
      limit: most,
      cells: true,
    });
    return applications && { rules, applications, chosen, total };
  }

  async #show(index: number): Promise<Application | null> {
    const serial = ++this.#serial;
    const request = { rules: this.chosen, offset: index, limit: 1, cells: true };
    const found = index < 0 ? [] : await this.bench.engine.view("applications", request, "application");
    if (!found || serial !== this.#serial) return null;
    this.current = found[0] ?? null;
    this.draw();
    return this.current;
  }
}
