const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
const found = (match) => match && [match.index, ...match];

for (const [pattern, text] of [
  [/^[\w.+-]+@[a-z\d-]+(\.[a-z]{2,})+$/i, "Ada.L+x@Example.co.uk"], [/(z)((a+)?(b+)?(c))*/, "zaacbbbcac"], [/(a*)*/, "b"],
  [/(?=(a+))a*b\1/, "baaabac"], [/(.*?)a(?!(a+)b\2c)\2(.*)/, "baaabaac"], [/(?<=(\d+)(\d+))$/, "1053"], [/(?<!\$)\b\d+/, "$10 20"],
  [/(?<=\1(a))b/, "aab"], [/^b$/m, "a\nb\r"], [/a.b/s, "a\nb"], [/^.$/u, "😀"], [/^.$/, "😀"], [/[😀-😎]+/u, "x😁😂"], [/\u{61}\cJ\x41\0/u, "a\nA\0"],
  [/\8\101{]{1/, "8A{]{1"], [/[\d-x]+/, "1-x"], [/[^]/, "\n"], [/[]/, "a"], [/\c/, "\\c"], [/ſ/i, "S"], [/ſ/iu, "S"], [/[à-ÿ]+/i, "ÉÈ"],
  [/σ/i, "ς"], [/\p{Lu}\P{L}\p{Script=Greek}\p{Emoji_Presentation}/u, "aÉ1λ😀"], [/(?<q>['"]).*?\k<q>/, `say "it's"`], [/a{2,3}?/, "aaaa"],
]) console.log(String(pattern), found(pattern.exec(text)));

console.log("2024-01-05".replace(/(?<y>\d+)-(\d+)-(\d+)/, "$3/$02/$<y> $4 $10 $<no> $&"), "a1b22".replace(/\d+/g, (digits, at) => `<${digits * 2}@${at}>`));
console.log("1234567".replace(/\B(?=(\d{3})+(?!\d))/g, ","), "😀".replace(/(?:)/g, "-").length, "😀".replace(/(?:)/gu, "-"), "aab".replace(/a/gy, "x"));
console.log("a, b;c".split(/[,;]\s*/), "a1b".split(/(\d)(x)?/), "abc".split(/(?:)/, 2), "".split(/x/), "".split(/(?:)/), "fooBar".split(/(?=[A-Z])/));
console.log("a1b22".match(/\d+/g), "ab".match(/\d/g), "a.c".search("."), "xay".search(/a/g), [..."a1b2".matchAll(/([a-z])(\d)/g)].map(found));
const sticky = /\d/y;
console.log([0, 1, 2].map(() => [sticky.test("12x"), sticky.lastIndex]), new RegExp(/a/g, "yi").flags, RegExp("").source, "ab".replace(/(?<n>a)/, (...parts) => parts.length));
class Loud extends RegExp { exec(text) { console.log("exec at", this.lastIndex); return super.exec(text); } }
console.log("a-b".replace(new Loud("-", "g"), "$`"), "a-b".split(new Loud("(-)")), "aa".match(new Loud("a", "g")), new Loud("a").test("a"));

for (const [pattern, flags] of [["("], [")"], ["["], ["*"], ["a**"], ["\\"], ["[b-a]"], ["a{2,1}"], ["(?x)"], ["(?<1>)"], ["(?<a>)(?<a>)"],
  ["(?<a>)\\k<b>"], ["\\-", "u"], ["{", "u"], ["]", "u"], ["\\u{110000}", "u"], ["\\p{Nope}", "u"], ["a", "gg"], ["a", "x"], ["+", "gi"],
]) console.log(attempt(() => new RegExp(pattern, flags)));

// Seeded patterns over a small alphabet, which reach the corners of backtracking.
let state = 99;
const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
const pick = (...choices) => choices[below(choices.length)];
const several = (most, make) => Array.from({ length: 1 + below(most) }, make);
function term(depth) {
  if (below(9) === 0) return pick("^", "$", "\\b", "\\B");
  const quantifier = pick("", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,}?");
  if (depth === 0 || below(2) === 0) return pick("a", "b", "A", ".", "[ab]", "[^a]", "\\w", "\\s", "\\1", "\\2", "😀") + quantifier;
  const opening = pick("(", "(", "(", "(?:", "(?=", "(?!", "(?<=", "(?<!");
  return `${opening}${choice(depth - 1)})${/[=!]/.test(opening) ? "" : quantifier}`;
}
const choice = (depth) => several(2, () => several(3, () => term(depth)).join("")).join("|");
for (let round = 0; round < 1500; round++) {
  const [source, flags] = [choice(2), pick("", "", "i", "m", "s", "g")];
  const text = several(8, () => pick("a", "a", "b", "b", "A", " ", "\n", "😀")).join("");
  const pattern = new RegExp(source, flags);
  console.log(JSON.stringify([source, flags, text, text.replace(pattern, "<$1|$&>"), text.split(pattern), found(pattern.exec(text))]));
}
