// Opens the built page from disk in Chromium, and drives it as a user would.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

export const ADDRESS = pathToFileURL(resolve("../../target/playground.html")).href;
export const VIEWS = ["Tokens", "Automaton", "Steps", "Check", "Code"] as const;

type EditorName = "Grammar" | "Input" | "Generated code";

export function launch(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((it) => join(it, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert(executablePath, "chromium is not on the PATH; install it, or set CHROMIUM to its path");
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** A grammar whose enum has these `variants`, and which skips spaces and line feeds. */
export function grammarOf(variants: string, options = 'skip "[ \\n]+"'): string {
  return `#[derive(Lexer)]\n#[lexer(${options})]\nenum Token {\n${variants}\n}\n`;
}

/** One tab with the playground in it. */
export class Tab {
  /** The page's uncaught errors, and whatever it has tried to load from elsewhere. */
  readonly faults: string[] = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.faults.push(error.stack ?? error.message));
    page.on("console", (it) => it.type() === "error" && this.faults.push(it.text()));
    page.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(ADDRESS) && !/^(blob|data):/.test(url)) this.faults.push(`loaded ${url}`);
    });
  }

  /** Opens the playground in a browser profile that has no saved work. */
  static async fresh(browser: Browser, options: BrowserContextOptions = {}): Promise<Tab> {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ permissions, ...options });
    return new Tab(await context.newPage()).visit();
  }

  async visit(fragment = ""): Promise<this> {
    await this.page.goto("about:blank");
    await this.page.goto(ADDRESS + fragment);
    await this.settle();
    return this;
  }

  async reload(): Promise<void> {
    await this.page.reload();
    await this.settle();
  }

  /** Waits until neither worker has anything left to do. */
  async settle(): Promise<void> {
    const idle = "body:not([data-status=working]) #views:not([aria-busy=true])";
    await this.page.locator(idle).waitFor({ state: "attached", timeout: 120_000 });
  }

  editor(name: EditorName) {
    return this.page.getByRole("textbox", { name });
  }

  /** Pastes `text` over all of an editor, without waiting for the result. */
  async paste(name: EditorName, text: string): Promise<void> {
    await this.editor(name).press("ControlOrMeta+a");
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press(text === "" ? "Delete" : "ControlOrMeta+v");
  }

  async write(grammar: string | null, input: string | null): Promise<void> {
    if (grammar !== null) await this.paste("Grammar", grammar);
    if (input !== null) await this.paste("Input", input);
    await this.settle();
  }

  /** Types `text` at the end of an editor. */
  async append(name: EditorName, text: string): Promise<void> {
    await this.editor(name).press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
    await this.settle();
  }

  /** The whole text of an editor, by way of the clipboard. */
  async read(name: EditorName): Promise<string> {
    await this.editor(name).press("ControlOrMeta+a");
    await this.page.keyboard.press("ControlOrMeta+c");
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async choose(label: string): Promise<void> {
    await this.page.selectOption("#menu", { label });
    await this.settle();
  }

  async view(name: (typeof VIEWS)[number]): Promise<void> {
    await this.page.getByRole("tab", { name }).click();
    await this.settle();
  }

  async text(selector: string): Promise<string> {
    return (await this.page.locator(selector).allTextContents()).join("\n");
  }

  /** The coloured element in the input that has exactly this `text`. */
  token(text: string) {
    return this.page.locator("#input-text").getByText(text, { exact: true }).first();
  }

  /** Each row of the list of tokens, as position, name, quoted text and span. */
  rows(): Promise<string[][]> {
    return this.page.locator("#token-list").evaluate(async (list) => {
      const rows = new Map<string, string[]>();
      for (let top = 0; top < list.scrollHeight; top += list.clientHeight) {
        list.scrollTop = top;
        await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
        for (const row of list.querySelectorAll(".row")) {
          const cells = row.querySelectorAll(".position, .name, .quoted, .span");
          rows.set(
            row.id,
            [...cells].map((cell) => cell.textContent),
          );
        }
      }
      return [...rows.values()];
    });
  }

  async names(): Promise<string> {
    return (await this.rows()).map(([, name]) => name).join(" ");
  }

  /** The source of the picture on show. */
  async svg(): Promise<string> {
    const url = await this.page.locator("#picture-image").getAttribute("src");
    const viewer = await this.page.context().newPage();
    const svg = await (await viewer.goto(url ?? ""))?.text();
    await viewer.close();
    return svg ?? "";
  }
}
