// Words that begin alike share a path from the root.

class Trie {
  isWord = false;
  next = new Map();

  add(word) {
    let node = this;
    for (const letter of word) {
      if (!node.next.has(letter)) node.next.set(letter, new Trie());
      node = node.next.get(letter);
    }
    node.isWord = true;
  }

  has(word) {
    let node = this;
    for (const letter of word) node = node?.next.get(letter);
    return node?.isWord ?? false;
  }
}

const words = new Trie();
for (const word of ["a", "an", "at", "to"]) words.add(word);

console.log(words.has("an"), words.has("t"));
