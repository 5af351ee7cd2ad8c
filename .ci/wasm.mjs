// Runs a test program that was built for wasm32-unknown-unknown: `node wasm.mjs PROGRAM.wasm`.
//
// That target cannot print, and a panic is a trap. The stack of the trap names the test that failed.

import { readFile } from "node:fs/promises";

Error.stackTraceLimit = 60;

/** @type {string} */
const path = process.argv[2];
/** @type {WebAssembly.WebAssemblyInstantiatedSource} */
const { instance } = await WebAssembly.instantiate(await readFile(path));
const main = /** @type {(argc: number, argv: number) => number} */ (instance.exports.main);

process.exitCode = main(0, 0);
console.log(`${path}: ${process.exitCode === 0 ? "ok" : "FAILED"}`);
