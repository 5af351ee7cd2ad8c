// The script of a worker: passes each request to the WebAssembly module, and posts its reply.

import type { Answer, Order } from "./protocol.ts";

interface Exports {
  readonly memory: WebAssembly.Memory;
  answer(bytes: number): void;
}

let exports: Exports | undefined;
let request = new Uint8Array();
let panic: string | undefined;

function memory(): ArrayBuffer {
  return (exports as Exports).memory.buffer;
}

// WebAssembly passes an address as a signed number, so each is converted with `>>> 0`.
function text(address: number, bytes: number): string {
  return new TextDecoder().decode(new Uint8Array(memory(), address >>> 0, bytes));
}

function post(answer: Answer, transfer: Transferable[] = []): void {
  postMessage(answer, { transfer });
}

/** The functions that `src/lib.rs` imports. */
const worker = {
  read_request(address: number): void {
    new Uint8Array(memory(), address >>> 0).set(request);
  },
  write_reply(json: number, bytes: number, address: number, count: number): void {
    const numbers = new Uint32Array(memory(), address >>> 0, count).slice();
    post({ value: JSON.parse(text(json, bytes)), numbers }, [numbers.buffer]);
  },
  write_panic(address: number, bytes: number): void {
    panic = text(address, bytes);
  },
};

/** A Rust string cannot hold half of a surrogate pair, so each becomes U+FFFD. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

addEventListener("message", ({ data }: MessageEvent<Order>) => {
  try {
    exports ??= new WebAssembly.Instance(data.module, { worker }).exports as unknown as Exports;
    request = new TextEncoder().encode(JSON.stringify(data.request, wellFormed));
    exports.answer(request.length);
  } catch (error) {
    post({ crash: panic ?? String(error) });
  }
});
