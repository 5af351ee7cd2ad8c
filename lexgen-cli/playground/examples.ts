// The examples in the playground's menu. They are read from the project's own files.

import { readFileSync } from "node:fs";
import type { Example } from "./page/work.ts";

/** The folder of the grammars and samples, seen from this one. */
const FOLDER = "../../examples";

/** The title, the grammar and the sample of each example. The page opens on the first. */
const MENU = [
  ["A small language", "grammars/starter.rs", "samples/trip.txt"],
  ["C", "grammars/c.rs", "samples/hello.c"],
  ["CSS", "grammars/css.rs", "samples/card.css"],
  ["CSV", "grammars/csv.rs", "samples/moons.csv"],
  ["Go", "grammars/go.rs", "samples/words.go"],
  ["HTML and XML", "grammars/markup.rs", "samples/page.html"],
  ["JavaScript", "grammars/javascript.rs", "samples/ratio.js"],
  ["JavaScript with modes", "grammars/js.rs", "samples/greet.js"],
  ["JSON", "grammars/json.rs", "samples/planet.json"],
  ["Python", "grammars/python.rs", "samples/primes.py"],
  ["Python 3.12, lossless", "grammars/python312.rs", "samples/report.py"],
  ["Rust", "grammars/rust.rs", "samples/longest.rs"],
  ["Shell here-documents", "grammars/shell.rs", "samples/letter.sh"],
  ["SQL", "grammars/sql.rs", "samples/orders.sql"],
  ["TOML", "grammars/toml.rs", "samples/server.toml"],
  ["Prose in any script", "grammars/prose.rs", "samples/greetings.txt"],
  ["Capture groups", "grammars/groups.rs", "samples/attributes.txt"],
  ["Indentation", "indentation.rs", "samples/clamp.txt"],
  ["String interpolation", "interpolation.rs", "samples/template.txt"],
  ["Backtracking", "grammars/backtrack.rs", "samples/runs.txt"],
] as const;

export function readExamples(): Example[] {
  const read = (path: string) => readFileSync(`${FOLDER}/${path}`, "utf8");
  return MENU.map(([title, grammar, sample]) => {
    return { title, grammar: read(grammar), input: read(sample), lexer: null };
  });
}
