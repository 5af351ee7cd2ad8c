// The items as a list box. It has elements only for the rows in sight.

import { byId, element } from "./dom.ts";
import { type Item, type Items, itemAt, lookOf, partitionPoint } from "./items.ts";

/** The height of a row in pixels, as in `style.css`. */
const ROW_HEIGHT = 24;
/** Browsers limit the height of an element, so a longer list scrolls faster than its scroll bar. */
const MAX_HEIGHT = 8_000_000;

/** The name of an item in its colour. */
export function badge({ type, name }: Item): HTMLElement {
  const { class: className, style } = lookOf(type);
  const made = element("span", className, name);
  made.style.cssText = style;
  return made;
}

export class TokenList {
  readonly #box = byId("token-list");
  readonly #rows = byId("token-rows");
  readonly #showSkips = byId<HTMLInputElement>("show-skips");
  #items: Items | null = null;
  /** The index of the item in each row. */
  #indices: Uint32Array = new Uint32Array();
  #chosen: number | null = null;
  /** Whether the list still has to scroll to the chosen item, which it cannot do while hidden. */
  #shouldReveal = false;

  constructor(private readonly onChoose: (index: number) => void) {
    this.#box.onscroll = () => this.#draw();
    this.#box.onkeydown = (event) => this.#onKey(event);
    this.#box.onclick = (event) => {
      const index = itemAt(event);
      if (index !== null) onChoose(index);
    };
    this.#showSkips.onchange = () => this.show(this.#items, this.#chosen);
    new ResizeObserver(() => this.#draw()).observe(this.#box);
  }

  show(items: Items | null, chosen: number | null): void {
    const skips = this.#showSkips.checked ? (["skip"] as const) : [];
    this.#items = items;
    this.#indices = items?.ofKinds("token", "error", ...skips) ?? new Uint32Array();
    this.#rows.style.height = `${Math.min(MAX_HEIGHT, this.#indices.length * ROW_HEIGHT)}px`;
    this.choose(chosen);
  }

  choose(index: number | null): void {
    this.#chosen = index;
    this.#shouldReveal = true;
    this.#draw();
  }

  /** The row of the chosen item or, if that is not listed, of the next one. */
  get #chosenRow(): number {
    const indices = this.#indices;
    return partitionPoint(indices.length, (row) => (indices[row] as number) < (this.#chosen ?? 0));
  }

  /** How many pixels of rows pass for each pixel that is scrolled. */
  get #speed(): number {
    const [full, seen] = [this.#indices.length * ROW_HEIGHT, this.#box.clientHeight];
    return full > MAX_HEIGHT ? (full - seen) / (MAX_HEIGHT - seen) : 1;
  }

  #onKey(event: KeyboardEvent): void {
    const [row, last] = [this.#chosenRow, this.#indices.length - 1];
    const page = Math.max(1, Math.floor(this.#box.clientHeight / ROW_HEIGHT) - 1);
    const targets: Record<string, number> = {
      ArrowUp: row - 1,
      ArrowDown: this.#indices[row] === this.#chosen ? row + 1 : row,
      PageUp: row - page,
      PageDown: row + page,
      Home: 0,
      End: last,
    };
    const target = targets[event.key];
    if (target === undefined || last < 0) return;
    event.preventDefault();
    this.onChoose(this.#indices[Math.max(0, Math.min(last, target))] as number);
  }

  #draw(): void {
    const box = this.#box;
    const [seen, speed] = [box.clientHeight, this.#speed];
    if (seen === 0) return;
    if (this.#shouldReveal) {
      const top = this.#chosenRow * ROW_HEIGHT;
      const [least, most] = [Math.ceil((top + ROW_HEIGHT - seen) / speed), Math.floor(top / speed)];
      box.scrollTop = Math.max(least, Math.min(most, box.scrollTop));
      this.#shouldReveal = false;
    }
    const passed = box.scrollTop * speed;
    const first = Math.max(0, Math.floor(passed / ROW_HEIGHT));
    const indices = [...this.#indices.subarray(first, first + Math.ceil(seen / ROW_HEIGHT) + 1)];
    this.#rows.style.paddingTop = `${box.scrollTop + first * ROW_HEIGHT - passed}px`;
    this.#rows.replaceChildren(...indices.map((index, at) => this.#row(index, first + at)));
    if (this.#chosen !== null && indices.includes(this.#chosen)) {
      box.setAttribute("aria-activedescendant", `item-${this.#chosen}`);
    } else {
      box.removeAttribute("aria-activedescendant");
    }
  }

  #row(index: number, place: number): HTMLElement {
    const item = (this.#items as Items).get(index);
    const more = item.type.report ?? item.groups.join("  ");
    const row = element(
      "div",
      "row",
      element("span", "position", item.position),
      element("span", "name", badge(item)),
      element(
        "span",
        "text",
        element("span", "quoted", item.quoted),
        element("span", "more", more),
      ),
      element("span", "span", item.span),
    );
    row.id = `item-${index}`;
    row.dataset.item = `${index}`;
    row.role = "option";
    row.ariaSelected = `${index === this.#chosen}`;
    row.ariaPosInSet = `${place + 1}`;
    row.ariaSetSize = `${this.#indices.length}`;
    return row;
  }
}
