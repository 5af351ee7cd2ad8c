// The editor of the input, which colours the items in place.
//
// Only the items in sight are drawn. Until the items of a newer text arrive, the old ones move with
// the edits, so nothing flickers.

import { insertNewline } from "@codemirror/commands";
import { EditorState, type Extension, type Range, StateEffect } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  placeholder,
  ViewPlugin,
  type ViewUpdate,
  WidgetType,
} from "@codemirror/view";
import { Editor } from "./editor.ts";
import { type Items, lookOf, partitionPoint } from "./items.ts";

type Attributes = Record<string, string>;

/**
 * CodeMirror lays out tens of thousands of characters of a long line, as in minified code, and an
 * element for each token of those would take a large part of a second. So if it lays out more than
 * `MAX_COLOURED` characters, only those on the screen and `MARGIN` on either side are coloured.
 */
const [MAX_COLOURED, MARGIN] = [6000, 1000];

const redraw = StateEffect.define();

/** Stands for what has no width: `∅` for an empty token, and `¶` for a line feed in a token. */
class Sign extends WidgetType {
  constructor(readonly attributes: Attributes) {
    super();
  }

  override eq(other: Sign): boolean {
    return JSON.stringify(this.attributes) === JSON.stringify(other.attributes);
  }

  toDOM(): HTMLElement {
    const sign = document.createElement("span");
    for (const [name, value] of Object.entries(this.attributes)) sign.setAttribute(name, value);
    return sign;
  }

  override ignoreEvent(): boolean {
    return false;
  }
}

interface Listener {
  edited(): void;
  /** The user has moved the cursor, with the pointer or with the keyboard. */
  moved(byPointer: boolean): void;
}

export class InputEditor extends Editor {
  #items: Items | null = null;
  #chosen: number | null = null;
  /** The text that was on the screen when the items were last drawn. */
  #onScreen = { from: 0, to: 0 };

  constructor(
    parent: HTMLElement,
    private readonly listener: Listener,
  ) {
    super(parent, "Input", () => listener.edited());
    this.view.scrollDOM.addEventListener("scroll", () => this.#followScreen());
  }

  protected extensions(): Extension {
    const draw = (view: EditorView) => this.#decorations(view);
    const colours = ViewPlugin.define(
      (view) => ({
        decorations: draw(view),
        update({ view, docChanged, viewportChanged, transactions }: ViewUpdate) {
          const isAsked = transactions.some(({ effects }) => effects.some((it) => it.is(redraw)));
          if (docChanged || viewportChanged || isAsked) this.decorations = draw(view);
        },
      }),
      { decorations: (plugin) => plugin.decorations },
    );
    const cursor = EditorView.updateListener.of(({ transactions, geometryChanged }) => {
      if (geometryChanged) requestAnimationFrame(() => this.#followScreen());
      const move = transactions.find((transaction) => transaction.isUserEvent("select"));
      if (move) this.listener.moved(move.isUserEvent("select.pointer"));
    });
    return [
      colours,
      cursor,
      placeholder("Type or paste the text to lex."),
      // The input stays exactly as it is typed or pasted, with its CRs and without added indentation.
      EditorState.lineSeparator.of("\n"),
      keymap.of([{ key: "Enter", run: insertNewline, shift: insertNewline }]),
    ];
  }

  override open(text: string): void {
    this.#items = null;
    this.#onScreen = { from: 0, to: 0 };
    super.open(text);
  }

  /** Colours the present text by `items`. */
  show(items: Items): void {
    this.markLexed();
    this.#items = items;
  }

  /** Draws the items again, with an outline round the `chosen` one. */
  draw(chosen: number | null): void {
    this.#chosen = chosen;
    this.view.dispatch({ effects: redraw.of(null) });
  }

  /** Puts the cursor at `offset` of the text that was lexed, without taking the focus. */
  placeCursor(offset: number): void {
    const anchor = this.sinceLexed.mapPos(offset, 1);
    this.view.dispatch({ selection: { anchor } });
    this.reveal(anchor);
  }

  /** Where the cursor is in the text that was lexed. */
  get cursor(): number {
    return this.sinceLexed.invertedDesc.mapPos(this.view.state.selection.main.head);
  }

  /** Draws the items again if the screen shows a part of the text that may not be coloured. */
  #followScreen(): void {
    const { left, top, right, bottom } = this.view.scrollDOM.getBoundingClientRect();
    const from = this.view.posAtCoords({ x: left, y: top }, false);
    const to = this.view.posAtCoords({ x: right, y: bottom }, false);
    const shift = Math.max(this.#onScreen.from - from, to - this.#onScreen.to);
    if (shift < MARGIN / 2) return;
    this.#onScreen = { from, to };
    this.draw(this.#chosen);
  }

  #colouredRanges({ visibleRanges }: EditorView): readonly { from: number; to: number }[] {
    const length = visibleRanges.reduce((sum, { from, to }) => sum + to - from, 0);
    if (length <= MAX_COLOURED) return visibleRanges;
    const clipped = visibleRanges.map(({ from, to }) => ({
      from: Math.max(from, this.#onScreen.from - MARGIN),
      to: Math.min(to, this.#onScreen.to + MARGIN),
    }));
    return clipped.filter(({ from, to }) => from <= to);
  }

  #decorations(view: EditorView): DecorationSet {
    const items = this.#items;
    if (items === null) return Decoration.none;
    const place = (index: number) => this.moved({ start: items.from(index), end: items.to(index) });
    const all: Range<Decoration>[] = [];
    for (const visible of this.#colouredRanges(view)) {
      const first = partitionPoint(items.count, (index) => place(index).end < visible.from);
      for (let index = first; index < items.count; index++) {
        const { start, end } = place(index);
        if (start > visible.to) break;
        const [from, to] = [Math.max(start, visible.from), Math.min(end, visible.to)];
        const type = items.type(index);
        const attributes: Attributes = { ...lookOf(type), "data-item": `${index}` };
        if (index === this.#chosen) attributes.class += " chosen";
        const sign = (text: string, at: number, side: number) => {
          const widget = new Sign({ ...attributes, "data-sign": text });
          all.push(Decoration.widget({ widget, side }).range(at));
        };
        if (from < to) all.push(Decoration.mark({ attributes }).range(from, to));
        if (type.kind === "skip") continue;
        if (items.from(index) === items.to(index)) sign("∅", from, 1);
        for (const { index: at } of view.state.sliceDoc(from, to).matchAll(/\n/g))
          sign("¶", from + at, 2);
      }
    }
    return Decoration.set(all, true);
  }
}
