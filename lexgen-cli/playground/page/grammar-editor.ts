// The editor of the enum, which underlines mistakes and marks the rule that won.

import { indentOnInput, indentUnit } from "@codemirror/language";
import { type Diagnostic, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap } from "@codemirror/view";
import { Editor, RUST } from "./editor.ts";
import type { Problem, Range } from "./protocol.ts";

const WINNING_LINE = Decoration.line({ class: "winning-line" });
const WINNING_PATTERN = Decoration.mark({ class: "winning-pattern" });

const setWinner = StateEffect.define<DecorationSet>();
const winner = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { changes, effects }) =>
    effects.find((effect) => effect.is(setWinner))?.value ?? marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export class GrammarEditor extends Editor {
  constructor(parent: HTMLElement, onEdit: () => void) {
    super(parent, "Grammar", onEdit);
  }

  protected extensions(): Extension {
    return [RUST, indentUnit.of("    "), indentOnInput(), keymap.of(lintKeymap), winner];
  }

  /** Underlines the `problems` of the present text. */
  underline(problems: readonly Problem[]): void {
    const diagnostic = ({ severity, range, message, help }: Problem): Diagnostic[] => {
      if (range === null) return [];
      const text = help === null ? message : `${message}\nhelp: ${help}`;
      return [{ severity, from: range.start, to: range.end, message: text }];
    };
    this.view.dispatch(setDiagnostics(this.view.state, problems.flatMap(diagnostic)));
  }

  /** Marks the pattern at `range` of the text that was lexed, or nothing. */
  markRule(range: Range | undefined): void {
    const marks = [];
    if (range !== undefined) {
      const { start, end } = this.moved(range);
      marks.push(WINNING_LINE.range(this.view.state.doc.lineAt(start).from));
      if (start < end) marks.push(WINNING_PATTERN.range(start, end));
    }
    this.view.dispatch({ effects: setWinner.of(Decoration.set(marks, true)) });
  }

  revealRule(range: Range | undefined): void {
    if (range !== undefined) this.reveal(this.moved(range).start);
  }

  /** The line and the column of `offset` in the present text. Both count from 1. */
  position(offset: number): { line: number; column: number } {
    const { number, from, text } = this.view.state.doc.lineAt(offset);
    return { line: number, column: [...text.slice(0, offset - from)].length + 1 };
  }
}
