//! Seeded programs that use closures, aliases, classes, arrays, maps, exceptions and suspension, and edits of them.

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}

/// A line, or with a `close` a compound statement.
#[derive(Clone)]
struct Node {
    open: String,
    body: Vec<Node>,
    close: &'static str,
}

#[derive(Clone)]
pub struct Program {
    /// The bodies of [`FRAMES`].
    bodies: Vec<Vec<Node>>,
}

const START: &str = "let a = 1, b = 2;
var c = 3;
class Base { tag = 7; #secret = 1; get secret() { return this.#secret; } set secret(v) { this.#secret = v; } }
const shared = { p: 1, q: 2 }, other = Object.create(shared), list = [1, 2, 3, 4], map = new Map([[1, 2]]), set = new Set();
let alias = shared, keep = () => 0, chain = null;
const bytes = new Uint8Array(8), weak = new WeakMap(), mark = Symbol('mark'), digit = /[1-3]/g, day = new Date(0);
const { parse, stringify } = JSON, tickets = (function* () { for (let n = 0; ; ) n += yield n; })();
let cursor = map.keys(), timer, big = 1n;
function aliased(n) { arguments[0]++; n *= 2; return arguments[0]; }
";

/// A body calls only those before it, so that most programs end.
const FRAMES: &[(&str, &str)] = &[
    ("function f0(x) {\nlet y = 0, z = 1;", "return x + y;\n}"),
    (
        "class Item extends Base {\nconstructor(p) { super(); this.p = p; }\nstep(x) {\nlet y = this.p, z = 0;",
        "return y;\n}\n}",
    ),
    ("const f2 = (x) => {\nlet y = x, z = 2;", "return y - z;\n};"),
    ("function* f3(x) {\nlet y = 1, z = 0;\nyield x;", "yield y;\n}"),
    ("async function f4(x) {\nlet y = await x, z = 0;", "a += await y;\n}"),
    ("function main(x) {\nlet y = 5, z = 6;", "return y;\n}\nlet x = 0, y = 1, z = 2;"),
    ("main(2);", "console.log(a, b, c, shared, other, list.length, map.size, set.size, keep(), Object.keys(alias));"),
];

const NUMBERS: &[&str] = &[
    "a",
    "b",
    "c",
    "x",
    "y",
    "z",
    "x",
    "y",
    "#",
    "#",
    "shared.K",
    "other.K",
    "alias.K",
    "list[% & 7]",
    "list.length",
    "list[33]",
    "map.get(% & 3)",
    "map.size",
    "set.has(% & 3)",
    "keep()",
    "(% + %)",
    "(% - %)",
    "(% * 3 & 63)",
    "(% < % ? % : %)",
    "('K' in alias)",
    "Object.keys(alias).length",
    "chain?.p",
    "bytes[% & 7]",
    "list.indexOf(%)",
    "(Math.random() * 4 | 0)",
    "typeof late == 'number'",
    "`${%}`.length",
    "({ valueOf: () => % })",
    "alias instanceof Base",
    "weak.get(alias)",
    "alias[mark]",
    "tickets.next(% & 3).value",
    "cursor.next().value",
    "digit.exec('01234')?.index",
    "day.getDate()",
    "Number(big & 15n)",
    "aliased(%)",
    "parse(stringify([%, shared]))[1].K",
    "structuredClone(map).get(% & 3)",
    "((parts, n) => parts.length + n)`a${%}b`",
];
const CALLS: &[&str] = &["f0(%)", "new Item(%).step(%)", "f2(%)", "[...f3(%)][1]", "(f4(%), 0)"];
const LINES: &[&str] = &[
    "V = %;",
    "V = %;",
    "V += %;",
    "V = @;",
    "V = @;",
    "@;",
    "V = (V + @) & 255;",
    "shared.K = %;",
    "alias.K = %;",
    "other.K = %;",
    "delete alias.K;",
    "alias = shared;",
    "alias = other;",
    "alias = { p: %, K: 1 };",
    "alias = new Base();",
    "alias.secret = %;",
    "list[% & 7] = %;",
    "if (list.length < 12) list.push(%);",
    "list.pop();",
    "list.shift();",
    "list.push(...Array(30).fill(%));",
    "while (list.length > 9) y += list.shift() | 0;",
    "list.reverse();",
    "list.length = % & 3;",
    "list.sort((l, r) => (l - r) * %);",
    "list.forEach((e) => { V += e & @; });",
    "[y, z] = [z, %];",
    "({ p: y = 4 } = alias);",
    "map.set(% & 3, %);",
    "map.delete(% & 3);",
    "set.add(% & 3);",
    "set.clear();",
    "keep = () => V;",
    "keep = ((n) => () => n++)(%);",
    "chain = { p: %, chain };",
    "chain = chain?.chain;",
    "console.log(%);",
    "console.log(alias, map);",
    "bytes[% & 7] = %;",
    "Object.setPrototypeOf(other, % & 1 ? shared : Base.prototype);",
    "Base.prototype.K = %;",
    "late = %;",
    "var spare = %;",
    "Object.defineProperty(other, 'K', { get: () => b, configurable: true });",
    "if (% > 20) throw new Error('big');",
    "if (% > 9) shared.none.K;",
    "if (% > 12) RETURN",
    "if (% > 6) LEAVE",
    "setTimeout(() => console.log(V), % & 3);",
    "Promise.resolve(%).then((v) => { b = v; });",
    "Promise.all([%, Promise.reject(%)]).catch((v) => { c = v; });",
    "(async () => { for await (const v of (async function* () { yield* [%, %]; })()) a += v; })();",
    "queueMicrotask(() => V++);",
    "timer = setTimeout(() => b++, % & 7);",
    "clearTimeout(timer);",
    "weak.set(alias, %);",
    "alias[mark] = %;",
    "cursor = map.keys();",
    "day.setDate(% & 15);",
    "big = big * 3n + BigInt(%) & 4722366482869645213695n;",
    "[alias.K = @, z = y] = set;",
    "if (alias !== shared) Object.seal(alias);",
];
const BLOCKS: &[(&str, &str)] = &[
    ("if (% > %) {", "}"),
    ("if (% & 1) {", "} else { z++; }"),
    ("for (let i = 0; i < N; i++) { y = y + i & 15;", "}"),
    ("for (let i = 0; i < N; i++) {", "}"),
    ("for (let x = 0; x < #; x++) { keep = () => x;", "}"),
    ("for (const x of [...list]) {", "}"),
    ("for (const [x, y2] of [...map]) {", "}"),
    ("for (const key in alias) { z += key.length;", "}"),
    ("{ let n = 0; while (n++ < N) {", "} }"),
    ("{ let y = %;", "}"),
    ("try {", "} catch (error) { b += error.message.length; }"),
    ("try {", "} finally { c++; }"),
    ("switch (% & 3) { case 0: y++; case 1:", "break; default: z--; }"),
];

/// Where a statement goes.
#[derive(Clone, Copy)]
struct Spot {
    frame: usize,
    depth: usize,
    in_loop: bool,
}

impl Spot {
    fn inside(self, node: &Node) -> Spot {
        Spot {
            depth: self.depth + 1,
            in_loop: self.in_loop || node.open.contains("for (") || node.open.contains("while"),
            ..self
        }
    }
}

fn fill(template: &str, random: &mut Random, spot: Spot, budget: usize) -> String {
    let returns = if spot.frame + 1 < FRAMES.len() { "return y;" } else { "z = 0;" };
    let leaves = if spot.in_loop { random.pick(&["break;", "continue;"]) } else { "y = 0;" };
    let template = template.replace("RETURN", returns).replace("LEAVE", leaves);
    let mut characters = template.chars().peekable();
    let mut text = String::new();
    while let Some(character) = characters.next() {
        let stands_alone = !characters.peek().is_some_and(char::is_ascii_alphabetic);
        match character {
            '%' | '@' => {
                let choices = match character {
                    '@' if spot.frame > 0 => &CALLS[..spot.frame.min(CALLS.len())],
                    _ if budget == 0 => &NUMBERS[..10],
                    _ => NUMBERS,
                };
                text += &format!("({}|0)", fill(random.pick(choices), random, spot, budget.saturating_sub(1)));
            }
            '#' => text += &random.below(6).to_string(),
            'N' if stands_alone => text += random.pick(&["2", "3", "5", "8", "40", "150"]),
            'K' if stands_alone => text += random.pick(&["p", "q", "r", "tag"]),
            'V' if stands_alone => text += random.pick(&["a", "b", "c", "y", "z", "y"]),
            other => text.push(other),
        }
    }
    text
}

fn statement(random: &mut Random, spot: Spot) -> Node {
    if spot.depth >= 2 || random.below(3) > 0 {
        return Node { open: fill(random.pick(LINES), random, spot, 2), body: Vec::new(), close: "" };
    }
    let (open, close) = BLOCKS[random.below(BLOCKS.len())];
    let mut node = Node { open: fill(open, random, spot, 1), body: Vec::new(), close };
    let inside = spot.inside(&node);
    node.body = (0..=random.below(3)).map(|_| statement(random, inside)).collect();
    node
}

fn change(body: &mut Vec<Node>, random: &mut Random, spot: Spot) {
    let at = random.below(body.len().max(1));
    let Some(node) = body.get_mut(at) else { return body.push(statement(random, spot)) };
    if !node.close.is_empty() && random.below(2) == 0 {
        let inside = spot.inside(node);
        return change(&mut node.body, random, inside);
    }
    match random.below(9) {
        0 | 1 => body.insert(at + random.below(2), statement(random, spot)),
        2 | 3 => drop(body.remove(at)),
        4 => {
            let moved = body.remove(at);
            body.insert(random.below(body.len() + 1), moved);
        }
        5 => {
            let (open, close) = BLOCKS[random.below(BLOCKS.len())];
            *node = Node { open: fill(open, random, spot, 1), body: vec![node.clone()], close };
        }
        6 => *node = statement(random, spot),
        _ => {
            let follows_operator = |at: usize| node.open[..at].ends_with([' ', '(']);
            let digits: Vec<_> = node
                .open
                .match_indices(|c: char| c.is_ascii_digit())
                .map(|(at, _)| at)
                .filter(|&at| follows_operator(at))
                .collect();
            if !digits.is_empty() {
                let at = digits[random.below(digits.len())];
                node.open.replace_range(at..=at, &(1 + random.below(5)).to_string());
            }
        }
    }
}

fn write(nodes: &[Node], text: &mut String) {
    for node in nodes {
        *text += &format!("{}\n", node.open);
        if !node.close.is_empty() {
            write(&node.body, text);
            *text += &format!("{}\n", node.close);
        }
    }
}

impl Program {
    pub fn new(random: &mut Random) -> Program {
        let body = |frame| {
            let count = 1 + random.below(2 + frame);
            (0..count).map(|_| statement(random, Spot { frame, depth: 0, in_loop: false })).collect()
        };
        Program { bodies: (0..FRAMES.len()).map(body).collect() }
    }

    pub fn edited(&self, random: &mut Random) -> Program {
        let mut next = self.clone();
        for _ in 0..=random.below(5) / 4 {
            let frame = random.below(FRAMES.len() + 3).min(FRAMES.len() - 1 - random.below(2));
            change(&mut next.bodies[frame], random, Spot { frame, depth: 0, in_loop: false });
        }
        next
    }

    pub fn text(&self) -> String {
        let mut text = START.to_owned();
        for ((open, close), body) in FRAMES.iter().zip(&self.bodies) {
            text += &format!("{open}\n");
            write(body, &mut text);
            text += &format!("{close}\n");
        }
        text
    }
}
