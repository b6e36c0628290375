// Long arrays slide a window over their elements when they are shifted.
const queue = Array.from({ length: 30000 }, (_, i) => i);
let sum = 0;
while (queue.length > 5) sum += queue.shift();
console.log(sum, queue, queue[5], queue.at(-1), Object.keys(queue));

queue.unshift("front");
queue.push("back");
queue[9] = "far";
console.log(queue, queue.indexOf("back"), 8 in queue, [...queue].length);
console.log(queue.splice(1, 2), queue.reverse().shift(), queue.shift(), queue.sort());
queue.length = 1;
console.log(queue.shift(), queue.shift(), queue);

const forty = () => Array.from({ length: 40 }, (_, i) => i);
const guarded = forty();
guarded.shift();
Object.defineProperty(guarded, 5, { get: () => "got", set() {}, configurable: true });
console.log(guarded.shift(), guarded.slice(3, 7));

const frozen = forty();
frozen.shift();
try {
  Object.freeze(frozen).shift();
} catch (error) {
  console.log(error.name, frozen[0], frozen.length);
}
