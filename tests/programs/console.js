class Money { toString() { return "$5"; } valueOf() { return 5; } }
const ring = {};
ring.ring = ring;
console.log();
console.log("%s|%s|%s|%s|%s|%s|%s", "a", -0, 5n, null, Symbol("s"), new Money(), { a: { b: 1 } });
console.log("%d|%d|%d|%d|%i|%i|%f|%f", "12", "x", new Money(), 7n, 3.9, "4px", "1.5kg", Symbol());
console.log("%j|%j|%j|%O|%o|%c|", { a: [1] }, undefined, ring, { a: 1 }, [1], "color: red");
console.log("100%", "sure");
console.log("%% %z %s %s", "only");
console.log("%s", "a", "b", { c: 1 });
console.log("%%");
console.log(1, "%s", "a");
console.info("info", 1);
console.debug("debug", [2]);
console.assert(true, "not printed");

console.group("outer", 1);
console.log("two\nlines", { a: 1 });
console.group();
console.table([[1, 2]]);
console.groupEnd();
console.count();
console.groupEnd();
console.groupEnd();
console.count();
console.count("other");
console.countReset();
console.count();

console.table([{ a: 1, b: "x" }, { a: { p: 1, q: 2, r: 3 }, c: [1, 2, 3, 4, 5] }, 5, { 2: { p: 1 }, get b() { return 9; } }]);
console.table({ ada: { born: 1815, city: "London" }, 清: { born: 966, city: "京都" } });
console.table([{ a: 1, b: 2 }, { b: 3 }], ["b", "z"]);
console.table(new Map([["k", { v: 1 }]]));
console.table(new Set(["one", 2]));
console.table(new Map([["k", 1]]).keys());
console.table(new Uint8Array(2));
console.table([]);
console.table("text");
