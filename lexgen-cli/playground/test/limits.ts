// Work that is too slow or too large, and crashes of the module.

import assert from "node:assert/strict";
import { grammarOf } from "./browser.ts";
import { scenario } from "./scenario.ts";

const LETTERS = grammarOf('#[regex("[a-z]")] Letter');
const EXPLODING = grammarOf('#[regex("(a|b)*a(a|b){40}")] Huge');
/** Building its DFA takes all the steps that are allowed. */
const SLOW = grammarOf('#[regex("(.{0,2000}a){20}")] Slow');

scenario("a grammar past a limit gets the limit's message", async (tab) => {
  await tab.write(EXPLODING, null);
  assert.match(await tab.text("#problems"), /limit of 50000 DFA states/);
  await tab.write(EXPLODING.replace("lexer(", 'lexer(backend = "lazy", '), `a${"b".repeat(40)}`);
  assert.equal(await tab.names(), "Huge");
  await tab.view("Automaton");
  assert.match(await tab.text("#automaton-message"), /the lazy back end never builds all of it/);
});

scenario("a pattern at the limit of nesting fits the module's stack", async (tab) => {
  await tab.write(grammarOf(`#[regex("${"(".repeat(245)}a${")".repeat(245)}")] Deep`), "a");
  assert.equal(await tab.text("#problems"), "");
  assert.equal(await tab.names(), "Deep");
});

scenario("a newer edit ends the worker that is busy with an older one", async (tab) => {
  await tab.write(LETTERS, "ab");
  const [worker] = tab.page.workers();
  assert(worker);
  const ended = worker.waitForEvent("close");
  await tab.editor("Grammar").press("ControlOrMeta+a");
  // Both edits are made in one task, so the second comes while the first is being compiled.
  await tab.editor("Grammar").evaluate((editor, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, cancelable: true }));
    editor.dispatchEvent(new InputEvent("beforeinput", { inputType: "historyUndo" }));
  }, SLOW);
  await ended;
  await tab.append("Input", "c");
  assert.equal(await tab.text("#problems"), "");
  assert.equal(await tab.names(), "Letter Letter Letter");
});

scenario("after a crash of the module the next edit works", async (tab) => {
  // The parser of Rust recurses for each sign, until the stack overflows.
  await tab.write(`${LETTERS}const N: i8 = ${"-".repeat(200_000)}1;`, "ab");
  assert.match(await tab.text("#problems"), /^error lexgen crashed: /);
  assert(await tab.page.locator("#input").getByText("out of date").isVisible());
  await tab.write(LETTERS, null);
  assert.equal(await tab.text("#problems"), "");
  assert.equal(await tab.names(), "Letter Letter");
});

scenario("an input at the limit is lexed to its end, and one byte more is refused", async (tab) => {
  await tab.write(LETTERS, `${"abcdefghijklmnopqrs\n".repeat(49_999)}abcdefghijklmnopqré`);
  assert.equal(await tab.text("#summary"), "1,000,000 bytes, 949,999 tokens, 1 error");
  const list = tab.page.getByRole("listbox", { name: "Tokens" });
  await list.press("Home");
  await list.press("End");
  const last = list.getByRole("option", { selected: true });
  assert.match((await last.textContent()) ?? "", /^50000:19error"é"/);
  const [row, box] = [await last.boundingBox(), await list.boundingBox()];
  assert(row && box && row.y >= box.y && row.y + row.height <= box.y + box.height + 1);

  await tab.append("Input", "x");
  assert.match(
    await tab.text("#notice"),
    /input would have 1,000,001 bytes, and the limit is 1,000,000/,
  );
  assert.match(await tab.text("#summary"), /^1,000,000 bytes/);
  assert((await tab.read("Input")).endsWith("é"));
});

scenario("only the first of many errors are listed", async (tab) => {
  await tab.write(LETTERS, "? ".repeat(5000));
  assert.equal(await tab.page.locator("#reports .place").count(), 50);
  assert.match(await tab.text("#reports"), /4,950 more/);
});

scenario("a very long line is coloured wherever it is scrolled to", async (tab) => {
  await tab.write(LETTERS, `y${"ab".repeat(50_000)}z`);
  const coloured = tab.page.locator("#input-text .coloured");
  for (const [letter, top] of Object.entries({ y: 0, z: 1e6 })) {
    await tab.page
      .locator("#input-text .cm-scroller")
      .evaluate((it, top) => it.scrollTo(0, top), top);
    await coloured.filter({ hasText: letter }).waitFor();
    assert((await coloured.count()) < 6000);
  }
});
