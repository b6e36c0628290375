// Everything that crosses between the WASM engine and the shell. `wasm/src` holds the other half.
// Offsets count UTF-16 units. Lines and columns count from 1, steps from 0.

export type Language = "javascript" | "par";

/** With the source, all that a run depends on. */
export interface Settings {
  language: Language;
  seed: number;
  /** The first choices of the scheduler; the seed makes the rest. Empty for none. */
  schedule: string;
  maxSteps: number;
  /** The lines that `prompt()` reads. */
  input: string;
  /** More lines may come: a `prompt()` past the end of `input` stops the run at a limit, instead of giving null. */
  inputOpen?: boolean;
}

export const DEFAULT_SETTINGS: Settings = {
  language: "javascript",
  seed: 0,
  schedule: "",
  maxSteps: 10_000_000,
  input: "",
};

export interface Span {
  from: number;
  to: number;
}

/** The edits of one update are sorted, do not overlap, and refer to the text before the update. */
export interface Edit extends Span {
  insert: string;
}

export interface Place extends Span {
  line: number;
  column: number;
}

export interface Diagnostic extends Place {
  /** An error keeps the program from running; a warning does not. */
  severity: "error" | "warning";
  message: string;
  fix: { label: string; edits: Edit[] } | null;
}

export type Status = "finished" | "threw" | "syntax-error" | "deadlock" | "limit";

/** What an update came to. After a syntax error the views still show the last program that ran. */
export interface Report {
  status: Status;
  error: (Place & { message: string }) | null;
  diagnostics: Diagnostic[];
  /** The message of the `prompt()` that the run stopped at, under `inputOpen`. */
  openPrompt?: string | null;
  stats: {
    /** The timeline's positions are 0 to `steps`: each is just before that step, and the last is the end. */
    steps: number;
    executed: number;
    tokens: number;
    tokensParsed: number;
    functionsCompiled: number;
    framesPromoted: number;
    traceBytes: number;
  };
}

/** The WASM class. The host measures time, since the core has no clock. */
export interface Engine {
  configure(settings: Settings): void;
  /** Parses, and abandons a run that is under way. */
  edit(edits: Edit[]): Diagnostic[];
  /** Runs for about `work` steps. Null means that there is more to do. */
  advance(work: number): Report | null;
  /** Only between runs. */
  view<K extends keyof Views>(kind: K, request: Views[K]["request"]): Views[K]["response"];
  free(): void;
}

interface View<Request, Response> {
  request: Request;
  response: Response;
}
type Nothing = Record<string, never>;

export interface Views {
  moment: View<{ step: number }, Moment>;
  /** With `after`, a visit's `lastStep`: the moment at which that step ended, before blocks close and loops update. */
  graph: View<{ step: number; fold: Fold | null; after?: number | null }, Graph>;
  /** What was printed before `step`, or in the whole run. With `lastLines`, only that many lines at the end. */
  output: View<{ step: number | null; lastLines: number | null }, { parts: OutputPart[]; omittedLines: number }>;
  /** The step just after a run of a line: the `visit`-th (from 1), else the one closest to `near`, else the last. */
  visit: View<{ line: number; visit: number | null; near: number | null }, Visit | null>;
  /** Where a step key leads. Breakpoints and watchpoints end any move early. */
  move: View<Move, { step: number; reason: "step" | "breakpoint" | "watchpoint" | "start" | "end" }>;
  /** `ranAgain`: lines executed in this update. `neverRan`: statements that the run did not reach. */
  coverage: View<Nothing, { ranAgain: number[]; neverRan: Span[] }>;
  /** What each line wrote or returned, in the calls and loop turns around `step`. */
  inlineValues: View<{ step: number }, { line: number; text: string }[]>;
  /** One page of the children of a region; a null `parent` is the program. */
  regions: View<{ parent: string | null; offset: number; limit: number }, { regions: Region[]; total: number }>;
  /** The regions around a step, outermost first, each with its index among its siblings. */
  regionPath: View<{ step: number }, { region: RegionSpan; index: number }[]>;
  /** The code that made an object, and the step just after. */
  origin: View<{ object: string }, Cause | null>;
  /** The last write before `step` of the slot with this `location`. */
  lastWrite: View<{ step: number; location: string }, Cause | null>;
  /** What all runs of the statement on a line did, to be drawn over the final graph. */
  summary: View<{ line: number }, Summary>;
  /** What waits for the event loop just before `step`. */
  queues: View<{ step: number }, Queues>;
  /** The threads that are alive just before `step`, and their locks. */
  threads: View<{ step: number }, Threads>;
  /**
   * A schedule that repeats the run up to `step`, and lets `thread` go next; null if it cannot. With `midway`, the
   * step's own statement first runs until it is about to assign.
   */
  divert: View<{ step: number; thread: string; midway: boolean }, string | null>;
  /** Why a text is no schedule. A run ignores such a text. */
  scheduleProblem: View<{ schedule: string }, string | null>;
  /** The lanes of the first `most` threads, no finer than `columns` can show. None if there is only one thread. */
  lanes: View<{ most: number; columns: number }, { lanes: Lane[]; omitted: number; steps: number }>;
  /** The races of this run. Ask again while it is `searching`. */
  races: View<Nothing, { searching: boolean; gaveUp: boolean; races: Race[] }>;
  /** One more slice of the search over schedules, and its first `shown` outcomes. Ask again while it is `searching`. */
  explore: View<{ maxStates: number | null; shown: number }, Exploration>;
  ruleReference: View<Nothing, RuleText[]>;
  /** Counts on for about `work` instructions. `counts` are in the order of `ruleReference`, and cover `steps` steps. */
  ruleCounts: View<{ work: number }, { counts: number[]; steps: number; complete: boolean }>;
  /** How many applications of these rules come before a step. Like the next, it knows only what has been counted. */
  ruleIndex: View<{ rules: string[]; step: number }, number>;
  /** Without `cells`, their states are left empty. */
  applications: View<{ rules: string[]; offset: number; limit: number; cells: boolean }, Application[]>;
  workings: View<{ step: number }, Workings>;
}

export interface Moment {
  step: number;
  kind: "statement" | "test" | "return" | "end";
  /** The code about to run; null at the end. */
  place: Place | null;
  thread: string;
}

export interface OutputPart {
  text: string;
  stream: "out" | "error";
  /** The step that printed it. */
  step: number;
}

export interface Visit {
  step: number;
  /** The line's own last step in this run of it. Null where `step` itself is what to show, as at a return. */
  lastStep: number | null;
  visit: number;
  visits: number;
}

export interface Move {
  step: number;
  direction: "forward" | "back";
  by: "into" | "over" | "out" | "continue";
  /** Lines. */
  breakpoints: number[];
  /** Locations of slots. */
  watchpoints: string[];
}

/** Where a region lies in the run. */
export interface RegionSpan {
  /** Opaque, and good until the next run. */
  id: string;
  kind: "call" | "loop" | "turn";
  line: number;
  firstStep: number;
  lastStep: number;
}

export interface Region extends RegionSpan {
  /** `insert(Node, 5)`, `while (node)`, `turn 3` */
  label: string;
  /** What a call returned, or `threw` or `paused`. */
  result: string | null;
  hasChildren: boolean;
}

export interface Cause {
  step: number;
  place: Place;
}

export interface Summary {
  created: string[];
  added: Arrow[];
  removed: Arrow[];
}

export interface Arrow {
  from: string;
  field: string;
  to: string;
}

/** Each queue is in the order in which it will run, and may be cut short: the totals count all. */
export interface Queues {
  /** The virtual clock, in milliseconds since the start. */
  now: number;
  microtasks: Task[];
  microtaskTotal: number;
  /** `due` is on the virtual clock. */
  timers: (Task & { due: number })[];
  timerTotal: number;
}

export interface Task {
  /** What will run and why: `then: onDone`, `await in main`, `setTimeout: tick` */
  label: string;
  /** Where the code that will run starts or resumes; null for a built-in's own job. */
  line: number | null;
}

export interface Threads {
  threads: ThreadState[];
  /** `depth` counts how often its holder has acquired it. */
  locks: { name: string; holder: string; depth: number; waiting: string[] }[];
  /** Threads that wait in a ring, each for the next. */
  cycle: string[];
  /** The step's statement assigns, so that `midway` makes a difference. */
  canCutIn: boolean;
}

export interface ThreadState {
  name: string;
  running: boolean;
  line: number | null;
  /** `thread` holds the lock, or else has to end. With neither, it waits for all the others. */
  waiting: { lock: string | null; thread: string | null } | null;
}

/** The first step, and the one after the last. */
export type Steps = [number, number];

export interface Lane {
  thread: string;
  life: Steps;
  steps: number;
  runs: Steps[];
  waits: Steps[];
}

export interface Race {
  name: string;
  /** In the order in which they happened. */
  accesses: [Access, Access];
}

export interface Access extends Cause {
  thread: string;
  writes: boolean;
}

export interface Exploration {
  searching: boolean;
  complete: boolean;
  /** What ended the search early. With "run", some run reached a limit of its own. */
  budget: "states" | "work" | "memory" | "outcomes" | "run" | null;
  states: number;
  /** Failures first. */
  outcomes: Outcome[];
  outcomeTotal: number;
  races: { name: string; lines: [number, number] }[];
}

export interface Outcome {
  status: Status;
  output: string;
  /** What was thrown, or which limit was reached. */
  detail: string | null;
  schedule: string;
}

/** How a picture is cut down. Without it, a graph lists every reachable object. */
export interface Fold {
  /** About how many objects to show. */
  budget: number;
  /** Ids of folds that the learner opened. */
  opened: string[];
  hiddenLabels: string[];
  hiddenFields: string[];
}

export type Slot = {
  name: string;
  location?: string;
  changed?: boolean;
  /** A "link" leads on through a list, tree or graph, and "back" mirrors one. A field keeps its role while null. */
  role?: "link" | "back";
  /** The slot stands for a run of slots that is not shown, and its value is "…". Opening this id shows them. */
  gap?: string;
} & ({ value: string } | { ref: string });

export interface GraphFrame {
  id: string;
  name: string;
  thread: string;
  /** At a return, the last is named `return`. */
  variables: Slot[];
  /** Stands for calls that are not shown. Opening its id shows them. */
  folded?: boolean;
}

export interface GraphNode {
  id: string;
  /** A "fold" stands for objects that are not shown; a "frame" is a suspended generator or async call. */
  kind: "object" | "array" | "map" | "set" | "function" | "class" | "scope" | "frame" | "fold";
  label: string;
  fields: Slot[];
  /** The last step made it. */
  created: boolean;
}

/** Every node is in exactly one shape. */
export interface Shape {
  kind: "single" | "list" | "tree" | "grid" | "layers";
  /** Breadth first along the links, from the head of a list, the root of a tree or the outer array of a grid. */
  nodes: string[];
  /** The node, in an earlier shape, that this one is nested under. */
  owner?: string;
}

export interface Graph {
  /** Outermost first. */
  frames: GraphFrame[];
  nodes: GraphNode[];
  shapes: Shape[];
}

export interface RuleText {
  name: string;
  group: string;
  /** In the notation of K. */
  statement: string;
  words: string;
}

export interface Application {
  rule: string;
  /** Among the applications of the chosen rules, from 0. */
  index: number;
  step: number;
  place: Place | null;
  thread: string;
  before: Cell[];
  after: Cell[];
}

export interface Cell {
  name: string;
  entries: CellEntry[];
  cells: Cell[];
}

/** `key ↦ value` in a cell that is a map, and otherwise one item of a list. */
export interface CellEntry {
  key: string | null;
  value: string;
}

/** The reversible machine at a step. */
export interface Workings {
  function: string;
  /** The instructions around `next`, which is null at the end of the run. */
  listing: { index: number; line: number | null; forward: string; inverse: string; rule: string | null }[];
  next: number | null;
  /** The tops of the two stacks, topmost first. */
  values: Stacked[];
  labels: Stacked[];
}

export interface Stacked {
  text: string;
  thread: string;
  /** The calls and loop turns that led there. */
  path: string;
}
