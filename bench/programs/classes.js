class Vector {
  constructor(x, y) {
    this.x = x;
    this.y = y;
  }
  plus(other) {
    return new Vector(this.x + other.x, this.y + other.y);
  }
}
class Body {
  constructor(position, velocity) {
    this.position = position;
    this.velocity = velocity;
  }
  move() {
    this.position = this.position.plus(this.velocity);
  }
}
class Ball extends Body {
  bounces = 0;
  get height() {
    return this.position.y;
  }
  move() {
    super.move();
    if (this.height < 0 || this.height > 50) {
      this.velocity = new Vector(this.velocity.x, -this.velocity.y);
      this.bounces++;
    }
  }
}
const balls = [];
for (let i = 0; i < 50; i++) balls.push(new Ball(new Vector(0, i), new Vector(0.5, 1 + (i % 3))));
for (let tick = 0; tick < 300 * scale; tick++) {
  for (const ball of balls) ball.move();
}
console.log(balls.reduce((sum, ball) => sum + ball.bounces, 0));
