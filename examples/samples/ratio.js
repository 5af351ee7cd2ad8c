// After an operand, a slash divides. Anywhere else it starts a regex.
export function ratio(text, limits) {
  const vowels = text.match(/[aeiou/]/g).length / text.length / 2;
  if (vowels > limits.default / 2) return /y$/.test(text);
  return `${text}: ${vowels > 0 ? `${vowels * 100}%` : "none"}`;
}
