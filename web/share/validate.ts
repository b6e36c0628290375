// Snapshots come back from links, storage and attributes, any of which may hold anything.

import { EMPTY_SNAPSHOT, type Snapshot } from "../state/snapshot.ts";

const FARTHEST_PIN = 1e7;

type Check = (value: unknown) => boolean;

const isText: Check = (value) => typeof value === "string";
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isCoordinate: Check = (value) => typeof value === "number" && Math.abs(value) <= FARTHEST_PIN;
const isPoint: Check = (value) => isRecord(value) && isCoordinate(value.x) && isCoordinate(value.y);

const CHECKS: Record<keyof Snapshot, Check> = {
  source: isText,
  language: (value) => value === "javascript" || value === "par",
  input: isText,
  seed: Number.isSafeInteger,
  schedule: isText,
  step: (value) => value === null || isCount(value),
  panel: (value) => value === null || isText(value),
  rules: (value) => Array.isArray(value) && value.every(isText),
  pins: (value) => isRecord(value) && Object.values(value).every(isPoint),
};
const FIELDS = Object.keys(CHECKS) as (keyof Snapshot)[];

/** Missing fields take their defaults, unknown ones are dropped, and a wrong one throws. */
export function toSnapshot(value: unknown): Snapshot {
  if (!isRecord(value)) throw new TypeError("This is not a saved program.");
  const given = FIELDS.filter((field) => value[field] !== undefined);
  const wrong = given.find((field) => !CHECKS[field](value[field]));
  if (wrong) throw new TypeError(`The value of "${wrong}" is not valid.`);
  return { ...EMPTY_SNAPSHOT, ...Object.fromEntries(given.map((field) => [field, value[field]])) };
}

/** The inverse of `toSnapshot`: only the fields that differ from their defaults. */
export function withoutDefaults(snapshot: Partial<Snapshot>): Partial<Snapshot> {
  const differs = (field: keyof Snapshot) =>
    snapshot[field] !== undefined && JSON.stringify(snapshot[field]) !== JSON.stringify(EMPTY_SNAPSHOT[field]);
  return Object.fromEntries(FIELDS.filter(differs).map((field) => [field, snapshot[field]]));
}
