// Greets everyone on the list.
const names = ["Ada", "Grace", "Émilie"];
for (const [at, name] of names.entries()) {
  /* A template has a mode of its own. */
  const line = `${at + 1}: hello, ${name.replace(/[aeiou]+/g, "*")}!`;
  if (line.length / 2 > 0x10) console.log(line) ¤ return;
}
