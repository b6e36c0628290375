const attempt = (action) => { try { return action(); } catch (error) { return `${error.name}: ${error.message}`; } };
const positions = [undefined, -99, -2, 0, 1.9, 4, 99, NaN, "3"];
const text = "a😀bcab";
for (const name of ["at", "charAt", "charCodeAt", "codePointAt", "slice", "substring", "substr"]) {
  console.log(name, JSON.stringify(positions.map((first) => positions.map((second) => text[name](first, second)))));
}
for (const name of ["indexOf", "lastIndexOf", "includes", "startsWith", "endsWith", "split"]) {
  console.log(name, JSON.stringify(["", "a", "ab", "z", undefined, text].map((needle) => positions.map((at) => text[name](needle, at)))));
}
console.log("".split(""), "".split(","), ",a,,".split(","), "a, b".split(", "), "abc".split({ toString: () => "b" }));
console.log("5".padStart(3, "0"), "x".padEnd(6, "abc"), "long".padStart(2), "a".padEnd(3, ""), "ab".repeat(3), "".repeat(1e9));
console.log(["\ufeff a\u00a0\n"].flatMap((padded) => [padded.trim(), padded.trimStart(), padded.trimEnd()]), "a".concat(1, [2, 3], null));
console.log("Straße ǆ".toUpperCase(), "ΟΔΟΣ İ".toLowerCase(), ["\ud800x".toUpperCase(), "\ud800".toWellFormed(), "a\udc00".isWellFormed()]);
console.log("é".normalize("NFD").length, "e\u0301".normalize() === "é", "ﬁ①".normalize("NFKC"));
console.log(String.fromCharCode(72, 105.5, 65601), String.fromCodePoint(0x1f600), String.raw`a\n${1}b`, String(Symbol("s")), String(), String([1, [2]]));
for (const template of ["$$", "$&$&", "[$`|$']", "$1", "$<a>", "$", "$z"]) console.log("a-b-c".replace("-", template), "a-b-c".replaceAll("-", template));
console.log("abc".replaceAll("", "_"), "aaa".replaceAll("aa", "b"), "a-b-".replaceAll("-", (...parts) => parts), "ab".replace("", () => "^"));

const words = ["banana", "Apple", "apple", "Äpfel", "éclair", "eclair", "Eclair", "ezra", "item10", "item2", "_x", "1", "", "a b", "a-b", "ab", "Øre", "ñu", "nz"];
console.log(words.toSorted((a, b) => a.localeCompare(b)), words.toSorted((a, b) => a.localeCompare(b, undefined, { numeric: true })));
console.log(["base", "accent", "case", "variant"].map((sensitivity) => ["A", "á"].map((other) => "a".localeCompare(other, "en", { sensitivity }))));
console.log(escape("ä b+€😀~"), unescape("%E4%u20ac%zz%u12%4"), unescape(encodeURIComponent("é")).length);
console.log(encodeURI("a b/é?x=😀#"), encodeURIComponent("a b/é?x=!"), decodeURI("%2F%41%C3%A9"), decodeURIComponent("%2F%F0%9F%98%80"));

for (const action of [
  () => "a".repeat(-1), () => "a".repeat(Infinity), () => "ab".repeat(2 ** 30), () => "a".padEnd(2 ** 31), () => String.fromCodePoint(-1),
  () => "a".normalize("x"), () => "a".includes(/a/), () => "a".replaceAll(/a/, ""), () => "a".matchAll(/a/), () => "".trim.call(null),
  () => decodeURIComponent("%"), () => decodeURIComponent("%C0%80"), () => encodeURI("\ud800"), () => "a".concat(Symbol()),
]) console.log(attempt(action));

console.log(["", "a", "ab", "abc", "é\0ÿ?"].map(btoa), ["YQ==", "Y WI", "6QD/Pw=="].map(atob), attempt(() => btoa("字")), attempt(() => atob("a")));
const bytes = new TextEncoder().encode("aé😀");
console.log(bytes, [bytes, bytes.buffer, bytes.subarray(2), undefined].map((source) => new TextDecoder("UTF-8").decode(source)));
