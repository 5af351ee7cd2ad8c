// The tokens, skips and errors of one input, read from the rows of numbers that `src/items.rs` packs.

import type { ItemType, Outline, Replies, Reply, Rule } from "./protocol.ts";
import { quote, utf8 } from "./text.ts";

/** The columns of a row. `from` and `to` count UTF-16 code units, and `start` and `end` bytes. */
const COLUMN = {
  from: 0,
  to: 1,
  start: 2,
  end: 3,
  line: 4,
  column: 5,
  mode: 6,
  type: 7,
  groups: 8,
};
const ROW_LENGTH = Object.keys(COLUMN).length;
/** Both ends of a capture group that took no part in the match. */
const NO_GROUP = 0xffff_ffff;

/** One item, spelled out. */
export interface Item {
  readonly type: ItemType;
  /** The variant, `skip` or `error`. */
  readonly name: string;
  readonly rule: Rule | undefined;
  readonly mode: string | undefined;
  /** The offsets in bytes, as `start..end`. */
  readonly span: string;
  /** Where it starts, as `line:column`. */
  readonly position: string;
  readonly quoted: string;
  /** Each capture group that took part, as `name="text"`. */
  readonly groups: string[];
}

export class Items {
  readonly count: number;
  readonly notes: readonly string[];
  readonly bytes: Uint8Array;
  readonly #types: readonly ItemType[];
  readonly #numbers: Uint32Array;

  constructor(
    readonly outline: Outline,
    readonly input: string,
    { value, numbers }: Reply<Replies["lex"]>,
  ) {
    this.count = value.count;
    this.notes = [...outline.notes, ...value.notes];
    this.bytes = utf8(input);
    this.#types = value.types;
    this.#numbers = numbers;
  }

  /** Where the item at `index` starts in the input's string. */
  from(index: number): number {
    return this.#cell(index, COLUMN.from);
  }

  /** Where the item at `index` ends in the input's string. */
  to(index: number): number {
    return this.#cell(index, COLUMN.to);
  }

  type(index: number): ItemType {
    return this.#types[this.#cell(index, COLUMN.type)] as ItemType;
  }

  /** The indices of the items of these `kinds`, in order. */
  ofKinds(...kinds: ItemType["kind"][]): Uint32Array {
    const passes = this.#types.map(({ kind }) => kinds.includes(kind));
    const indices = new Uint32Array(this.count);
    let length = 0;
    for (let index = 0; index < this.count; index++) {
      if (passes[this.#cell(index, COLUMN.type)]) indices[length++] = index;
    }
    return indices.subarray(0, length);
  }

  /** The item under a cursor at `offset`. Between a token and skipped text, that is the token. */
  atCursor(offset: number): number | null {
    const after = partitionPoint(this.count, (index) => this.to(index) <= offset);
    const prefersPrevious =
      after === this.count || (this.type(after).kind === "skip" && this.from(after) >= offset);
    if (after > 0 && prefersPrevious) return after - 1;
    return after < this.count ? after : null;
  }

  get(index: number): Item {
    const cell = (column: number) => this.#cell(index, column);
    const text = (start: number, end: number) =>
      quote(this.bytes.subarray(start, end), this.outline.isText);
    const type = this.type(index);
    const rule = type.rule === null ? undefined : this.outline.rules[type.rule];
    const bounds = this.#numbers.subarray(this.count * ROW_LENGTH + cell(COLUMN.groups));
    const group = (name: string, at: number) => {
      const [start = NO_GROUP, end = NO_GROUP] = bounds.subarray(2 * at, 2 * at + 2);
      return start === NO_GROUP ? [] : `${name}=${text(start, end)}`;
    };
    return {
      type,
      name: type.kind === "token" && rule ? rule.name : type.kind,
      rule,
      mode: this.outline.modes[cell(COLUMN.mode)],
      span: `${cell(COLUMN.start)}..${cell(COLUMN.end)}`,
      position: `${cell(COLUMN.line)}:${cell(COLUMN.column)}`,
      quoted: text(cell(COLUMN.start), cell(COLUMN.end)),
      groups: type.groups.flatMap(group),
    };
  }

  #cell(index: number, column: number): number {
    return this.#numbers[index * ROW_LENGTH + column] as number;
  }
}

/** The first index below `length` that is not `isBefore`, by binary search, or else `length`. */
export function partitionPoint(length: number, isBefore: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The attributes that draw an element as `look.css` draws the items of this `type`. */
export function lookOf(type: ItemType): { class: string; style: string } {
  return { class: type.look, style: type.hue === null ? "" : `--hue: ${type.hue}` };
}

/** The index in the `data-item` attribute of the element at which `event` points, if there is one. */
export function itemAt(event: Event): number | null {
  const found = event.target instanceof Element ? event.target.closest("[data-item]") : null;
  return found && Number(found.getAttribute("data-item"));
}
