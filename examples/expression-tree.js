// An expression is a tree, and each kind of node knows how
// to evaluate itself.

class Literal {
  constructor(value) {
    this.value = value;
  }
  evaluate() {
    return this.value;
  }
}

class Operation {
  constructor(sign, left, right) {
    this.sign = sign;
    this.left = left;
    this.right = right;
  }
  evaluate() {
    const left = this.left.evaluate();
    const right = this.right.evaluate();
    return this.sign === "+" ? left + right : left * right;
  }
}

// Reads prefix notation, where the sign comes before its two operands.
function parse(tokens) {
  const token = tokens.shift();
  if (token !== "+" && token !== "*") return new Literal(Number(token));
  return new Operation(token, parse(tokens), parse(tokens));
}

const expression = parse("* + 1 2 + 3 * 4 5".split(" "));
console.log(expression.evaluate());
