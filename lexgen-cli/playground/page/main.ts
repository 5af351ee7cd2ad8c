// Starts the playground.
//
// | File | Job |
// | --- | --- |
// | `playground` | Lexes after each edit, and follows the cursor and the pointer |
// | `grammar-editor`, `input-editor`, `editor` | The two editors |
// | `token-list`, `panels`, `items` | The list of tokens, messages and details, and the data behind them |
// | `views`, `picture` | The automaton, the steps, `check` and the generated code |
// | `menu`, `drafts`, `link`, `work` | Examples, saved work and links |
// | `engine`, `worker`, `protocol` | Runs the WebAssembly module off the page's thread |
// | `dom`, `text`, `bytes` | Small helpers |

import { decompress, fromBase64 } from "./bytes.ts";
import { byId, notify } from "./dom.ts";
import { Engine } from "./engine.ts";
import { Menu } from "./menu.ts";
import { Playground } from "./playground.ts";
import { Views } from "./views.ts";
import type { Example } from "./work.ts";

// `bundle.ts` defines these.
declare const EXAMPLES: [Example, ...Example[]];
declare const WORKER_SCRIPT: string;

async function start(): Promise<void> {
  const wasm = await decompress(fromBase64(byId("module").textContent), Infinity);
  const module = await WebAssembly.compile(await (wasm as Blob).arrayBuffer());
  const workerUrl = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  const views = new Views(new Engine(module, workerUrl));
  const playground = new Playground(new Engine(module, workerUrl), views);
  const menu = new Menu(EXAMPLES, playground);
  playground.onEdit = () => menu.edited();
  await menu.start();
}

start().catch((error: unknown) => {
  notify("error", `The playground could not start, and may need a newer browser. ${error}`);
});
