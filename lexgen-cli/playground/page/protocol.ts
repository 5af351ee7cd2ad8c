// The messages between the page and the WebAssembly module, whose side is in `src/`.

/** The text of a Rust file, and the enum in it that is wanted. */
export interface Source {
  readonly grammar: string;
  readonly lexer: string | null;
}

/** Offsets into a JavaScript string. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Problem {
  readonly severity: "error" | "warning";
  /** It is null for a problem of the text as a whole. */
  readonly range: Range | null;
  readonly message: string;
  readonly help: string | null;
}

export interface Rule {
  /** The name of the rule's variant, or `skip`. */
  readonly name: string;
  readonly attribute: string;
  readonly range: Range;
  readonly modes: readonly number[];
}

/** What is known of a grammar that has no errors. */
export interface Outline {
  readonly isText: boolean;
  /** It is empty if the enum declares no modes. */
  readonly modes: readonly string[];
  readonly rules: readonly Rule[];
  readonly notes: readonly string[];
}

/** What the items of one rule, or the errors with one report, have in common. */
export interface ItemType {
  readonly kind: "token" | "skip" | "error";
  /** The class in `look.css`. */
  readonly look: string;
  readonly hue: number | null;
  readonly rule: number | null;
  readonly report: string | null;
  readonly groups: readonly string[];
}

export type Request = { readonly source: Source } & (
  | { readonly type: "load" }
  | { readonly type: "lex"; readonly input: string }
  | { readonly type: "steps"; readonly input: string; readonly index: number }
  | { readonly type: "command"; readonly arguments: readonly string[] }
);

/** The reply to each type of request. */
export interface Replies {
  load: { lexers: string[]; lexer: string | null; problems: Problem[]; outline: Outline | null };
  lex: { count: number; types: ItemType[]; notes: string[] };
  steps: string[];
  command: { output: string; messages: string[] };
}

export interface Reply<Value> {
  readonly value: Value;
  /** The rows of the items, for a request to lex. */
  readonly numbers: Uint32Array;
}

/** What the page posts to a worker. */
export interface Order {
  readonly module: WebAssembly.Module;
  readonly request: Request;
}

/** What a worker posts back. */
export type Answer = Reply<unknown> | { readonly crash: string };
