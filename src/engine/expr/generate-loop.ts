// Only numbers that we count out enter the generated source. Primitives and constants are passed in as values.
import type { NumberArray } from "../../columns/vector.ts";
import type { Primitive } from "../../functions/term.ts";
import type { Loop, LoopInputs, LoopMode, Program } from "./loop.ts";

const MOST_CACHED_LOOPS = 2048;
/** V8 reloads each array's address and length at every turn of a loop, so a short formula does several rows in one. */
const MOST_UNROLLED_STEPS = 8;

/** Kept between queries, so that a formula met before starts with optimised machine code. */
const loops = new Map<string, Loop>();
const primitiveIds = new WeakMap<Primitive, number>();
let primitiveCount = 0;

/** Picks, for each call, a loop that was generated for exactly those kinds of array, so that each stays monomorphic. */
export function generateLoop(program: Program, mode: LoopMode): Loop {
  const steps = program.steps.map(({ primitive, operands }) => `${idOf(primitive)}(${operands})`);
  const identity = `${mode} ${program.constants.length} ${steps} `;
  const variants = new Map<string, Loop>();
  return (inputs, constants, out) => {
    const shape = shapeOf(inputs, out);
    let loop = variants.get(shape);
    if (!loop) {
      loop = loops.get(identity + shape) ?? compile(program, mode, inputs, identity + shape);
      variants.set(shape, loop);
    }
    return loop(inputs, constants, out);
  };
}

function shapeOf({ arrays, selections, valid }: LoopInputs, out: NumberArray): string {
  let shape = `${out.BYTES_PER_ELEMENT}${valid ? "?" : ""}`;
  for (let k = 0; k < arrays.length; k++) {
    shape += ` ${arrays[k].BYTES_PER_ELEMENT}${selections[k] ? `@${selections.indexOf(selections[k])}` : ""}`;
  }
  return shape;
}

function compile(program: Program, mode: LoopMode, inputs: LoopInputs, key: string): Loop {
  const names = program.steps.map((_, step) => `f${step}`);
  // V8 shares type feedback between functions of the same source, so the key makes each source unique.
  const make = new Function(...names, `// ${key}\nreturn ${sourceOf(program, mode, inputs)}`);
  const loop = make(...program.steps.map((step) => step.primitive)) as Loop;
  if (loops.size >= MOST_CACHED_LOOPS) loops.clear();
  loops.set(key, loop);
  return loop;
}

function sourceOf(
  { inputCount, constants, steps }: Program,
  mode: LoopMode,
  { selections, valid }: LoopInputs,
): string {
  const firstStep = inputCount + constants.length;
  const result = `v${firstStep + steps.length - 1}`;
  const rowOf = (k: number): string => (selections[k] ? `s${selections.indexOf(selections[k])}[i]` : "i");
  const row = [
    valid ? "if (valid[i] !== 0) {" : "{",
    ...selections.map((_, k) => `const v${k} = a${k}[${rowOf(k)}];`),
    ...steps.map(({ operands }, step) => {
      const name = `v${firstStep + step}`;
      return `const ${name} = f${step}(${operands.map((operand) => `v${operand}`)}); if (${name} !== ${name}) return -1;`;
    }),
    mode === "map" ? `out[i] = ${result};` : `out[count] = i; count = (count + ${result}) | 0;`,
    "} i = (i + 1) | 0;",
  ].join("\n");
  const rowsPerTurn = Math.floor(MOST_UNROLLED_STEPS / (steps.length + 1));
  return [
    "function loop({ length, arrays, selections, valid }, constants, out) {",
    ...selections.map((_, k) => `const a${k} = arrays[${k}], s${k} = selections[${k}];`),
    ...Array.from(constants, (_, k) => `const v${inputCount + k} = constants[${k}];`),
    "let count = 0, i = 0;",
    rowsPerTurn > 1 ? `for (const end = (length - ${rowsPerTurn}) | 0; i < end; ) { ${row.repeat(rowsPerTurn)} }` : "",
    `while (i < length) { ${row} }`,
    mode === "map" ? "return length; }" : "return count; }",
  ].join("\n");
}

function idOf(primitive: Primitive): number {
  const id = primitiveIds.get(primitive) ?? primitiveCount++;
  primitiveIds.set(primitive, id);
  return id;
}
