// Text stays text, and the page works by keyboard, on a phone, and in light and dark.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { grammarOf, type Tab, VIEWS } from "./browser.ts";
import { scenario } from "./scenario.ts";

const MARKUP = "</script></text><marquee id=x>&amp;<!--";

scenario("markup in a grammar, an input or a link stays text in every view", async (tab) => {
  const variants = `#[regex("(?<all>${MARKUP})")] #[lexer(name = "${MARKUP}")] Tag { all: String }`;
  const work = { grammar: grammarOf(variants), input: `${MARKUP} </scr?`, lexer: MARKUP };
  await tab.visit(`#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`);
  const staysText = async (selector: string) => {
    assert((await tab.text(selector)).includes(MARKUP), selector);
    assert.equal(await tab.page.locator("marquee").count(), 0);
  };
  for (const part of ["#grammar-text", "#input-text", "#token-list", "#details", "#reports"]) {
    await staysText(part);
  }
  await tab.view("Steps");
  await staysText("#steps");
  await tab.view("Automaton");
  assert.match(await tab.svg(), />&lt;</);
  await tab.view("Code");
  assert((await tab.read("Generated code")).includes(MARKUP));
  await tab.view("Check");
  await tab.write(grammarOf(`#[token("${MARKUP}")] A, #[token("${MARKUP}ab")] B`), null);
  await staysText("#check-text");
  await tab.write(grammarOf(`#[token("${MARKUP}")] A, #[token("${MARKUP}")] B`), null);
  await tab.page.locator(".cm-lintRange").first().hover();
  await tab.page.locator(".cm-diagnostic").waitFor();
  await staysText("#problems");
  await staysText(".cm-diagnostic");
});

scenario("everything can be reached and used by keyboard", async (tab) => {
  const { keyboard } = tab.page;
  const tabTo = async (selector: string, key = "Tab") => {
    for (let presses = 0; presses < 12; presses++) {
      await keyboard.press(key);
      if ((await tab.page.locator(`${selector}:focus`).count()) > 0) return;
    }
    assert.fail(`Tab does not reach ${selector}`);
  };
  await tabTo("#menu");
  await tabTo("#copy-link");
  await tabTo("[aria-label=Grammar]");
  await tabTo("[aria-label=Input]");
  await keyboard.press("ArrowDown");
  for (const _ of "let r") await keyboard.press("ArrowRight");
  await tab.page.locator("#details", { hasText: /^Name/ }).waitFor();
  await tabTo("#token-list");
  await keyboard.press("ArrowDown");
  await keyboard.press("ArrowDown");
  assert.match(await tab.text("#details"), /^Str/);
  assert.equal(await tab.text("#input-text .chosen"), '"Oslo to Bergen"');
  assert.match(await tab.text(".winning-line"), /regex\(r#"/);
  await tabTo("#show-skips");
  await keyboard.press("Space");
  assert.match(await tab.names(), /^skip skip Let skip Name/);
  await tabTo("[role=tab]", "Shift+Tab");
  for (const view of [...VIEWS.slice(1), VIEWS[0]]) {
    await keyboard.press("ArrowRight");
    assert(await tab.page.getByRole("tabpanel", { name: view }).isVisible(), view);
  }
  await tabTo("#enlarge");
  await keyboard.press("Enter");
  assert(!(await tab.editor("Grammar").isVisible()));
});

scenario(
  "at a phone's width nothing sticks out, and a tap chooses a token",
  async (tab) => {
    await tab.choose("JavaScript with modes");
    await tab.token('"Grace"').tap();
    await tab.page.locator("#input-text .chosen", { hasText: "Grace" }).waitFor();
    await tab.append("Input", "x");
    for (const view of VIEWS) {
      await tab.view(view);
      assert.equal(await tab.page.evaluate(() => document.documentElement.scrollWidth), 320, view);
    }
  },
  { viewport: { width: 320, height: 640 }, hasTouch: true },
);

/** The lightness of the paper, and each text on show whose contrast is below WCAG's level AA. */
function inspectColours(tab: Tab): Promise<{ paper: number; faint: string[] }> {
  return tab.page.evaluate(() => {
    const pixel = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
    const luminance = (layers: string[]) => {
      for (const colour of layers) {
        pixel.fillStyle = colour;
        pixel.fillRect(0, 0, 1, 1);
      }
      const linear = (it: number) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4);
      const [r = 0, g = 0, b = 0] = [...pixel.getImageData(0, 0, 1, 1).data].map((it) =>
        linear(it / 255),
      );
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    };
    const behind = (it: Element | null): string[] =>
      it ? [...behind(it.parentElement), getComputedStyle(it).backgroundColor] : [];
    const isFaint = (it: Element) => {
      const both = [luminance(behind(it)), luminance([getComputedStyle(it).color])];
      return (Math.max(...both) + 0.05) / (Math.min(...both) + 0.05) < 4.5;
    };
    const hasText = (it: Element) => [...it.childNodes].some((node) => node instanceof Text);
    const shown = [...document.querySelectorAll("body *")].filter((it) => it.checkVisibility());
    const faint = shown.filter(hasText).filter(isFaint);
    return { paper: luminance(behind(document.body)), faint: faint.map((it) => it.outerHTML) };
  });
}

for (const colorScheme of ["light", "dark"] as const) {
  scenario(
    `every text can be read in ${colorScheme}`,
    async (tab) => {
      const check = async () => {
        const { paper, faint } = await inspectColours(tab);
        assert.deepEqual([paper > 0.5, faint], [colorScheme === "light", []]);
      };
      await tab.choose("JavaScript with modes");
      await tab.page.getByLabel("List skipped text").check();
      await tab.page.getByRole("listbox").press("Home");
      for (const view of VIEWS) {
        await tab.view(view);
        await check();
      }
      await tab.append("Grammar", "}");
      await check();
    },
    { colorScheme },
  );
}
