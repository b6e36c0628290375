// Assigning an object copies the arrow, not the object.

const cake = { name: "cake", needs: ["flour", "eggs"] };
const same = cake;
const copy = { ...cake };

same.name = "pancake"; // cake changes too
copy.name = "waffle"; // cake does not

// The copy is shallow: both recipes still share one array.
copy.needs.push("milk");

console.log(cake);
console.log(copy);
