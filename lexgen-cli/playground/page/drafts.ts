// Keeps the user's work in the browser's storage.
//
// Each draft is a JSON object under a key of its own, so that tabs do not overwrite each other. An
// entry of another version is left as it is, for the playground that wrote it.

import { asWork, type Work } from "./work.ts";

const VERSION = 1;
const DRAFT_PREFIX = "lexgen-playground.draft.";
const PLACE_KEY = "lexgen-playground.place";

export interface Draft extends Work {
  /** What the draft started from: the title of an example, or "Link". */
  readonly title: string;
  /** When it was last changed, in milliseconds since 1970. */
  readonly savedAt: number;
}

type StorageName = "localStorage" | "sessionStorage";

/** The object under `key`, or an empty one if it is missing, damaged or of another version. */
function read(storage: StorageName, key: string): Record<string, unknown> {
  try {
    const value = JSON.parse(window[storage].getItem(key) ?? "{}");
    return value.version === VERSION ? value : {};
  } catch {
    return {};
  }
}

/** Stores `value`, or removes the key for null. Returns false if the storage is full or turned off. */
function write(storage: StorageName, key: string, value: object | null): boolean {
  try {
    if (value === null) window[storage].removeItem(key);
    else window[storage].setItem(key, JSON.stringify({ version: VERSION, ...value }));
    return true;
  } catch {
    return false;
  }
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

export class Drafts {
  /** The drafts by their ids. One that could not be stored is still here until the page closes. */
  readonly all = new Map<string, Draft>();
  /** The ids of the drafts that could not be stored. */
  readonly unstored = new Set<string>();

  /** `onOutsideChange` is told the id of a draft that another tab has changed or deleted. */
  constructor(onOutsideChange: (id: string) => void) {
    for (const key of storedKeys()) this.#load(key);
    addEventListener("storage", ({ key }) => {
      const id = this.#load(key ?? "");
      if (id !== null) onOutsideChange(id);
    });
  }

  /** An id that no draft has, and that sorts after those of earlier drafts. */
  newId(): string {
    return `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
  }

  /** Returns false if the draft could not be stored. */
  save(id: string, title: string, { grammar, input, lexer }: Work): boolean {
    const draft = { title, savedAt: Date.now(), grammar, input, lexer };
    this.all.set(id, draft);
    const isStored = write("localStorage", DRAFT_PREFIX + id, draft);
    if (isStored) this.unstored.delete(id);
    else this.unstored.add(id);
    return isStored;
  }

  delete(id: string): void {
    this.all.delete(id);
    this.unstored.delete(id);
    write("localStorage", DRAFT_PREFIX + id, null);
  }

  /** Reads the draft under `key` again and returns its id, unless the key is not a draft's. */
  #load(key: string): string | null {
    if (!key.startsWith(DRAFT_PREFIX)) return null;
    const [id, value] = [key.slice(DRAFT_PREFIX.length), read("localStorage", key)];
    const [work, { title, savedAt }] = [asWork(value), value];
    if (work && typeof title === "string" && typeof savedAt === "number") {
      this.all.set(id, { ...work, title, savedAt });
    } else {
      this.all.delete(id);
    }
    return id;
  }
}

/** The entry of the menu that this tab had open or, in a new tab, that any had open last. */
export function lastEntry(): string | null {
  const entry = read("sessionStorage", PLACE_KEY).entry ?? read("localStorage", PLACE_KEY).entry;
  return typeof entry === "string" ? entry : null;
}

export function rememberEntry(entry: string): void {
  write("sessionStorage", PLACE_KEY, { entry });
  write("localStorage", PLACE_KEY, { entry });
}
