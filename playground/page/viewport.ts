import type { DiagramNode, Point } from "../protocol.ts";
import { element, setPixels } from "./dom.ts";
import { clamp } from "./numbers.ts";

const LEAST_SCALE = 0.04;
const MOST_SCALE = 2;
/** Below this, text is too small to read. */
const READABLE_SCALE = 0.75;
/** Below this, a node shows only its operator, in larger letters. */
const OVERVIEW_SCALE = 0.5;

/** Pans and zooms a drawing. Panning is the browser's own scrolling, so touch and scroll bars work as everywhere. */
export class Viewport {
  readonly canvas = element("div", { className: "canvas" });
  private readonly extent = element("div", { className: "extent" }, this.canvas);
  private size = { width: 1, height: 1 };
  private scale = 1;

  constructor(private readonly scroller: HTMLElement) {
    scroller.addEventListener("wheel", (event) => this.onWheel(event), { passive: false });
    scroller.onpointerdown = (event) => this.drag(event);
  }

  show(size: { width: number; height: number }, content: readonly Element[]): void {
    this.size = size;
    setPixels(this.canvas, { width: size.width, height: size.height });
    this.canvas.replaceChildren(...content);
    if (!this.extent.isConnected) this.scroller.replaceChildren(this.extent);
    this.setScale(this.scale);
  }

  fit(): void {
    this.setScale(this.fittingScale());
  }

  /** Shows all if it can be read so, and else the part around one node. */
  frame(box: DiagramNode["box"]): void {
    this.setScale(Math.max(READABLE_SCALE, this.fittingScale()));
    this.centre(box);
  }

  /** Moves to a node, near enough to read it. */
  approach(box: DiagramNode["box"]): void {
    this.setScale(Math.max(READABLE_SCALE, this.scale));
    this.centre(box);
  }

  /** `fixed` is the point of the window that stays where it is, by default the middle of the view. */
  zoom(factor: number, fixed: Point = this.middle()): void {
    const [before, scale] = [this.canvas.getBoundingClientRect(), this.scale];
    this.setScale(scale * factor);
    this.align({ x: (fixed.x - before.x) / scale, y: (fixed.y - before.y) / scale }, fixed);
  }

  private centre({ x, y, width, height }: DiagramNode["box"]): void {
    this.align({ x: x + width / 2, y: y + height / 2 }, this.middle());
  }

  private align(inDrawing: Point, inWindow: Point): void {
    const { x, y } = this.canvas.getBoundingClientRect();
    this.scroller.scrollBy(x + inDrawing.x * this.scale - inWindow.x, y + inDrawing.y * this.scale - inWindow.y);
  }

  private middle(): Point {
    const { x, y } = this.scroller.getBoundingClientRect();
    return { x: x + this.scroller.clientWidth / 2, y: y + this.scroller.clientHeight / 2 };
  }

  private fittingScale(): number {
    const { offsetWidth, offsetHeight } = this.scroller;
    return Math.min(1, (offsetWidth - 1) / this.size.width, (offsetHeight - 1) / this.size.height);
  }

  private setScale(scale: number): void {
    this.scale = clamp(scale, LEAST_SCALE, MOST_SCALE);
    this.canvas.style.setProperty("--scale", String(this.scale));
    this.canvas.classList.toggle("overview", this.scale < OVERVIEW_SCALE);
    setPixels(this.extent, { width: this.size.width * this.scale, height: this.size.height * this.scale });
  }

  /** A pinch on a touchpad comes as a wheel with Ctrl. */
  private onWheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoom(2 ** (-clamp(event.deltaY, -30, 30) / 100), event);
  }

  private drag({ target, pointerType, pointerId, button, offsetX, offsetY }: PointerEvent): void {
    const { scroller } = this;
    const isOnBar = target === scroller && (offsetX >= scroller.clientWidth || offsetY >= scroller.clientHeight);
    const isOnNode = target instanceof Element && target.closest("button") !== null;
    if (pointerType !== "mouse" || button !== 0 || isOnBar || isOnNode) return;
    scroller.setPointerCapture(pointerId);
    scroller.onpointermove = ({ movementX, movementY }) => scroller.scrollBy(-movementX, -movementY);
    scroller.onlostpointercapture = () => {
      scroller.onpointermove = null;
    };
  }
}
