// What the suites share: one browser, a fresh profile for each test, and the command to compare with.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import type { BrowserContextOptions } from "playwright-core";
import { launch, Tab } from "./browser.ts";

const COMMAND = resolve(process.env.CARGO_TARGET_DIR ?? "../../target", "debug/lexgen");

const browser = await launch();
const folder = mkdtempSync(join(tmpdir(), "lexgen-playground-"));
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

/** A test in a fresh tab. It also fails if the page throws, or loads anything. */
export function scenario(
  name: string,
  steps: (tab: Tab) => Promise<void>,
  options: BrowserContextOptions = {},
): void {
  test(name, async () => {
    const tab = await Tab.fresh(browser, options);
    try {
      await steps(tab);
      assert.deepEqual(tab.faults, []);
    } finally {
      await tab.page.context().close();
    }
  });
}

/** Runs the native `lexgen` on `grammar`, which `words` call `grammar.rs`. */
export function lexgen(words: string, grammar: string, input = ""): { out: string; err: string } {
  writeFileSync(join(folder, "grammar.rs"), grammar);
  const run = spawnSync(COMMAND, words.split(" "), { cwd: folder, input, encoding: "utf8" });
  assert(!run.error, `cannot run ${COMMAND}; build it with \`cargo build -p lexgen-cli\``);
  return { out: run.stdout, err: run.stderr };
}

/** The command escapes combining marks for the sake of terminals. The page can draw them. */
function unescapeMarks(quoted: string): string {
  return quoted.replace(/\\u\{(\w+)\}/g, (spelling, hex) => {
    const character = String.fromCodePoint(Number.parseInt(hex, 16));
    return /\p{M}/u.test(character) ? character : spelling;
  });
}

/** The command's tokens, in the form of `Tab.rows`. */
export function commandRows(grammar: string, input: string): string[][] {
  const lines = (words: string) => lexgen(words, grammar, input).out.split("\n").slice(0, -1);
  const quoted = lines("tokens grammar.rs").map((line) => /"(\\.|[^"\\])*"/.exec(line)?.[0] ?? "");
  return lines("tokens grammar.rs --json").map((json, at) => {
    const { kind, start, end, line, column } = JSON.parse(json);
    return [
      `${line}:${column}`,
      kind ?? "error",
      unescapeMarks(quoted[at] ?? ""),
      `${start}..${end}`,
    ];
  });
}
