// The automaton, the steps, the report of `check` and the generated code.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { grammarOf } from "./browser.ts";
import { lexgen, scenario } from "./scenario.ts";

const MARKUP = readFileSync("../../examples/grammars/markup.rs", "utf8");
const JSON_GRAMMAR = readFileSync("../../examples/grammars/json.rs", "utf8");

scenario("the automaton of a mode is the command's picture", async (tab) => {
  const drawn = (options: string) => lexgen(`graph grammar.rs --format svg ${options}`, MARKUP).out;
  const select = async (menu: string, label: string) => {
    await tab.page.selectOption(menu, { label });
    await tab.settle();
  };
  await tab.choose("HTML and XML");
  await tab.view("Automaton");
  assert.equal(await tab.svg(), drawn("--mode Content"));
  await select("#graph-mode", "Tag");
  assert.equal(await tab.svg(), drawn("--mode Tag"));
  await select("#graph-rule", "Name");
  await select("#graph-stage", "NFA");
  assert.equal(await tab.svg(), drawn("--mode Tag --rule Name --stage nfa"));
  assert.match(await tab.svg(), />Name</);
});

scenario(
  "the picture zooms by button, key and wheel, and keeps its zoom across edits",
  async (tab) => {
    await tab.view("Automaton");
    const image = tab.page.locator("#picture-image");
    const height = async () => (await image.boundingBox())?.height ?? 0;
    const zooms = [
      () => tab.page.getByRole("button", { name: "Zoom in" }).click(),
      () => tab.page.locator("#picture").press("+"),
      () => tab.page.locator("#picture").dispatchEvent("wheel", { deltaY: -100, ctrlKey: true }),
    ];
    for (const zoom of zooms) {
      const before = await height();
      await zoom();
      assert((await height()) > 1.2 * before);
    }
    const zoomed = await height();
    await tab.append("Grammar", " ");
    assert.equal(await height(), zoomed);
    await tab.page.getByRole("button", { name: "Fit" }).click();
    assert(await tab.page.locator("#picture").evaluate((it) => it.scrollHeight <= it.clientHeight));
  },
);

scenario("the steps of the chosen token are those of --trace", async (tab) => {
  await tab.write(JSON_GRAMMAR, "[12.]");
  await tab.token("12").click();
  await tab.view("Steps");
  const trace =
    lexgen("tokens grammar.rs --trace", JSON_GRAMMAR, "12.]").out.split("\n1:1")[0] ?? "";
  assert.match(trace, /backtrack over "\."/);
  assert.equal(await tab.text("#steps-list li"), trace.replace(/^ +/gm, ""));
  await tab.token("]").click();
  await tab.settle();
  assert.match(await tab.text("#steps-list"), /matches RBracket$/);

  await tab.write(null, `"${"a".repeat(10_000)}"`);
  assert.match(await tab.text("#steps-list"), /… 9603 more steps ….*matches Str$/);
  await tab.write(null, "");
  assert.match(await tab.text("#steps"), /There is no token/);
});

scenario("the report and the code are the command's, and follow edits", async (tab) => {
  for (const grammar of [MARKUP, grammarOf('#[token("a")] A', 'backend = "lazy"')]) {
    await tab.view("Check");
    await tab.write(grammar, null);
    assert.equal(await tab.text("#check-text"), lexgen("check grammar.rs", grammar).out);
    await tab.view("Code");
    assert.equal(await tab.read("Generated code"), lexgen("expand grammar.rs", grammar).out);
  }
  await tab.write(grammarOf('#[token("a", |lex| 1 +)] A'), null);
  assert.match(await tab.text("#code-message"), /a callback has to be a Rust expression/);
});

scenario("while the grammar has a mistake, a view shows the last good one", async (tab) => {
  await tab.write(JSON_GRAMMAR, null);
  await tab.append("Grammar", "}");
  await tab.view("Check");
  assert.equal(await tab.text("#check-text"), lexgen("check grammar.rs", JSON_GRAMMAR).out);
  assert(await tab.page.locator("#views").getByText("out of date").isVisible());
});

scenario("a picture that is too large says how to get a smaller one", async (tab) => {
  await tab.choose("SQL");
  await tab.view("Automaton");
  assert.match(await tab.text("#automaton-message"), /too large.*rule/s);
  await tab.page.selectOption("#graph-rule", "QuotedIdent");
  await tab.settle();
  assert.equal(await tab.text("#automaton-message"), "");
  assert.match(await tab.svg(), />QuotedIdent</);
});
