/** Text with the places where it may be broken into lines. */
export type Layout = string | Block;

/** A place to break. `indent` counts from the line on which its block starts. */
interface Gap {
  readonly flat: string;
  readonly indent: number;
}

export type Part = Layout | Gap;

/** Stays on one line if it fits. If not, it breaks at all its gaps, or if it is filled, only where it must. */
interface Block {
  readonly parts: readonly Part[];
  readonly width: number;
  readonly filled: boolean;
}

export const LINE: Gap = { flat: " ", indent: 0 };
export const INDENTED_LINE: Gap = { flat: " ", indent: 2 };

export function block(parts: readonly Part[], filled = false): Block {
  return { parts, filled, width: parts.reduce((sum: number, part) => sum + widthOf(part), 0) };
}

export function bracketed(open: string, content: Layout, close: string): Block {
  return block([open, { flat: "", indent: 2 }, content, { flat: "", indent: 0 }, close]);
}

export function joined(items: readonly Layout[], separator: readonly Part[], filled = false): Block {
  return block(
    items.flatMap((item, i) => (i === 0 ? [item] : [...separator, item])),
    filled,
  );
}

function isGap(part: Part): part is Gap {
  return typeof part !== "string" && "flat" in part;
}

function widthOf(part: Part): number {
  if (typeof part === "string") return part.length;
  return isGap(part) ? part.flat.length : part.width;
}

export function render(layout: Layout, width: number = Number.POSITIVE_INFINITY): string {
  const output: string[] = [];
  let column = 0;
  let indent = 0;
  const write = (item: Layout): void => {
    if (typeof item === "string") {
      output.push(item);
      column += item.length;
      return;
    }
    const base = indent;
    const fits = column + item.width <= width;
    for (const [i, part] of item.parts.entries()) {
      if (!isGap(part)) write(part);
      else if (fits || (item.filled && column + widthOf(item.parts[i + 1]) + 2 <= width)) write(part.flat);
      else {
        indent = base + part.indent;
        column = indent;
        output.push(`\n${" ".repeat(indent)}`);
      }
    }
  };
  write(layout);
  return output.join("");
}
