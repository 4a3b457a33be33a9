import { byId, Choice } from "./dom.ts";
import { clamp } from "./numbers.ts";

export type Pane = "plan" | "diagram" | "result";

// In percent.
const LEAST_SHARE = 10;
const KEY_STEP = 4;

/** On a wide screen the panes share the room. On a narrow one they take turns. */
export class Layout {
  private readonly panes: Choice<Pane>;

  constructor(private readonly onShow: (pane: Pane) => void) {
    this.panes = new Choice<Pane>(byId("panes"), (pane) => this.show(pane));
    document.body.dataset.pane = "plan";
    splitter(byId("column-split"), "x");
    splitter(byId("row-split"), "y");
  }

  show(pane: Pane): void {
    document.body.dataset.pane = pane;
    this.panes.show(pane);
    this.onShow(pane);
  }
}

function splitter(handle: HTMLElement, axis: "x" | "y"): void {
  const main = handle.parentElement ?? document.body;
  const moveTo = (percent: number): void => {
    handle.ariaValueNow = String(Math.round(10 * clamp(percent, LEAST_SHARE, 100 - LEAST_SHARE)) / 10);
    main.style.setProperty(`--split-${axis}`, `${handle.ariaValueNow}%`);
  };
  handle.onpointerdown = (event) => {
    event.preventDefault();
    handle.setPointerCapture(event.pointerId);
  };
  handle.onpointermove = (event) => {
    if (!handle.hasPointerCapture(event.pointerId)) return;
    const room = main.getBoundingClientRect();
    moveTo((100 * (event[axis] - room[axis])) / (axis === "x" ? room.width : room.height));
  };
  handle.onkeydown = ({ key }) => {
    const direction = (axis === "x" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"]).indexOf(key);
    if (direction >= 0) moveTo(Number(handle.ariaValueNow) + (direction === 0 ? -KEY_STEP : KEY_STEP));
  };
}
