// `node wasm.mjs TEXT MODULE...` prints, for each module, its best seconds on the text and its checksum.
// The modules take turns.

import { readFileSync } from "node:fs";

/** @typedef {{ memory: WebAssembly.Memory, room: (bytes: number) => number, lex: (at: number, bytes: number) => bigint }} Lexer */

const MILLISECONDS = 2000;

/** @type {string[]} */
const [path, ...modules] = process.argv.slice(2);
/** @type {Uint8Array} */
const text = readFileSync(path);

/**
 * @param {string} file
 * @returns {{ lexer: Lexer, at: number, best: number, sum: bigint }}
 */
function load(file) {
  const lexer = /** @type {Lexer} */ (
    new WebAssembly.Instance(new WebAssembly.Module(readFileSync(file))).exports
  );
  const at = lexer.room(text.length);
  new Uint8Array(lexer.memory.buffer).set(text, at);
  return { lexer, at, best: Infinity, sum: 0n };
}

const runs = modules.map(load);
for (const begun = performance.now(); performance.now() - begun < MILLISECONDS; ) {
  for (const run of runs) {
    const start = performance.now();
    run.sum = BigInt.asUintN(64, run.lexer.lex(run.at, text.length));
    run.best = Math.min(run.best, (performance.now() - start) / 1000);
  }
}
for (const { best, sum } of runs) console.log(best, String(sum));
