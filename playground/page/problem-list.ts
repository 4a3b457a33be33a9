import type { Finding, Position } from "../protocol.ts";
import { button, byId, element, span } from "./dom.ts";
import { counted } from "./numbers.ts";

/** Lists errors first. A dialect shows all over a plan, so the warnings of one code are folded together. */
export function showProblems(findings: readonly Finding[], goTo: (position: Position) => void): void {
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity === "warning");
  const codes = [...new Set(warnings.map(({ code }) => code))];
  const groups = [...errors.map((error) => [error]), ...codes.map((code) => warnings.filter((w) => w.code === code))];
  const counts = [
    ...(errors.length > 0 ? [counted(errors.length, "error")] : []),
    ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : []),
  ];
  byId("problem-count").textContent = counts.join(", ") || "None";
  byId("problems").replaceChildren(...groups.map((group) => groupItem(group, goTo)));
}

function groupItem([first, ...rest]: readonly Finding[], goTo: (position: Position) => void): HTMLElement {
  const item = element("li", { className: first.severity }, entry(first, goTo));
  if (rest.length === 0) return item;
  const more = element("details", {}, element("summary", {}, `${rest.length} more like it`));
  more.addEventListener("toggle", () => more.append(...rest.map((finding) => entry(finding, goTo))), { once: true });
  item.append(more);
  return item;
}

function entry(
  { severity, code, message, hint, path, position }: Finding,
  goTo: (position: Position) => void,
): HTMLElement {
  const place = element(
    "div",
    { className: "place" },
    span("code", severity === "error" ? `error: ${code}` : code),
    position && button("link", () => goTo(position), `line ${position.line}`),
    path !== undefined && element("span", { className: "path", title: path }, element("bdi", {}, path)),
  );
  return element(
    "div",
    { className: "problem" },
    element("p", {}, message, hint !== undefined && span("hint", ` ${hint}`)),
    place,
  );
}
