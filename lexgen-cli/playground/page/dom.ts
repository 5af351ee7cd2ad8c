// Finds and makes elements. All text enters the page as text nodes, and none as HTML.

/** How long a note stays, in milliseconds. */
const NOTE_TIME = 8000;

/** The element of `index.html` with this `id`. */
export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  const found = document.getElementById(id);
  if (found === null) throw new Error(`the page has no #${id}`);
  return found as E;
}

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className !== "") made.className = className;
  made.append(...children);
  return made;
}

/** Gives `select` these options, and keeps its choice if that is still among them. */
export function setOptions(select: HTMLSelectElement, options: HTMLOptionElement[]): void {
  const spell = (all: HTMLOptionElement[]) => all.map((it) => it.value).join("\n");
  if (spell(options) === spell([...select.options]) && select.length > 0) return;
  const chosen = select.value;
  select.replaceChildren(...options);
  if (options.some((option) => option.value === chosen)) select.value = chosen;
}

/** Shows a message at the foot of the window. An error stays until it is dismissed or replaced. */
export function notify(level: "error" | "note", ...content: (Node | string)[]): void {
  const notice = byId("notice");
  const dismiss = element("button", "", "Dismiss");
  dismiss.onclick = () => notice.replaceChildren();
  notice.dataset.level = level;
  notice.replaceChildren(element("p", "", ...content), dismiss);
  if (level === "note") setTimeout(() => dismiss.isConnected && dismiss.click(), NOTE_TIME);
}
