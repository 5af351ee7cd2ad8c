// Drafts and links. Users keep both, so every later playground has to read the forms pinned here.

import assert from "node:assert/strict";
import { deflateSync, inflateSync } from "node:zlib";
import { ADDRESS, Tab } from "./browser.ts";
import { scenario } from "./scenario.ts";

const WORK = {
  grammar:
    '#[derive(Lexer)] enum A { #[token("x")] X }\n#[derive(Lexer)] enum B { #[token("é")] E }',
  input: "éé",
  lexer: "B",
};
/** `WORK` as a link of version 1. */
const LINK =
  "#v1=eJyrVkovSszNTSxSslJSjk5JLcosS9XwSa1ILdKMVUjNK81VcFSoVlCOLsnPTs3TiFGqiFHSjFWIUKiNycOu3AlF-eGVYPWuCrVKOkqZeQWlJUpWSodXHl6ppKOUA9KmZKXkpFQLALfQLHg";

function linkOf(value: unknown): string {
  return `#v1=${deflateSync(JSON.stringify(value)).toString("base64url")}`;
}

function drafts(tab: Tab) {
  return tab.page.locator('#menu optgroup[label="Your drafts"] option');
}

async function openDraft(tab: Tab, index: number): Promise<void> {
  await tab.page.selectOption("#menu", await drafts(tab).nth(index).getAttribute("value"));
  await tab.settle();
}

scenario("work survives a reload, straight after a keystroke too", async (tab) => {
  await tab.choose("JSON");
  await tab.reload();
  assert.match(await tab.read("Grammar"), /JSON/);
  await tab.write(null, "[1");
  await tab.page.keyboard.type("]");
  await tab.reload();
  assert.equal(await tab.names(), "LBracket Number RBracket");
  assert.equal(await drafts(tab).count(), 1);
});

scenario(
  "choosing an example keeps what was typed as a draft, until that is deleted",
  async (tab) => {
    await tab.write(null, "first");
    await tab.choose("JSON");
    await tab.write(null, "2");
    await tab.choose("JSON");
    assert.match(await tab.read("Input"), /Phobos/);
    await openDraft(tab, 1);
    assert.equal(await tab.read("Input"), "first");
    await openDraft(tab, 0);
    assert.equal(await tab.names(), "Number");

    const remove = tab.page.getByRole("button", { name: "Delete draft" });
    tab.page.once("dialog", (dialog) => dialog.dismiss());
    await remove.click();
    assert.equal(await drafts(tab).count(), 2);
    tab.page.once("dialog", (dialog) => dialog.accept());
    await remove.click();
    await tab.reload();
    assert.match((await drafts(tab).allTextContents()).join("\n"), /^A small language \(.*\)$/);
  },
);

scenario("two tabs do not overwrite each other's work", async (tab) => {
  await tab.write(null, "both");
  await drafts(tab).waitFor({ state: "attached" });
  const other = await new Tab(await tab.page.context().newPage()).visit();
  await other.append("Input", " other");
  await drafts(tab).nth(1).waitFor({ state: "attached" });
  await tab.append("Input", " one");
  await tab.reload();
  await other.reload();
  assert.deepEqual(
    [await tab.read("Input"), await other.read("Input")],
    ["both one", "both other"],
  );
});

scenario("a full storage gets a message, and the draft stays in the menu", async (tab) => {
  await tab.page.evaluate(() => {
    for (let [key, size] = [0, 1 << 22]; size >= 1; key++) {
      try {
        localStorage.setItem(`${key}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await tab.write(null, "precious");
  await tab.choose("JSON");
  assert.match(await tab.text("#notice"), /will not survive a reload/);
  await openDraft(tab, 0);
  assert.equal(await tab.read("Input"), "precious");
});

scenario(
  "version 1 of a draft is read and written, and other entries are left alone",
  async (tab) => {
    const key = "lexgen-playground.draft.1700000000000-abcdef";
    const others = {
      "lexgen-playground.draft.newer": JSON.stringify({
        version: 2,
        title: "New",
        savedAt: 1,
        ...WORK,
      }),
      "lexgen-playground.draft.damaged": "{",
    };
    const stored = {
      ...others,
      [key]: JSON.stringify({ version: 1, title: "Old", savedAt: 1_700_000_000_000, ...WORK }),
      "lexgen-playground.place": '{"version":1,"entry":"1700000000000-abcdef"}',
    };
    await tab.page.evaluate((stored) => {
      sessionStorage.clear();
      Object.assign(localStorage, stored);
    }, stored);
    await tab.reload();
    assert.equal(await tab.names(), "E E");
    assert.equal(await drafts(tab).count(), 1);

    await tab.append("Input", "x");
    await tab.reload();
    const now: Record<string, string> = await tab.page.evaluate(() => ({ ...localStorage }));
    const { savedAt, ...draft } = JSON.parse(now[key] ?? "");
    assert.deepEqual(draft, { version: 1, title: "Old", ...WORK, input: "ééx" });
    assert(savedAt > 1_700_000_000_000);
    assert.deepEqual({ ...now, [key]: "" }, { ...stored, [key]: "" });
  },
);

scenario("version 1 of a link is read and written", async (tab) => {
  await tab.visit(LINK);
  assert.equal(await tab.names(), "E E");
  await tab.append("Input", "x");
  await tab.page.getByRole("button", { name: "Copy link" }).click();
  await tab.page.getByText("The link is copied").waitFor();
  const link = await tab.page.evaluate(() => navigator.clipboard.readText());
  const [address, data = ""] = link.split("#v1=");
  assert.equal(address, ADDRESS);
  assert.match(data, /^[\w-]+$/);
  const work = JSON.parse(inflateSync(Buffer.from(data, "base64url")).toString());
  assert.deepEqual(work, { ...WORK, input: "ééx" });
});

scenario(
  "a link does not replace saved work, nor a reload the edits made to a link",
  async (tab) => {
    await tab.write(null, "mine");
    // Only the fragment changes, so the page is not loaded again.
    await tab.page.goto(ADDRESS + LINK);
    await tab.token("é").waitFor();
    await tab.visit(LINK);
    await tab.append("Input", "é");
    await tab.reload();
    assert.equal(await tab.names(), "E E E");
    assert.equal(await drafts(tab).count(), 2);
    await openDraft(tab, 1);
    assert.equal(await tab.read("Input"), "mine");
  },
);

scenario("a broken link gets a message, and the saved work", async (tab) => {
  await tab.write(null, "mine");
  const broken: [string, RegExp][] = [
    [LINK.slice(0, -5), /damaged/],
    [`${LINK.slice(0, 40)}AAAA${LINK.slice(44)}`, /damaged/],
    ["#v1=", /damaged/],
    ["#v1=%%%", /damaged/],
    [linkOf({ grammar: 1, input: "" }), /damaged/],
    [linkOf(null), /damaged/],
    ["#usage", /not from the playground/],
    [LINK.replace("v1", "v2"), /it has version 2/],
    [linkOf({ ...WORK, input: "é".repeat(500_001) }), /limit of 1,000,000 bytes/],
    [linkOf({ ...WORK, input: "a".repeat(20_000_000) }), /limit of 1,000,000 bytes/],
  ];
  for (const [fragment, message] of broken) {
    await tab.visit(fragment);
    assert.match(await tab.text("#notice"), message, fragment.slice(0, 50));
    assert.equal(await tab.read("Input"), "mine");
  }
});
