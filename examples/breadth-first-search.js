// A queue visits the nearest towns first, so the first way
// found to each is the shortest.

class Town {
  constructor(name) {
    this.name = name;
    this.distance = Infinity;
    this.roads = [];
  }
}

function buildMap(roads) {
  const towns = {};
  for (const [from, to] of roads) {
    towns[from] ??= new Town(from);
    towns[to] ??= new Town(to);
    towns[from].roads.push(towns[to]);
  }
  return towns.A;
}

function search(start) {
  start.distance = 0;
  const queue = [start];
  while (queue.length > 0) {
    const town = queue.shift();
    console.log(town.name, town.distance);
    for (const next of town.roads) {
      if (next.distance !== Infinity) continue;
      next.distance = town.distance + 1;
      queue.push(next);
    }
  }
}

const home = buildMap(["AB", "AC", "BD", "CD", "CE", "DA"]);
search(home);
