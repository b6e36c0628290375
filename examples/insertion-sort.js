// Each card moves left until the one before it is no
// larger.

function sort(cards) {
  for (let next = 1; next < cards.length; next++) {
    const card = cards[next];
    let place = next;
    while (place > 0 && cards[place - 1] > card) {
      cards[place] = cards[place - 1];
      place--;
    }
    cards[place] = card;
  }
}

const hand = [7, 3, 9, 1, 6, 2, 8];
sort(hand);

console.log(hand.join(" "));
