function encode(text) {
  let encoded = "";
  for (let i = 0; i < text.length; ) {
    let end = i;
    while (text[end] === text[i]) end++;
    encoded += `${end - i}${text[i]}`;
    i = end;
  }
  return encoded;
}
let total = 0;
for (let round = 0; round < scale; round++) {
  let text = String(round + 1);
  for (let i = 0; i < 30; i++) text = encode(text);
  const words = text.split("3").map((word) => word.toUpperCase().slice(1));
  total += words.join("-").length + text.charCodeAt(0);
}
console.log(total);
