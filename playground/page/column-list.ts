import type { Column } from "../protocol.ts";
import { element } from "./dom.ts";

export function columnList(columns: readonly Column[]): HTMLElement {
  const rows = columns.map(({ name, type }) => element("div", {}, element("dt", {}, name), element("dd", {}, type)));
  return element("dl", { className: "columns" }, ...rows);
}
