// The fragment of a link, which carries a grammar and an input.
//
// Version 1 is `#v1=` and then the `Work` as JSON in UTF-8, compressed in the zlib format and written
// in URL-safe Base64 without padding. The checksum of zlib reveals a link that was cut or changed.

import { compress, decompress, fromBase64, toBase64 } from "./bytes.ts";
import { count, MAX_BYTES, utf8 } from "./text.ts";
import { asWork, type Work } from "./work.ts";

const VERSION = 1;
/** Room for a grammar and an input at their limit, in which JSON spells each byte as `\u0000`. */
const MAX_JSON_BYTES = 13 * MAX_BYTES;

/** A link that cannot be opened. The message completes "This link cannot be opened: ". */
export class BrokenLink extends Error {}

export async function toFragment({ grammar, input, lexer }: Work): Promise<string> {
  const data = toBase64(await compress(utf8(JSON.stringify({ grammar, input, lexer }))));
  return `#v${VERSION}=${data.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function fromFragment(fragment: string): Promise<Work> {
  const [, version, data] = /^#v(\d{1,9})=(.*)$/s.exec(fragment) ?? [];
  if (data === undefined) throw new BrokenLink("what follows its # is not from the playground");
  if (Number(version) !== VERSION) {
    throw new BrokenLink(`it has version ${version}, and this playground reads version ${VERSION}`);
  }
  const tooLarge = new BrokenLink(`it holds more than the limit of ${count(MAX_BYTES, "byte")}`);
  const value = await parse(data).catch(() => null);
  if (value === undefined) throw tooLarge;
  const work = asWork(value);
  if (work === null) throw new BrokenLink("it is damaged or has been cut short");
  if ([work.grammar, work.input].some((text) => utf8(text).length > MAX_BYTES)) throw tooLarge;
  return work;
}

/** The JSON value in `data`, or undefined if it is too large. Throws if `data` is damaged. */
async function parse(data: string): Promise<unknown> {
  const compressed = fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"));
  const json = await decompress(compressed, MAX_JSON_BYTES);
  return json === null ? undefined : JSON.parse(await json.text());
}
