// Puts the page, its scripts, the WebAssembly module and the examples into one HTML file.
// `build` runs it as `bundle.ts MODULE.wasm OUTPUT.html`.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { readExamples } from "./examples.ts";

const MAX_PAGE_BYTES = 5_000_000;

/** The text that esbuild makes of the file `entry`, and the npm packages that went into it. */
function bundle(entry: string, options: BuildOptions = {}): { text: string; packages: string[] } {
  const { outputFiles, metafile } = buildSync({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
  });
  const folder = (path: string) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [];
  const packages = [...new Set(Object.keys(metafile.inputs).flatMap(folder))].sort();
  return { text: outputFiles[0]?.text ?? "", packages };
}

function licence(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  return `${name} ${version}\n\n${readFileSync(`${folder}/LICENSE`, "utf8")}`;
}

const [modulePath, outputPath] = process.argv.slice(2);
if (!modulePath || !outputPath) throw new Error("usage: bundle.ts MODULE.wasm OUTPUT.html");

const define = {
  EXAMPLES: JSON.stringify(readExamples()),
  WORKER_SCRIPT: JSON.stringify(bundle("page/worker.ts").text),
};
const { text, packages } = bundle("page/main.ts", { define });
// esbuild escapes `</script`, but `<!--` also changes where HTML ends a script. A sample has both.
const script = text.replaceAll("<!--", "\\x3C!--");
const scriptHash = createHash("sha256").update(script).digest("base64");

const parts: Record<string, string> = {
  // The browser itself sees to it that nothing is loaded from elsewhere, and that no other script runs.
  policy: [
    "default-src 'none'",
    `script-src 'sha256-${scriptHash}' 'wasm-unsafe-eval'`,
    "style-src 'unsafe-inline'",
    "worker-src blob:",
    "img-src blob: data:",
  ].join("; "),
  style: `<style>${bundle("page/style.css").text}</style>`,
  module: deflateSync(readFileSync(modulePath)).toString("base64"),
  script,
  licences: packages.map(licence).join("\n").replaceAll("--", "- -"),
};
const template = readFileSync("page/index.html", "utf8");
const page = Buffer.from(template.replace(/\{\{(\w+)\}\}/g, (whole, name) => parts[name] ?? whole));
if (page.length >= MAX_PAGE_BYTES) {
  throw new Error(`the page has ${page.length} bytes, and must stay under ${MAX_PAGE_BYTES}`);
}
writeFileSync(outputPath, page);
console.log(`Wrote ${outputPath} (${(page.length / 1e6).toFixed(1)} MB). Open it in a browser.`);
