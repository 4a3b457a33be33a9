import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import type { Random } from "../support/arbitrary-graph/random.ts";
import { visitFields } from "./messages.ts";

const LARGEST = 2 ** 32 - 1;

/** The fields of each kind of anchor, and whether 0 is an anchor like any other. */
const KINDS = [
  { fields: /^extension_urn_(anchor|reference)$/, zero: true },
  { fields: /function_(anchor|reference)$/, zero: true },
  { fields: /^type_(anchor|reference)$/, zero: true },
  { fields: /^type_variation_(anchor|reference)$/, zero: false },
  { fields: /^rel_(anchor|reference)$/, zero: false },
];

/** One of our plans, with each anchor changed to a number of its own from anywhere in the range. */
export function withSparseAnchors(bytes: Uint8Array, random: Random): Uint8Array {
  const plan = fromBinary(PlanSchema, bytes);
  const kinds = KINDS.map(({ fields, zero }) => {
    const numbers = new Set([LARGEST, zero ? 0 : 1, ...random.several(2, 2, () => 1 + random.below(LARGEST))]);
    const first = random.shuffled([...numbers]);
    const base = random.below(2 ** 31);
    return { fields, renumber: (anchor: number) => first[anchor - 1] ?? base + anchor * 1009 };
  });
  visitFields(PlanSchema, plan, (owner, field) => {
    const kind = kinds.find(({ fields }) => fields.test(field.name));
    if (kind && owner.isSet(field)) owner.set(field, kind.renumber(owner.get(field) as number));
  });
  plan.extensions = random.shuffled(plan.extensions);
  return toBinary(PlanSchema, plan);
}
