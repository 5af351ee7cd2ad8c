// The small panels beside the editors: lists of messages, and the details of one item.

import { byId, element } from "./dom.ts";
import type { Item } from "./items.ts";
import { badge } from "./token-list.ts";

/** The most messages that a list spells out. */
export const MAX_MESSAGES = 50;

export interface Message {
  readonly level: "error" | "warning" | "note";
  readonly text: string;
  readonly help?: string | null;
  /** Where the message points, as `line:column`, and how to go there. */
  readonly place?: { readonly label: string; go(): void };
}

/** The last message of a list that leaves some of its `total` out, or nothing. */
export function overflow(total: number): Message[] {
  const more = (total - MAX_MESSAGES).toLocaleString("en");
  return total > MAX_MESSAGES ? [{ level: "note", text: `${more} more are not listed here` }] : [];
}

export function showMessages(list: HTMLElement, messages: readonly Message[]): void {
  const entry = ({ level, text, help, place }: Message) => {
    const made = element("li", "", element("b", `level-${level}`, level), " ");
    if (place) {
      const button = element("button", "place", place.label);
      button.onclick = place.go;
      made.append(button, " ");
    }
    made.append(text);
    if (help) made.append(element("div", "", element("b", "level-note", "help"), " ", help));
    return made;
  };
  list.replaceChildren(...messages.map(entry));
}

/** Describes `item`, whose rule is on `ruleLine` of the grammar. */
export function showDetails(item: Item | null, ruleLine?: number): void {
  const panel = byId("details");
  if (item === null) {
    panel.replaceChildren(
      element("p", "hint", "Point at a token to see the rule that matched it."),
    );
    return;
  }
  const fact = (name: string, value: string | null | undefined | false) =>
    value ? [element("span", "fact", element("span", "label", name), " ", value)] : [];
  const span = fact("span", `${item.span}, at ${item.position}`);
  const lines = [
    [badge(item), ...span, ...fact("mode", item.mode)],
    fact("report", item.type.report),
    fact("groups", item.groups.join("  ")),
  ];
  const shown = lines.filter((line) => line.length > 0);
  panel.replaceChildren(...shown.map((line) => element("p", "", ...line)));
  const rule = fact(`rule on line ${ruleLine}`, item.rule?.attribute);
  if (rule.length > 0) panel.append(element("p", "rule", ...rule));
}
