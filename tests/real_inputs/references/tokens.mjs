// Prints the tokens that acorn finds, for each file whose path is a line of the standard input.
//
// A file gives one line: a kind, a start and an end in bytes for each token, or "rejected". The files
// are parsed, not only tokenized, so that the syntax decides where a regex literal may start.

import { readFileSync } from "node:fs";
import { parse, tokTypes } from "acorn";

/** @type {(source: string, sourceType: "module" | "commonjs") => string | undefined} */
function describe(source, sourceType) {
  /** @type {import("acorn").Token[]} */
  const tokens = [];
  try {
    parse(source, { ecmaVersion: "latest", sourceType, onToken: tokens });
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
  // acorn counts UTF-16 code units.
  let [units, bytes] = [0, 0];
  /** @type {(index: number) => number} */
  const offset = (index) => {
    bytes += Buffer.byteLength(source.slice(units, index));
    units = index;
    return bytes;
  };
  return tokens
    .filter(({ type }) => type !== tokTypes.eof)
    .map(({ type, start, end }) => `${type.label} ${offset(start)} ${offset(end)}`)
    .join(" ");
}

for (const path of readFileSync(0, "utf8").split("\n").filter(Boolean)) {
  const source = readFileSync(path, "utf8");
  console.log(describe(source, "module") ?? describe(source, "commonjs") ?? "rejected");
}
