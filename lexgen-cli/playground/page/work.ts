// What the user works on, as links and drafts store it.

/** A grammar and an input. */
export interface Work {
  readonly grammar: string;
  readonly input: string;
  /** The enum that was chosen, if the grammar has several. */
  readonly lexer: string | null;
}

/** One of the project's grammars with a sample, as `bundle.ts` puts it into the page. */
export interface Example extends Work {
  readonly title: string;
}

/** The work in a parsed JSON value, or null if it has another shape. */
export function asWork(value: unknown): Work | null {
  const { grammar, input, lexer = null } = Object(value) as Record<string, unknown>;
  const isValid =
    typeof grammar === "string" &&
    typeof input === "string" &&
    (lexer === null || typeof lexer === "string");
  return isValid ? { grammar, input, lexer } : null;
}

export function isSameWork(a: Work, b: Work): boolean {
  return a.grammar === b.grammar && a.input === b.input && a.lexer === b.lexer;
}
