import type { DiagramNode, Position } from "../protocol.ts";
import { columnList } from "./column-list.ts";
import { button, element } from "./dom.ts";
import { counted, duration } from "./numbers.ts";

/** All that is known of one operator. `total` is the time of the whole query's operators. */
export function inspect(node: DiagramNode, total: number, goTo: (position: Position) => void): HTMLElement[] {
  const { name, operator, details, columns, measured, position, path } = node;
  const heading = element(
    "header",
    {},
    element("h3", {}, name ? `${name} = ${operator}` : operator),
    position && button("link", () => goTo(position), `line ${position.line}`),
  );
  const parts: HTMLElement[] = [heading];
  if (measured) {
    const share = total > 0 ? ` (${Math.round((100 * measured.milliseconds) / total)}%)` : "";
    parts.push(element("p", {}, `${counted(measured.rows, "row")} · ${duration(measured.milliseconds)}${share}`));
  }
  if (details.length > 0) parts.push(element("pre", {}, ...details.map((line) => element("code", {}, line))));
  parts.push(element("h4", {}, counted(columns.length, "column")), columnList(columns));
  if (path?.startsWith("relations"))
    parts.push(element("h4", {}, "Path"), element("p", { className: "path" }, ...breakable(path)));
  return parts;
}

function breakable(path: string): (string | Node)[] {
  return path.split(/(?=\.)/).flatMap((part) => [part, element("wbr")]);
}
