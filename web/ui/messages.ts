// The three places where the playground speaks: the status line, the problem bar, and notices.

import { button, fill, h, setText } from "../dom/elements.ts";
import { messageOf } from "../editor/message.ts";
import type { Diagnostic } from "../engine/protocol.ts";
import type { Store } from "../state/store.ts";
import { problems, statusText } from "../state/wording.ts";

export function createStatus(store: Store): HTMLElement {
  const outcome = h("span", { class: "outcome" });
  const work = h("span", { class: "work" });
  const status = h("div", { class: "status" }, outcome, work);
  store.watch(
    (state) => [state.phase, state.run],
    (state) => {
      const text = statusText(state);
      status.dataset.tone = text.tone;
      setText(outcome, text.outcome);
      setText(work, text.work);
    },
  );
  return status;
}

export interface ProblemActions {
  goTo?(problem: Diagnostic): void;
  fix?(problem: Diagnostic): void;
}

export function createProblemBar(store: Store, { goTo, fix }: ProblemActions): HTMLElement {
  const bar = h("div", { class: "problem-bar", role: "status" });
  store.watch(
    (state) => [state.diagnostics, state.run],
    (state) => {
      const [problem, ...others] = problems(state);
      if (!problem) return fill(bar);
      const place = `Line ${problem.line}`;
      // A new element starts its delayed fade-in afresh, so the bar stays away for as long as keys keep coming.
      fill(
        bar,
        h(
          "div",
          { class: `problem ${problem.severity}` },
          goTo ? button({ label: place, class: "place", run: () => goTo(problem) }) : h("b", {}, place),
          messageOf(problem),
          others.length > 0 && h("span", { class: "more" }, `and ${others.length} more`),
          fix && problem.fix && button({ label: problem.fix.label, class: "outlined", run: () => fix(problem) }),
        ),
      );
    },
  );
  return bar;
}

export function createNotices(store: Store): HTMLElement {
  const area = h("div", { class: "notices", role: "status" });
  const dismiss = () => store.update({ notice: null });
  store.watch(
    (state) => [state.notice],
    ({ notice }) => {
      if (!notice) return fill(area);
      const { message, action } = notice;
      const act = () => {
        dismiss();
        action?.run();
      };
      fill(
        area,
        h(
          "div",
          { class: "notice" },
          h("span", { class: "message" }, message),
          action && button({ label: action.label, class: "outlined", run: act }),
          button({ label: "Dismiss", icon: "close", iconOnly: true, run: dismiss }),
        ),
      );
    },
  );
  return area;
}
