// Measures the time from a keystroke to the frame that shows its tokens, for the C grammar.
// `benchmark.ts FILE` takes the input from the first 100 kB of a file, in place of the sample repeated.

import { readFileSync } from "node:fs";
import { launch, Tab } from "./browser.ts";

const INPUT_LENGTH = 100_000;
const KEYSTROKES = 30;
/** The time between two keystrokes, in milliseconds. */
const PAUSE = 150;
const TARGETS = { Input: 100, Grammar: 500 };

/** Presses `key`, and returns the milliseconds until the new tokens have been painted. */
async function timeKey({ page }: Tab, key: string): Promise<number> {
  const clock = await page.evaluateHandle(() => ({
    elapsed: new Promise<number>((done) => {
      let pressedAt = 0;
      addEventListener("keydown", (it) => (pressedAt = it.timeStamp), {
        capture: true,
        once: true,
      });
      const observer = new MutationObserver(() => {
        if (document.body.dataset.status !== "current") return;
        observer.disconnect();
        // A task that is queued from an animation frame runs after that frame is painted.
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - pressedAt)));
      });
      observer.observe(document.body, { attributeFilter: ["data-status"] });
    }),
  }));
  await page.keyboard.press(key);
  return clock.evaluate(({ elapsed }) => elapsed);
}

const text = readFileSync(process.argv[2] ?? "../../examples/samples/hello.c", "utf8");
const input = text.repeat(Math.ceil(INPUT_LENGTH / text.length)).slice(0, INPUT_LENGTH);

const browser = await launch();
const tab = await Tab.fresh(browser, { viewport: { width: 1440, height: 900 } });
await tab.choose("C");
await tab.write(null, input);
console.log(`Chromium ${browser.version()}, the C grammar, ${await tab.text("#summary")}`);

for (const editor of ["Input", "Grammar"] as const) {
  if (editor === "Input") {
    // An edit at the start moves every token.
    await tab.editor(editor).press("ControlOrMeta+Home");
  } else {
    // Each keystroke changes a keyword, so the automaton has to be built again.
    await tab.editor(editor).press("ControlOrMeta+f");
    await tab.page.keyboard.type('"whil');
    for (const key of ["Enter", "Escape", "ArrowRight"]) await tab.page.keyboard.press(key);
  }
  const times = [];
  for (let stroke = 0; stroke < KEYSTROKES; stroke++) {
    await tab.page.waitForTimeout(PAUSE);
    times.push(await timeKey(tab, "x"));
  }
  times.sort((a, b) => a - b);
  const [median, worst] = [times[KEYSTROKES / 2], times.at(-1)].map((it) => it?.toFixed(0));
  console.log(`${editor}: median ${median} ms, worst ${worst} ms (target ${TARGETS[editor]} ms)`);
}
if (!(await tab.read("Grammar")).includes(`"whil${"x".repeat(KEYSTROKES)}e"`)) {
  throw new Error("the keystrokes did not go into the keyword");
}
await browser.close();
