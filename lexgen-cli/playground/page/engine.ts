// Runs requests in a worker, where only the newest one counts.
//
// A worker cannot be interrupted, only ended, and with it goes the grammar that it has compiled. So
// a request that is no longer wanted gets about as long to finish as a new worker would cost.

import type { Answer, Order, Replies, Reply, Request, Source } from "./protocol.ts";

/** The time that any unwanted request gets to finish, in milliseconds. */
const GRACE = 100;

/** The module trapped or ran out of stack or memory. The next request gets a new worker. */
export class Crash extends Error {}

interface Job {
  readonly request: Request;
  /** Called with null if a newer request takes the job's place. Only the first call counts. */
  readonly resolve: (reply: Reply<unknown> | null) => void;
  readonly reject: (crash: Crash) => void;
}

export class Engine {
  #worker: Worker | null = null;
  #running: (Job & { readonly startedAt: number }) | null = null;
  #waiting: Job | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The grammar that was compiled last, and how many milliseconds that took. */
  #lastLoad: { readonly source: Source; readonly time: number } | null = null;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly workerUrl: string,
  ) {}

  /** The reply to `request`, or null if a newer request or `cancel` comes before it. */
  ask<R extends Request>(request: R): Promise<Reply<Replies[R["type"]]> | null> {
    return new Promise((resolve, reject) => {
      this.#replaceWaiting({ request, resolve: resolve as Job["resolve"], reject });
    });
  }

  /** Gives up the request that has not been answered yet, if there is one. */
  cancel(): void {
    this.#replaceWaiting(null);
  }

  #replaceWaiting(job: Job | null): void {
    this.#waiting?.resolve(null);
    this.#waiting = job;
    clearTimeout(this.#timer);
    if (this.#running === null) {
      this.#startWaiting();
      return;
    }
    const { request, resolve, startedAt } = this.#running;
    resolve(null);
    const needsSameGrammar = job?.request.source === request.source;
    if (needsSameGrammar && request.type === "load") return;
    const patience = GRACE + (needsSameGrammar ? 2 * (this.#lastLoad?.time ?? 0) : 0);
    const restart = () => {
      this.#endWorker();
      this.#startWaiting();
    };
    this.#timer = setTimeout(restart, startedAt + patience - performance.now());
  }

  #startWaiting(): void {
    const job = this.#waiting;
    this.#waiting = null;
    this.#running = job && { ...job, startedAt: performance.now() };
    if (job === null) return;
    this.#worker ??= this.#newWorker();
    this.#worker.postMessage({ module: this.module, request: job.request } satisfies Order);
  }

  #newWorker(): Worker {
    const worker = new Worker(this.workerUrl);
    const finish = (answer: Answer) => worker === this.#worker && this.#finish(answer);
    worker.onmessage = ({ data }: MessageEvent<Answer>) => finish(data);
    worker.onerror = ({ message }) => finish({ crash: message || "the worker could not start" });
    return worker;
  }

  #finish(answer: Answer): void {
    const job = this.#running;
    if (job === null) return;
    clearTimeout(this.#timer);
    if ("crash" in answer) {
      this.#endWorker();
      job.reject(new Crash(answer.crash));
    } else {
      const { type, source } = job.request;
      if (type === "load" && source !== this.#lastLoad?.source) {
        this.#lastLoad = { source, time: performance.now() - job.startedAt };
      }
      job.resolve(answer);
    }
    this.#startWaiting();
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = null;
  }
}
