import assert from "node:assert/strict";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { createLink, LinkError, readLink } from "../../web/share/link.ts";
import { EMPTY_SNAPSHOT } from "../../web/state/snapshot.ts";
import fixtures from "./fixtures/links.json";
import { seeded } from "./random.ts";

const BASE = "https://example.edu/rondo/";
const { link: sample, holds } = fixtures[1];
const whole = (fields) => ({ ...EMPTY_SNAPSHOT, ...fields });

/** A link around any content, made as docs/links.md says and without the project's encoder. */
const packed = (content) =>
  `#v1.${deflateSync(content).toString("base64").replaceAll("=", "").replaceAll("z", "z0").replaceAll("+", "z1").replaceAll("/", "z2")}`;

const outcome = (link) =>
  readLink(link).catch((error) => {
    assert.ok(error instanceof LinkError, error);
    return error.reason;
  });

// These links are in course pages for good: add to the file, and never change what is there.
test("links of every earlier release still open", async () => {
  for (const { link, holds } of fixtures) assert.deepEqual(await readLink(link), whole(holds));
});

test("any snapshot comes back, from a link of letters and digits", async () => {
  const random = seeded(1);
  const text = () => String.fromCharCode(...Array.from({ length: random(300) }, () => random(random(4) ? 128 : 65536)));
  for (let round = 0; round < 100; round++) {
    const pins = { [text()]: { x: random(999) / 8, y: -1 - random(999) } };
    const snapshot = whole({
      source: text(),
      input: text(),
      seed: random(2 ** 32),
      step: random(9),
      rules: [text()],
      pins,
    });
    const link = await createLink(snapshot, BASE);
    assert.match(link.slice(BASE.length), /^#v1\.[0-9A-Za-z]+$/);
    assert.deepEqual(await readLink(link), snapshot);
  }
});

test("the site's own brackets and spaces are escaped", async () => {
  assert.match(await createLink({}, "https://example.edu/cs (2)/#top"), /^https:\/\/example.edu\/cs%20%282%29\/#v1\./);
});

const outcomes = {
  "no fragment": [BASE, null],
  "an ordinary fragment": [`${BASE}#v2-notes`, null],
  "punctuation taken in by a chat program": [`${sample}).`, whole(holds)],
  "a line wrapped by a mail program": [`${sample.slice(0, 72)}%0D%0A${sample.slice(72)}`, whole(holds)],
  "a field of a later release": [packed('{"source":"a","mood":1}'), whole({ source: "a" })],
  "nothing after the version": ["#v1.", "damaged"],
  "not JSON": [packed("{"), "damaged"],
  "not an object": [packed("[]"), "damaged"],
  "a wrong type": [packed('{"source":1}'), "damaged"],
  "a negative step": [packed('{"step":-1}'), "damaged"],
  "a pin at infinity": [packed('{"pins":{"a":{"x":1e999,"y":0}}}'), "damaged"],
  "a later version": [sample.replace("#v1", "#v2"), "newer"],
  "a very long link": [`#v1.${"a".repeat(500_001)}`, "oversized"],
  "a short link that unpacks to 50 MB": [packed(Buffer.alloc(50e6, " ")), "oversized"],
};
for (const [name, [link, expected]] of Object.entries(outcomes)) {
  test(name, async () => assert.deepEqual(await outcome(link), expected));
}

test("a program that no link can hold is refused when the link is made", async () => {
  const random = seeded(2);
  for (const source of [" ".repeat(4e6), Array.from({ length: 1e5 }, () => random(2 ** 32)).join()]) {
    await assert.rejects(createLink({ source }, BASE), { reason: "oversized" });
  }
});

test("a link cut at any place is called damaged", async () => {
  for (let end = sample.indexOf("#v1") + 3; end < sample.length; end++) {
    assert.equal(await outcome(sample.slice(0, end)), "damaged", `cut at ${end}`);
  }
});

// FUZZ_ROUNDS makes the next two as long as you like.
const rounds = Number(process.env.FUZZ_ROUNDS ?? 500);
function mutated(text, alphabet, random) {
  const characters = [...text];
  for (let changes = 1 + random(3); changes > 0; changes--) {
    characters.splice(random(characters.length), random(3), ...(random(3) ? [alphabet[random(alphabet.length)]] : []));
  }
  return characters.join("");
}

test("a garbled link never opens another program", async () => {
  const random = seeded(3);
  for (let round = 0; round < rounds; round++) {
    const result = await outcome(`#v1.${mutated(sample.split("#v1.")[1], "azAZ0123%_ é", random)}`);
    if (result !== "damaged") assert.deepEqual(result, whole(holds));
  }
});

test("whatever a link unpacks to is refused or is a snapshot that can be shared again", async () => {
  const random = seeded(4);
  const pieces = [...'{}[]":,-.\\0e9', "null", "true", '"__proto__":{},', '"pins":', "1e999"];
  for (let round = 0; round < rounds; round++) {
    const result = await outcome(packed(mutated(JSON.stringify(holds), pieces, random)));
    if (result === "damaged") continue;
    assert.equal(JSON.stringify(await readLink(await createLink(result, BASE))), JSON.stringify(result));
  }
});
