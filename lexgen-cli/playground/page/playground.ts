// Connects the editors to the worker that compiles and lexes, and shows what it finds.
//
// One item is *chosen*, by the cursor of the input or in the list. While the pointer is on an item,
// that one is described instead.

import { byId, setOptions } from "./dom.ts";
import { Crash, type Engine } from "./engine.ts";
import { GrammarEditor } from "./grammar-editor.ts";
import { InputEditor } from "./input-editor.ts";
import { Items, itemAt } from "./items.ts";
import type { Desk } from "./menu.ts";
import { MAX_MESSAGES, type Message, overflow, showDetails, showMessages } from "./panels.ts";
import type { Problem, Range, Replies, Source } from "./protocol.ts";
import { count } from "./text.ts";
import { TokenList } from "./token-list.ts";
import type { Subject, Views } from "./views.ts";
import type { Work } from "./work.ts";

/** How the tokens on show relate to the texts in the editors. `style.css` reads it off the body. */
type Status = "current" | "working" | "stale";

export class Playground implements Desk {
  /** Called after each change that the user makes to the work. */
  onEdit = () => {};

  readonly #lexerMenu = byId<HTMLSelectElement>("lexer");
  readonly #grammar = new GrammarEditor(byId("grammar-text"), () => {
    this.#changeSource(this.#source.lexer);
  });
  readonly #input = new InputEditor(byId("input-text"), {
    edited: () => this.#edited(),
    moved: (byPointer) => this.#choose((byPointer ? this.#pointed : null) ?? this.#atCursor()),
  });
  readonly #list = new TokenList((index) => this.#goTo(index));
  /** It is replaced only when the grammar changes, so it can be compared by identity. */
  #source: Source = { grammar: "", lexer: null };
  /** What came of compiling `#source`, once that is known. */
  #loaded: Replies["load"] | null = null;
  #items: Items | null = null;
  /** The grammar that `#items` come from. */
  #origin: Pick<Subject, "source" | "lexer"> | null = null;
  #status: Status = "working";
  #chosen: number | null = null;
  #pointed: number | null = null;

  constructor(
    private readonly engine: Engine,
    private readonly views: Views,
  ) {
    this.#lexerMenu.onchange = () => this.#changeSource(this.#lexerMenu.value);
    for (const area of [byId("input-text"), byId("token-list")]) {
      area.onpointermove = (event) => this.#point(itemAt(event));
      area.addEventListener("pointerdown", (event) => this.#point(itemAt(event)), true);
      // A finger leaves before the cursor moves to where it has tapped.
      area.onpointerleave = ({ pointerType }) => pointerType !== "touch" && this.#point(null);
    }
  }

  get work(): Work {
    return { ...this.#source, input: this.#input.text };
  }

  open({ grammar, input, lexer }: Work): void {
    this.#grammar.open(grammar);
    this.#input.open(input);
    this.#source = { grammar: this.#grammar.text, lexer };
    this.#loaded = null;
    this.views.clear();
    this.#showProblems([]);
    this.#showItems(null);
    void this.#lex();
  }

  #changeSource(lexer: string | null): void {
    this.#source = { grammar: this.#grammar.text, lexer };
    this.#loaded = null;
    this.#edited();
  }

  #edited(): void {
    void this.#lex();
    this.onEdit();
  }

  /** Compiles the grammar if it has changed, and lexes the input. A later call cancels this one. */
  async #lex(): Promise<void> {
    const source = this.#source;
    this.#setStatus("working");
    try {
      if (this.#loaded === null) {
        const reply = await this.engine.ask({ type: "load", source });
        if (reply === null) return;
        this.#showLoaded(reply.value);
      }
      if (!this.#loaded?.outline) return this.#setStatus("stale");
      const { outline, lexers, lexer } = this.#loaded;
      const input = this.#input.text;
      const reply = await this.engine.ask({ type: "lex", source, input });
      if (reply === null) return;
      this.#grammar.markLexed();
      this.#origin = { source, lexer: lexers.length > 1 ? lexer : null };
      this.#showItems(new Items(outline, input, reply));
      this.#setStatus("current");
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      const help = "the next edit starts it again; the lexgen command has more stack and memory";
      const message = `lexgen crashed: ${error.message}`;
      this.#showProblems([{ severity: "error", range: null, message, help }]);
      this.#loaded = null;
      this.#setStatus("stale");
    }
  }

  #setStatus(status: Status): void {
    this.#status = status;
    document.body.dataset.status = status;
    // Tokens that are out of date stay marked as such while the next attempt is under way.
    if (status !== "working") document.body.classList.toggle("stale", status === "stale");
    this.#updateViews();
  }

  #showLoaded(loaded: Replies["load"]): void {
    this.#loaded = loaded;
    this.#showProblems(loaded.problems);
    // A file that is not valid Rust has no enums, and the menu should not flicker with each typo.
    if (loaded.lexer === null && this.#items !== null) return;
    const options = loaded.lexers.map((name) => new Option(name, name));
    setOptions(this.#lexerMenu, options);
    this.#lexerMenu.value = loaded.lexer ?? "";
    byId("lexer-label").hidden = options.length < 2;
  }

  #showProblems(problems: readonly Problem[]): void {
    const describe = ({ severity, range, message, help }: Problem): Message => {
      if (range === null) return { level: severity, text: message, help };
      const { line, column } = this.#grammar.position(range.start);
      const place = { label: `${line}:${column}`, go: () => this.#grammar.select(range) };
      return { level: severity, text: message, help, place };
    };
    this.#grammar.underline(problems);
    const listed = problems.slice(0, MAX_MESSAGES).map(describe);
    showMessages(byId("problems"), [...listed, ...overflow(problems.length)]);
  }

  #showItems(items: Items | null): void {
    const isUntouched = this.#items === null && this.#input.cursor === 0;
    this.#items = items;
    if (items !== null) this.#input.show(items);
    // A sample often starts with a comment, and its first token says more about the page.
    this.#chosen = (isUntouched ? items?.ofKinds("token")[0] : null) ?? this.#atCursor();
    this.#pointed = null;
    this.#showReports(items);
    this.#input.draw(this.#chosen);
    this.#describe();
    this.#list.show(items, this.#chosen);
  }

  /** Shows the totals, the notes and the reports of lexical errors. */
  #showReports(items: Items | null): void {
    const [summary, list] = [byId("summary"), byId("reports")];
    document.body.classList.toggle("has-items", items !== null);
    if (items === null) {
      summary.replaceChildren();
      list.replaceChildren();
      return;
    }
    const [tokens, errors] = [items.ofKinds("token"), items.ofKinds("error")];
    const totals = { byte: items.bytes, token: tokens, error: errors };
    summary.textContent = Object.entries(totals)
      .map(([noun, { length }]) => count(length, noun))
      .join(", ");
    const report = (index: number): Message => {
      const { position, type } = items.get(index);
      const place = { label: position, go: () => this.#goTo(index) };
      return { level: "error", text: type.report ?? "", place };
    };
    showMessages(list, [
      ...items.notes.map((text): Message => ({ level: "note", text })),
      ...[...errors.subarray(0, MAX_MESSAGES)].map(report),
      ...overflow(errors.length),
    ]);
  }

  #atCursor(): number | null {
    return this.#items?.atCursor(this.#input.cursor) ?? null;
  }

  /** Chooses the item at `index`, and brings the input's cursor to it. */
  #goTo(index: number): void {
    this.#input.placeCursor(this.#items?.from(index) ?? 0);
    this.#choose(index);
  }

  #choose(index: number | null): void {
    this.#chosen = index;
    this.#pointed = null;
    this.#input.draw(index);
    this.#list.choose(index);
    this.#grammar.revealRule(this.#describe());
    this.#updateViews();
  }

  #point(index: number | null): void {
    if (index === this.#pointed) return;
    this.#pointed = index;
    const rule = this.#describe();
    if (index !== null) this.#grammar.revealRule(rule);
  }

  /** Describes the item that is pointed at or else chosen, marks its rule and returns where that is. */
  #describe(): Range | undefined {
    const index = this.#pointed ?? this.#chosen;
    const item = index === null ? null : (this.#items?.get(index) ?? null);
    const range = item?.rule?.range;
    showDetails(item, range && this.#grammar.position(this.#grammar.moved(range).start).line);
    this.#grammar.markRule(range);
    return range;
  }

  /** The views are about the tokens on show, so they too keep to the last grammar that was good. */
  #updateViews(): void {
    const [items, origin] = [this.#items, this.#origin];
    const isSettled = this.#status !== "working" && items !== null && origin !== null;
    this.views.show(isSettled ? { ...origin, items, chosen: this.#chosen } : null);
  }
}
