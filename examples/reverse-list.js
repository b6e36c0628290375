// Reversing a list in place: three variables walk along it
// and turn each arrow around.

function reverse(head) {
  let done = null;
  let rest = head;
  while (rest !== null) {
    const node = rest;
    rest = node.next;
    node.next = done;
    done = node;
  }
  return done;
}

let word = null;
for (const letter of "rats") {
  word = { letter, next: word };
}
word = reverse(word);

console.log(word.letter);
