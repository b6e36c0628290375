// What views and panels work with: the store, the engine that keeps it current, and the moves through time.

import { Client } from "../engine/client.ts";
import type { Connection } from "../engine/connection.ts";
import type { Cause, Move, Views } from "../engine/protocol.ts";
import { chooseVisit, goTo, receiveScene } from "./changes.ts";
import { currentStep, type LineMark, matchesSource, type State } from "./state.ts";
import type { Store } from "./store.ts";
import { failureMessage } from "./wording.ts";

const STOPS: Partial<Record<Views["move"]["response"]["reason"], string>> = {
  breakpoint: "at a breakpoint",
  watchpoint: "at a watchpoint",
};

export class Workbench {
  readonly engine: Client;
  /** Each move starts where the last one ended, however fast the keys come. */
  #moves: Promise<void> = Promise.resolve();
  #movesOwed = 0;
  #serial = 0;
  #followers = 0;

  constructor(
    readonly store: Store,
    connection: Connection,
  ) {
    const tryAgain = () => {
      store.update({ phase: "waiting" });
      this.engine.retry();
    };
    this.engine = new Client(connection, {
      running: (diagnostics) => store.update({ phase: "running", diagnostics }),
      scene: (scene, run) => store.update(receiveScene(scene, run)),
      failed: (failure, retrying) => {
        const message = failureMessage(failure, retrying);
        if (retrying) store.update({ phase: "waiting", notice: { message } });
        else
          store.update({
            phase: "halted",
            diagnostics: [],
            notice: { message, action: { label: "Try again", run: tryAgain } },
          });
      },
    });
    store.watch(
      (state) => [state.document],
      () => this.engine.forget(),
    );
    const summaryLine = (state: State) => (state.summary ? state.cursorLine : null);
    store.watch(
      (state) => [state.source, state.settings, state.focus, state.fold, summaryLine(state)],
      (state) => {
        const { source, settings, focus, fold, scene } = state;
        const query = {
          serial: ++this.#serial,
          focus,
          fold,
          summaryLine: summaryLine(state),
          shownStep: scene?.step ?? 0,
        };
        this.engine.show({ source, settings }, query);
      },
    );
    store.watch(
      (state) => [state.phase, state.scene, this.#serial],
      () => this.#noteBusy(),
    );
  }

  /**
   * Keeps `draw` supplied with a view: asks again after each run, and whenever the request changes.
   * A null request asks for nothing, as suits a panel that is closed.
   */
  follow<K extends keyof Views>(
    kind: K,
    request: (state: State) => Views[K]["request"] | null,
    draw: (response: Views[K]["response"]) => void,
  ): () => void {
    const key = `follower ${this.#followers++}`;
    const wanted = (state: State) => (state.phase === "current" ? request(state) : null);
    return this.store.watch(
      (state) => [state.run, JSON.stringify(wanted(state))],
      async (state) => {
        const asked = wanted(state);
        const response = asked ? await this.engine.view(kind, asked, key) : undefined;
        if (response !== undefined) draw(response);
      },
    );
  }

  /** Replaces the marks that `owner` set before. */
  markLines(owner: string, marks: readonly LineMark[]): void {
    this.store.update(({ lineMarks }) => ({ lineMarks: { ...lineMarks, [owner]: marks } }));
  }

  move(direction: Move["direction"], by: Move["by"]): Promise<void> {
    return this.#inTurn(async (state) => {
      const step = currentStep(state);
      if (by === "into" && state.stepper) {
        const reached = await state.stepper.move(step, direction);
        if (reached !== undefined) this.store.update(goTo(reached));
        return;
      }
      const moved = await this.engine.view("move", {
        step,
        direction,
        by,
        breakpoints: [...state.breakpoints],
        watchpoints: state.watchpoints.map(({ location }) => location),
      });
      if (!moved) return;
      const reason = STOPS[moved.reason];
      this.store.update(goTo(moved.step, reason ? { reason, place: null } : null));
    });
  }

  /** To the next or previous run of the line in view: the cursor's, or while stepping the one about to run. */
  moveByVisit(direction: Move["direction"]): Promise<void> {
    return this.#inTurn(async (state) => {
      const line = state.scene?.moment.place?.line;
      if (state.focus.kind === "cursor") {
        this.store.update(chooseVisit(direction === "forward" ? 1 : -1));
      } else if (line !== undefined) {
        const step = currentStep(state);
        const moved = await this.engine.view("move", {
          step,
          direction,
          by: "continue",
          breakpoints: [line],
          watchpoints: [],
        });
        if (moved?.reason === "breakpoint") this.store.update(goTo(moved.step));
      }
    });
  }

  showOrigin(object: string): Promise<void> {
    return this.#inTurn(async () => this.#showCause(await this.engine.view("origin", { object }), "Made"));
  }

  showLastWrite(location: string, name: string): Promise<void> {
    return this.#inTurn(async (state) => {
      this.#showCause(await this.engine.view("lastWrite", { step: currentStep(state), location }), `${name} was set`);
    });
  }

  #showCause(cause: Cause | null | undefined, what: string): void {
    if (!cause) return;
    const { step, place } = cause;
    const arrival = matchesSource(this.store.state) ? { reason: `${what} on line ${place.line}`, place } : null;
    this.store.update(goTo(step, arrival));
  }

  #inTurn(action: (state: State) => Promise<void>): Promise<void> {
    this.#movesOwed++;
    this.#noteBusy();
    this.#moves = this.#moves
      .then(() => action(this.store.state))
      .catch(reportError)
      .then(() => {
        this.#movesOwed--;
        this.#noteBusy();
      });
    return this.#moves;
  }

  #noteBusy(): void {
    const { phase, scene, busy } = this.store.state;
    const owed = phase !== "halted" && (phase !== "current" || scene?.serial !== this.#serial || this.#movesOwed > 0);
    if (owed !== busy) this.store.update({ busy: owed });
  }
}
