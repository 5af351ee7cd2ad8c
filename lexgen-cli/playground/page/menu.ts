// The menu of examples and drafts, and the buttons beside it.
//
// The first edit of an example makes a draft, and a link is opened as a draft. A draft stays in the
// menu until the user deletes it, so opening something else never loses work.

import { byId, element, notify } from "./dom.ts";
import { Drafts, lastEntry, rememberEntry } from "./drafts.ts";
import { BrokenLink, fromFragment, toFragment } from "./link.ts";
import { count } from "./text.ts";
import { type Example, isSameWork, type Work } from "./work.ts";

/** The longest time for which an edit stays unsaved, in milliseconds. */
const SAVE_DELAY = 300;
/** The longest address that Chromium opens. */
const MAX_LINK_LENGTH = 2 * 1024 * 1024;
/** An entry of the menu is this and the title of an example, or else the id of a draft. */
const EXAMPLE_PREFIX = "example:";

const TIME = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "numeric",
});

/** The editors, as the menu sees them. */
export interface Desk {
  readonly work: Work;
  open(work: Work): void;
}

export class Menu {
  readonly #select = byId<HTMLSelectElement>("menu");
  readonly #drafts = new Drafts((id) => this.#onOutsideChange(id));
  #entry = "";
  #title = "";
  #saveTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly examples: readonly [Example, ...Example[]],
    private readonly desk: Desk,
  ) {
    this.#select.onchange = () => this.#open(this.#select.value);
    byId("copy-link").onclick = () => this.#copyLink();
    byId("delete-draft").onclick = () => this.#deleteDraft();
    addEventListener("hashchange", () => this.#openLink());
    document.addEventListener("visibilitychange", () => this.#saveEdits());
    addEventListener("beforeunload", (event) => {
      this.#saveEdits();
      if (this.#drafts.unstored.size > 0) event.preventDefault();
    });
  }

  /** Opens the link in the address, or else what was open last, or else the first example. */
  async start(): Promise<void> {
    if (!(await this.#openLink())) this.#open(lastEntry() ?? "");
  }

  /** Notes that the user has changed the work. */
  edited(): void {
    forgetLink();
    this.#saveTimer ??= setTimeout(() => this.#saveEdits(), SAVE_DELAY);
  }

  #saveEdits(): void {
    if (this.#saveTimer === undefined) return;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    const isDraft = this.#drafts.all.has(this.#entry);
    this.#setEntry(
      this.#save(isDraft ? this.#entry : this.#drafts.newId(), this.#title, this.desk.work),
    );
  }

  /** Saves `work` as the draft `id`, and returns that id. */
  #save(id: string, title: string, work: Work): string {
    const wasWarned = this.#drafts.unstored.has(id);
    if (!this.#drafts.save(id, title, work) && !wasWarned) {
      notify(
        "error",
        "This draft will not survive a reload, because the browser's storage is full or turned off. ",
        "Delete other drafts, or copy a link.",
      );
    }
    return id;
  }

  /** Opens `entry`, or the first example if there is no such entry. */
  #open(entry: string): void {
    this.#saveEdits();
    forgetLink();
    const draft = this.#drafts.all.get(entry);
    const example = this.examples.find(({ title }) => EXAMPLE_PREFIX + title === entry);
    const opened = draft ?? example ?? this.examples[0];
    this.#title = opened.title;
    this.#setEntry(draft ? entry : EXAMPLE_PREFIX + opened.title);
    this.desk.open(opened);
  }

  #setEntry(entry: string): void {
    this.#entry = entry;
    rememberEntry(entry);
    this.#draw();
  }

  #draw(): void {
    const group = (label: string, options: HTMLOptionElement[]) =>
      options.length === 0 ? [] : [Object.assign(element("optgroup", "", ...options), { label })];
    const drafts = [...this.#drafts.all]
      .sort(([a], [b]) => b.localeCompare(a))
      .map(([id, { title, savedAt }]) => new Option(`${title} (${when(savedAt)})`, id));
    const examples = this.examples.map(({ title }) => new Option(title, EXAMPLE_PREFIX + title));
    this.#select.replaceChildren(...group("Your drafts", drafts), ...group("Examples", examples));
    this.#select.value = this.#entry;
    byId("delete-draft").hidden = !this.#drafts.all.has(this.#entry);
  }

  /** If another tab has changed the draft that is open here, this tab's version becomes a new one. */
  #onOutsideChange(id: string): void {
    if (id === this.#entry) {
      this.#entry = this.#save(this.#drafts.newId(), this.#title, this.desk.work);
      rememberEntry(this.#entry);
    }
    this.#draw();
  }

  #deleteDraft(): void {
    if (!confirm("Delete this draft? That cannot be undone.")) return;
    this.#saveEdits();
    this.#drafts.delete(this.#entry);
    this.#open(EXAMPLE_PREFIX + this.#title);
    this.#select.focus();
  }

  /** Opens the link in the address. Returns false if there is none, or if it is broken. */
  async #openLink(): Promise<boolean> {
    if (location.hash === "") return false;
    try {
      const work = await fromFragment(location.hash);
      this.#saveEdits();
      const [known] = [...this.#drafts.all].find(([, draft]) => isSameWork(draft, work)) ?? [];
      this.#open(known ?? this.#save(this.#drafts.newId(), "Link", work));
      return true;
    } catch (error) {
      if (!(error instanceof BrokenLink)) throw error;
      notify("error", `This link cannot be opened: ${error.message}. Your own work is unchanged.`);
      return false;
    }
  }

  async #copyLink(): Promise<void> {
    this.#saveEdits();
    const link = addressWithoutLink() + (await toFragment(this.desk.work));
    if (link.length > MAX_LINK_LENGTH) {
      const [length, limit] = [link.length, MAX_LINK_LENGTH].map((it) => count(it, "character"));
      notify("error", `The link would have ${length}, and browsers open at most ${limit}.`);
      return;
    }
    history.replaceState(null, "", link);
    try {
      await navigator.clipboard.writeText(link);
      notify("note", "The link is copied. It holds the grammar and the input.");
    } catch {
      notify("note", "The browser did not allow copying. Copy the link from the address bar.");
    }
  }
}

function when(time: number): string {
  return Number.isNaN(new Date(time).getTime()) ? "earlier" : TIME.format(time);
}

function addressWithoutLink(): string {
  return location.href.replace(/#.*/s, "");
}

/** Takes the fragment off the address, so that a reload does not return to the link's work. */
function forgetLink(): void {
  if (location.hash !== "") history.replaceState(null, "", addressWithoutLink());
}
