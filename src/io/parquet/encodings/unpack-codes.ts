// Scans spend most of their time here. A loop that is generated for one width is about three times as fast as a general one.
import { canGenerateCode } from "../../../columns/code-generation.ts";
import { bitsAt, checkBits } from "./bit-packing.ts";

/** Eight codes fill a whole number of bytes. */
const GROUP = 8;
const WORD_BITS = 32;

/** Unpacks whole groups, from the byte `at`. The result is negative if a code lay outside the table. */
type GroupLoop = (table: Int32Array, view: DataView, at: number, out: Int32Array, from: number, to: number) => number;

const loops: (GroupLoop | undefined)[] = [];

/**
 * Fills `out` from `from` up to `to` with the entries of `table` that the codes from bit `bit` on name. False if one lies
 * outside it.
 */
export function unpackThrough(
  table: Int32Array,
  view: DataView,
  bit: number,
  width: number,
  out: Int32Array,
  from: number,
  to: number,
): boolean {
  const spareBits = checkBits(view, bit + (to - from) * width);
  // A group's last load may pass its end, but not the page's.
  const loadable = spareBits >= WORD_BITS ? to : to - Math.ceil(WORD_BITS / width);
  const loop = width > 0 && width < WORD_BITS ? loopFor(width) : undefined;
  for (let i = from, at = bit; i < to; ) {
    if (loop && (at & 7) === 0 && i + GROUP <= loadable) {
      const count = (loadable - i) & -GROUP;
      if (loop(table, view, Math.floor(at / 8), out, i, i + count) < 0) return false;
      i += count;
      at += count * width;
    } else {
      const code = bitsAt(view, at, width);
      if (code < 0 || code >= table.length) return false;
      out[i++] = table[code];
      at += width;
    }
  }
  return true;
}

function loopFor(width: number): GroupLoop | undefined {
  if (canGenerateCode()) loops[width] ??= new Function(`return ${sourceFor(width)}`)() as GroupLoop;
  return loops[width];
}

function sourceFor(width: number): string {
  const words = Array.from({ length: Math.ceil((GROUP * width) / WORD_BITS) }, (_, k) => k);
  const codes = Array.from({ length: GROUP }, (_, k) => {
    const [word, shift] = [Math.floor((k * width) / WORD_BITS), (k * width) % WORD_BITS];
    const spill = shift + width > WORD_BITS ? ` | w${word + 1} << ${WORD_BITS - shift}` : "";
    return `(w${word} >>> ${shift}${spill}) & ${2 ** width - 1}`;
  });
  return [
    "function unpackGroups(table, view, at, out, from, to) {",
    "const last = table.length - 1 | 0;",
    `for (let i = from | 0, byte = at | 0; i < to; i = i + ${GROUP} | 0, byte = byte + ${width} | 0) {`,
    ...words.map((k) => `const w${k} = view.getInt32(byte + ${4 * k} | 0, true);`),
    ...codes.map((code, k) => `const c${k} = ${code};`),
    `if ((${codes.map((_, k) => `last - c${k}`).join(" | ")}) < 0) return -1;`,
    ...codes.map((_, k) => `out[i + ${k} | 0] = table[c${k}];`),
    "}",
    "return 0; }",
  ].join("\n");
}
