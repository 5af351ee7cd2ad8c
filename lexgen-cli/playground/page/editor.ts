// What the editors of the grammar and of the input have in common.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { rust } from "@codemirror/lang-rust";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { type ChangeDesc, ChangeSet, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { notify } from "./dom.ts";
import type { Range } from "./protocol.ts";
import { count, MAX_BYTES, utf8 } from "./text.ts";

/** The most bytes of UTF-8 that one UTF-16 code unit needs. */
const BYTES_PER_UNIT = 3;

/** Rust, in colours that `style.css` gives for light and dark. */
export const RUST: Extension = [
  rust(),
  bracketMatching(),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.keyword, class: "rust-keyword" },
      { tag: [tags.string, tags.character, tags.escape, tags.number], class: "rust-literal" },
      { tag: [tags.typeName, tags.className], class: "rust-type" },
      { tag: tags.comment, class: "rust-comment" },
    ]),
  ),
];

/** Line numbers, search and the usual keys. Tab is left to move the focus. */
export function basics(label: string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    keymap.of([...defaultKeymap, ...searchKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

/** Refuses an edit that would make the text larger than the limit, and says so. */
function sizeLimit(name: string): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    const { docChanged, newDoc } = transaction;
    if (!docChanged || newDoc.length * BYTES_PER_UNIT <= MAX_BYTES) return transaction;
    const bytes = utf8(newDoc.toString()).length;
    if (bytes <= MAX_BYTES) return transaction;
    notify(
      "error",
      `That edit was not made: the ${name} would have ${count(bytes, "byte")}, and the limit is `,
      `${count(MAX_BYTES, "byte")}. The lexgen command takes larger files.`,
    );
    return [];
  });
}

/** An editor whose text is lexed or compiled while the user may already be typing on. */
export abstract class Editor {
  protected readonly view: EditorView;
  /** The edits since the text that the tokens on show were made from. */
  protected sinceLexed: ChangeDesc = ChangeSet.empty(0);
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, name: string, onEdit: () => void) {
    this.view = new EditorView({
      parent,
      dispatchTransactions: (transactions, view) => {
        const edits = transactions.filter((transaction) => transaction.docChanged);
        for (const { changes } of edits) this.sinceLexed = this.sinceLexed.composeDesc(changes);
        view.update(transactions);
        if (edits.length > 0) onEdit();
      },
    });
    this.#extensions = [
      basics(name),
      history(),
      keymap.of(historyKeymap),
      EditorView.lineWrapping,
      sizeLimit(name.toLowerCase()),
    ];
  }

  /** What this kind of editor adds. It takes precedence over what all have. */
  protected abstract extensions(): Extension;

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts again with `text`, and with nothing to undo. */
  open(text: string): void {
    const state = EditorState.create({
      doc: text,
      extensions: [this.extensions(), this.#extensions],
    });
    this.sinceLexed = ChangeSet.empty(state.doc.length);
    this.view.setState(state);
    this.view.scrollDOM.scrollTop = 0;
  }

  /** Notes that the tokens on show are those of the present text. */
  markLexed(): void {
    this.sinceLexed = ChangeSet.empty(this.view.state.doc.length);
  }

  /** Selects `range` of the present text, and gives the editor the focus. */
  select({ start, end }: Range): void {
    const within = (offset: number) => Math.min(offset, this.view.state.doc.length);
    const selection = { anchor: within(start), head: within(end) };
    this.view.dispatch({ selection, scrollIntoView: true });
    this.view.focus();
  }

  /** Where a range of the text that was lexed is now. */
  moved({ start, end }: Range): Range {
    const now = this.sinceLexed.mapPos(start, 1);
    return { start: now, end: Math.max(now, this.sinceLexed.mapPos(end, -1)) };
  }

  /**
   * Scrolls to `offset`. Unlike CodeMirror's own `scrollIntoView` this never scrolls the window,
   * which would take away what the user is pointing at.
   */
  protected reveal(offset: number): void {
    const { view } = this;
    const scroll = () => {
      const { scrollTop, clientHeight } = view.scrollDOM;
      const line = view.lineBlockAt(Math.min(offset, view.state.doc.length));
      const wrapped = (line.height - view.defaultLineHeight) * (offset - line.from);
      const top = line.top + wrapped / Math.max(1, line.length);
      if (top < scrollTop || top + 2 * view.defaultLineHeight > scrollTop + clientHeight) {
        view.scrollDOM.scrollTop = top - clientHeight / 2;
      }
    };
    scroll();
    // The heights of lines that were out of sight are only estimates until they have been drawn.
    requestAnimationFrame(() => requestAnimationFrame(scroll));
  }
}
