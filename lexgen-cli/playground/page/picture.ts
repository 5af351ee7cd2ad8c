// Shows an SVG that can be zoomed and dragged. It is an image, so nothing in it can run or load.

import { byId } from "./dom.ts";

const [MIN_ZOOM, MAX_ZOOM] = [0.01, 4];
/** A new picture that would have to be smaller than this to fit is shown in part, to stay legible. */
const LEGIBLE_ZOOM = 0.8;
const ZOOM_STEP = 1.25;
/** The pixels of a turn of the wheel that double the size. */
const WHEEL_DOUBLING = 300;

export class Picture {
  readonly #frame = byId("picture");
  readonly #image = byId<HTMLImageElement>("picture-image");
  #size = { width: 1, height: 1 };
  #zoom = 1;

  constructor() {
    const frame = this.#frame;
    const actions: Record<string, () => void> = {
      "+": () => this.#zoomBy(ZOOM_STEP),
      "=": () => this.#zoomBy(ZOOM_STEP),
      "-": () => this.#zoomBy(1 / ZOOM_STEP),
      "0": () => this.#setZoom(this.#fittingZoom),
    };
    for (const button of document.querySelectorAll<HTMLElement>("[data-zoom]")) {
      button.onclick = () => actions[button.dataset.zoom ?? ""]?.();
    }
    frame.onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey) actions[key]?.();
    };
    frame.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    frame.onpointermove = ({ pointerType, buttons, movementX, movementY, target }) => {
      const isDragging = pointerType === "mouse" && buttons === 1 && target === this.#image;
      if (isDragging) frame.scrollBy(-movementX, -movementY);
    };
  }

  /** Shows `svg`. Unless it `isRevision` of the present picture, the view returns to its start. */
  show(svg: string, isRevision: boolean): void {
    const number = (pattern: RegExp) => Number(pattern.exec(svg)?.[1] ?? 0);
    const keepsView = isRevision && !this.#image.hidden;
    URL.revokeObjectURL(this.#image.src);
    this.#image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
    this.#image.hidden = false;
    this.#size = { width: number(/ width="(\d+)"/), height: number(/ height="(\d+)"/) };
    this.#setZoom(keepsView ? this.#zoom : Math.max(LEGIBLE_ZOOM, this.#fittingZoom));
    if (keepsView) return;
    // The first circle is the tail of the start arrow.
    const start = number(/<circle cx="[\d.]+" cy="([\d.]+)"/) * this.#zoom;
    this.#frame.scrollTo(0, start - this.#frame.clientHeight / 2);
  }

  hide(): void {
    this.#image.hidden = true;
  }

  get #fittingZoom(): number {
    const { clientWidth, clientHeight } = this.#frame;
    return Math.min(1, clientWidth / this.#size.width, clientHeight / this.#size.height);
  }

  #onWheel(event: WheelEvent): void {
    // A pinch on a touchpad arrives as a turn of the wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const { left, top } = this.#frame.getBoundingClientRect();
    this.#zoomBy(2 ** (-event.deltaY / WHEEL_DOUBLING), event.clientX - left, event.clientY - top);
  }

  /** Zooms so that the point (`x`, `y`) of the frame keeps showing the same place. */
  #zoomBy(factor: number, x = this.#frame.clientWidth / 2, y = this.#frame.clientHeight / 2): void {
    const [frame, image, before] = [this.#frame, this.#image, this.#zoom];
    const left = frame.scrollLeft + x - image.offsetLeft;
    const top = frame.scrollTop + y - image.offsetTop;
    this.#setZoom(before * factor);
    const growth = this.#zoom / before;
    frame.scrollTo(left * growth - x, top * growth - y);
  }

  #setZoom(zoom: number): void {
    this.#zoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, zoom));
    this.#image.width = Math.floor(this.#size.width * this.#zoom);
    this.#image.height = Math.floor(this.#size.height * this.#zoom);
    byId("zoom").textContent = `${Math.round(this.#zoom * 100)}%`;
  }
}
