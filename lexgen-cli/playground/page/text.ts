// Measures, counts and quotes text.

/** The most bytes of UTF-8 that the grammar or the input may have. */
export const MAX_BYTES = 1_000_000;
/** The most bytes of an item that are quoted. */
const MAX_QUOTED = 200;

const ESCAPES: Record<string, string> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\0": "\\0",
  "\\": "\\\\",
  '"': '\\"',
};

export function utf8(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(text);
}

/** A number with its noun in the singular or the plural: `1 token`, `2,000 tokens`. */
export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** The start of `bytes` as a Rust string, or as a byte string if they need not be text. */
export function quote(bytes: Uint8Array, isText: boolean): string {
  const shown = bytes.subarray(0, MAX_QUOTED);
  const hex = (symbol: string) => (symbol.codePointAt(0) ?? 0).toString(16);
  // As a stream, the decoder leaves out a character that was cut in two.
  const inside = isText
    ? new TextDecoder("utf-8", { ignoreBOM: true })
        .decode(shown, { stream: true })
        .replace(/["\\]|(?! )[\p{C}\p{Z}]/gu, (it) => ESCAPES[it] ?? `\\u{${hex(it)}}`)
    : String.fromCharCode(...shown).replace(
        /["\\]|[^ -~]/g,
        (it) => ESCAPES[it] ?? `\\x${hex(it).padStart(2, "0")}`,
      );
  return `"${inside}"${bytes.length > shown.length ? "…" : ""}`;
}
