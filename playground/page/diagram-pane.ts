import type { Diagram, DiagramNode, Position } from "../protocol.ts";
import { neighbour } from "./diagram-keys.ts";
import { byId, Choice, notice } from "./dom.ts";
import { drawEdges, drawNode, totalMilliseconds } from "./draw-diagram.ts";
import { inspect } from "./inspector.ts";
import { counted } from "./numbers.ts";
import { Viewport } from "./viewport.ts";

type Stage = "written" | "run";

const ZOOM_STEP = 1.25;

export interface Navigation {
  /** Scrolls the editor there. */
  reveal(position: Position): void;
  /** Moves the focus there too. */
  goTo(position: Position): void;
}

export class DiagramPane {
  private readonly scroller = byId("diagram");
  private readonly find = byId<HTMLInputElement>("find");
  private readonly viewport = new Viewport(this.scroller);
  private readonly stages = new Choice<Stage>(byId("stages"), (stage) => this.choose(stage));
  private wanted: Stage = "run";
  private diagrams: Partial<Record<Stage, Diagram>> = {};
  private diagram: Diagram | undefined;
  private buttons: readonly HTMLElement[] = [];
  private selected = 0;

  constructor(private readonly navigation: Navigation) {
    byId("zoom-in").onclick = () => this.viewport.zoom(ZOOM_STEP);
    byId("zoom-out").onclick = () => this.viewport.zoom(1 / ZOOM_STEP);
    byId("zoom-fit").onclick = () => this.viewport.fit();
    byId("slowest").onclick = () => this.visitNext(this.slowestFirst());
    this.find.oninput = () => this.visit(this.highlight()[0]);
    this.find.onkeydown = ({ key }) => key === "Enter" && this.visitNext(this.highlight());
    this.scroller.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** `absence` says why, if there is no diagram. */
  show(diagrams: Partial<Record<Stage, Diagram>>, absence: string): void {
    this.diagrams = diagrams;
    byId("diagram-body").classList.remove("stale");
    this.choose(this.wanted);
    if (this.diagram) return;
    this.scroller.replaceChildren(notice("No diagram", absence));
    byId("inspector").replaceChildren();
  }

  showRunning(): void {
    byId("diagram-body").classList.add("stale");
  }

  /** For when the pane was hidden, and so had no size, as the diagram came. */
  reframe(): void {
    if (this.diagram) this.viewport.frame(this.diagram.nodes[this.selected].box);
  }

  private choose(wanted: Stage): void {
    const { run, written } = this.diagrams;
    const stage = wanted === "run" && run ? "run" : "written";
    const [previous, diagram] = [this.diagram, stage === "run" ? run : written];
    this.wanted = wanted;
    this.diagram = diagram;
    this.stages.show(stage, run ? [] : ["run"]);
    byId<HTMLButtonElement>("slowest").disabled = stage !== "run";
    this.buttons = diagram ? this.draw(diagram) : [];
    this.highlight();
    if (!diagram) return;
    // An edit that keeps the plan's shape keeps the view.
    const isAlike = previous && shapeOf(previous) === shapeOf(diagram);
    this.select(isAlike ? this.selected : diagram.root);
    if (!isAlike) this.reframe();
  }

  private draw(diagram: Diagram): HTMLElement[] {
    const total = totalMilliseconds(diagram);
    const buttons = diagram.nodes.map((node, i) => {
      const button = drawNode(node, total);
      button.onclick = () => {
        this.select(i);
        if (node.position) this.navigation.reveal(node.position);
      };
      button.ondblclick = () => this.visit(i);
      return button;
    });
    this.viewport.show(diagram, [drawEdges(diagram), ...buttons]);
    return buttons;
  }

  private select(index: number): void {
    if (!this.diagram) return;
    this.selected = index;
    for (const [i, button] of this.buttons.entries()) {
      button.tabIndex = i === index ? 0 : -1;
      button.ariaCurrent = i === index ? "true" : null;
    }
    const parts = inspect(this.diagram.nodes[index], totalMilliseconds(this.diagram), this.navigation.goTo);
    byId("inspector").replaceChildren(...parts);
  }

  private visit(index: number | undefined): void {
    if (!this.diagram || index === undefined) return;
    this.buttons[index].click();
    this.viewport.approach(this.diagram.nodes[index].box);
  }

  private visitNext(indices: readonly number[]): void {
    this.visit(indices[indices.indexOf(this.selected) + 1] ?? indices[0]);
  }

  /** From the slowest again, unless the selection is among the few slowest. */
  private slowestFirst(): number[] {
    const times = this.diagram?.nodes.map(({ measured }) => measured?.milliseconds ?? 0) ?? [];
    const ranked = [...times.keys()].sort((a, b) => times[b] - times[a]);
    return ranked.slice(0, Math.min(5, Math.ceil(ranked.length / 2)));
  }

  /** Dims the nodes that do not match the search, and gives the others. */
  private highlight(): number[] {
    const sought = this.find.value.trim().toLowerCase();
    const matches = this.diagram?.nodes.map((node) => textOf(node).includes(sought)) ?? [];
    for (const [i, button] of this.buttons.entries()) button.classList.toggle("unmatched", !matches[i]);
    const found = [...matches.keys()].filter((i) => matches[i]);
    const all = counted(matches.length, "operator");
    byId("diagram-note").textContent = !this.diagram ? "" : sought ? `${found.length} of ${all}` : all;
    return sought ? found : [];
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.diagram || event.ctrlKey || event.metaKey || event.altKey) return;
    const next = neighbour(this.diagram, this.selected, event.key);
    if (next !== undefined) {
      this.buttons[next].click();
      this.buttons[next].focus({ preventScroll: true });
      this.buttons[next].scrollIntoView({ block: "nearest", inline: "nearest" });
    } else if (event.key === "+" || event.key === "=") this.viewport.zoom(ZOOM_STEP);
    else if (event.key === "-") this.viewport.zoom(1 / ZOOM_STEP);
    else if (event.key === "0") this.viewport.fit();
    else return;
    event.preventDefault();
  }
}

function shapeOf({ nodes }: Diagram): string {
  return nodes.map(({ operator }) => operator).join();
}

function textOf({ name = "", operator, details, columns }: DiagramNode): string {
  return [name, operator, ...details, ...columns.map((column) => column.name)].join("\n").toLowerCase();
}
