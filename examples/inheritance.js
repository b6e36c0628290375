// Open Rules and pick "Objects".
// Two constructors fill one object.
class Animal {
  constructor(name) {
    this.name = name;
  }
  sound() {
    return "...";
  }
  describe() {
    return `${this.name} says ${this.sound()}`;
  }
}

class Bird extends Animal {
  constructor(name, song) {
    super(name);
    this.song = song;
  }
  sound() {
    return this.song;
  }
}

const owl = new Bird("The owl", "hoo");
console.log(owl.describe());
