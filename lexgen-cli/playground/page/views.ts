// The tabs, and the views behind them that need work of their own: the automaton, the steps, the
// report of `check` and the generated code.
//
// Only the view in sight is computed. The views have their own worker, so a large picture never
// holds up the tokens.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { byId, element, setOptions } from "./dom.ts";
import { basics, RUST } from "./editor.ts";
import { Crash, type Engine } from "./engine.ts";
import type { Items } from "./items.ts";
import { Picture } from "./picture.ts";
import type { Outline, Replies, Source } from "./protocol.ts";
import { count } from "./text.ts";
import { badge } from "./token-list.ts";

/** The grammar's name on a command line, as in `src/host.rs`. */
const FILE = "grammar.rs";
/** The longest SVG that is drawn. A browser draws it on the page's own thread. */
const MAX_SVG_LENGTH = 500_000;

/** What the views are about. */
export interface Subject {
  readonly source: Source;
  /** The name of the enum, if the file has several. */
  readonly lexer: string | null;
  readonly items: Items;
  readonly chosen: number | null;
}

export class Views {
  readonly #tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  readonly #mode = byId<HTMLSelectElement>("graph-mode");
  readonly #rule = byId<HTMLSelectElement>("graph-rule");
  readonly #stage = byId<HTMLSelectElement>("graph-stage");
  readonly #picture = new Picture();
  readonly #code = new EditorView({ parent: byId("code-text") });
  #view = "tokens";
  #subject: Subject | null = null;
  /** For each view, the values that its content was computed from. */
  readonly #shown = new Map<string, unknown[]>();

  constructor(private readonly engine: Engine) {
    for (const [at, tab] of this.#tabs.entries()) {
      tab.onclick = () => this.#openTab(tab);
      tab.onkeydown = (event) => {
        const targets = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
        const target = targets[event.key as keyof typeof targets];
        if (target === undefined) return;
        event.preventDefault();
        this.#openTab(this.#tabs.at(target % this.#tabs.length) ?? tab);
      };
    }
    for (const select of [this.#mode, this.#rule, this.#stage]) {
      select.onchange = () => this.#refresh();
    }
    const enlarge = byId("enlarge");
    enlarge.onclick = () => {
      enlarge.ariaPressed = `${document.body.classList.toggle("enlarged")}`;
    };
  }

  /** Shows `subject`. While it is null, the views keep what they show. */
  show(subject: Subject | null): void {
    this.#subject = subject;
    this.#refresh();
  }

  /** Empties the views, for another grammar. */
  clear(): void {
    this.#shown.clear();
    this.#picture.hide();
    this.#showCode("");
    for (const select of [this.#mode, this.#rule]) select.replaceChildren();
    for (const part of document.querySelectorAll(".output")) part.replaceChildren();
  }

  #openTab(opened: HTMLElement): void {
    this.#view = opened.getAttribute("aria-controls") ?? "";
    for (const tab of this.#tabs) {
      tab.ariaSelected = `${tab === opened}`;
      tab.tabIndex = tab === opened ? 0 : -1;
      byId(tab.getAttribute("aria-controls") ?? "").hidden = tab !== opened;
    }
    opened.focus();
    this.#refresh();
  }

  #refresh(): void {
    const subject = this.#subject;
    if (subject === null || this.#view === "tokens") {
      this.#stop();
    } else if (this.#view === "automaton") {
      this.#drawAutomaton(subject);
    } else if (this.#view === "steps") {
      this.#listSteps(subject);
    } else if (this.#view === "check") {
      this.#runCommand(subject, "check", [], ({ output, messages }) => {
        byId("check-text").textContent = [...messages, output].join("\n");
      });
    } else {
      this.#runCommand(subject, "expand", [], ({ output, messages }) => {
        if (output === "") byId("code-message").textContent = messages.join("\n");
        this.#showCode(output);
      });
    }
  }

  #stop(): void {
    this.engine.cancel();
    byId("views").ariaBusy = "false";
  }

  /**
   * Brings the view in sight up to date, unless it was computed from the same `inputs`. `ask` gives
   * null if a newer request has taken its place.
   */
  async #update<T>(
    inputs: unknown[],
    ask: () => Promise<{ value: T } | null>,
    show: (value: T) => void,
  ): Promise<void> {
    const view = this.#view;
    if (this.#shown.get(view)?.every((input, at) => input === inputs[at])) return this.#stop();
    const message = byId(`${view}-message`);
    byId("views").ariaBusy = "true";
    try {
      const reply = await ask();
      if (reply === null) return;
      message.replaceChildren();
      show(reply.value);
      this.#shown.set(view, inputs);
    } catch (error) {
      if (!(error instanceof Crash)) throw error;
      message.textContent = `lexgen crashed, so this view is out of date: ${error.message}`;
      this.#shown.delete(view);
    }
    byId("views").ariaBusy = "false";
  }

  #runCommand(
    { source, lexer }: Subject,
    command: string,
    options: string[],
    show: (printed: Replies["command"]) => void,
  ): void {
    const words = [command, FILE, ...(lexer === null ? [] : ["--enum", lexer]), ...options];
    const line = `lexgen ${words.join(" ")}`;
    byId(`${this.#view}-command`).textContent = line;
    const ask = () => this.engine.ask({ type: "command", source, arguments: words });
    void this.#update([source, line], ask, show);
  }

  #drawAutomaton(subject: Subject): void {
    this.#offerParts(subject.items.outline);
    const option = (name: string, { value }: HTMLSelectElement) => (value ? [name, value] : []);
    const options = [
      ...option("--mode", this.#mode),
      ...option("--rule", this.#rule),
      ...option("--stage", this.#stage),
      ...["--format", "svg"],
    ];
    this.#runCommand(subject, "graph", options, ({ output, messages }) => {
      if (output !== "" && output.length <= MAX_SVG_LENGTH) {
        const shownLine = this.#shown.get("automaton")?.[1];
        this.#picture.show(output, shownLine === byId("automaton-command").textContent);
        return;
      }
      this.#picture.hide();
      byId("automaton-message").textContent =
        output === ""
          ? messages.join("\n")
          : `This picture has ${count(output.length, "byte")} of SVG, which is too large to show ` +
            "here. Choose a rule, or run the command below.";
    });
  }

  /** Fills the menus of modes, and of the rules of the chosen mode. */
  #offerParts({ modes, rules }: Outline): void {
    const options = (names: Iterable<string>) => [...names].map((name) => new Option(name, name));
    setOptions(this.#mode, options(modes));
    byId("graph-mode-label").hidden = modes.length === 0;
    const mode = Math.max(0, this.#mode.selectedIndex);
    const names = rules.filter((rule) => rule.modes.includes(mode)).map((rule) => rule.name);
    setOptions(this.#rule, [new Option("All", ""), ...options(new Set(names))]);
  }

  #listSteps({ source, items, chosen }: Subject): void {
    const [title, list] = [byId("steps-title"), byId("steps-list")];
    if (chosen === null) {
      this.#stop();
      this.#shown.delete("steps");
      title.replaceChildren("There is no token. Type some input.");
      list.replaceChildren();
      return;
    }
    const ask = () => this.engine.ask({ type: "steps", source, input: items.input, index: chosen });
    void this.#update([items, chosen], ask, (steps) => {
      const item = items.get(chosen);
      title.replaceChildren(badge(item), ` ${item.quoted} at ${item.position}`);
      list.replaceChildren(...steps.map((step) => element("li", "", step)));
      if (steps.length === 0) list.append(element("li", "hint", "The automaton took no step."));
    });
  }

  #showCode(code: string): void {
    const { scrollTop } = this.#code.scrollDOM;
    const extensions = [basics("Generated code"), RUST, EditorState.readOnly.of(true)];
    this.#code.setState(EditorState.create({ doc: code, extensions }));
    this.#code.scrollDOM.scrollTop = scrollTop;
  }
}
