import { create, type DescMessage, type MessageInitShape } from "@bufbuild/protobuf";
import { reflect } from "@bufbuild/protobuf/reflect";
import { PlanSchema } from "../gen/proto/substrait/plan_pb.ts";
import type { Graph } from "../plan/graph.ts";
import { Anchors } from "./anchors.ts";
import { checkTarget } from "./check-target.ts";
import type { Context } from "./context.ts";
import { BINARY, type Encoding } from "./encoding.ts";
import { JSON_TEXT } from "./json.ts";
import { writePlanMessage } from "./plan.ts";
import { parseTarget } from "./target.ts";

export interface ProducerOptions {
  /** The release whose forms to use, such as "0.53", or "datafusion". */
  readonly target?: string;
}

export function writeBinary(graph: Graph, options: ProducerOptions = {}): Uint8Array {
  return produce(PlanSchema, (context) => writePlanMessage(graph, context), BINARY, options);
}

export function writeJson(graph: Graph, options: ProducerOptions = {}): string {
  return produce(PlanSchema, (context) => writePlanMessage(graph, context), JSON_TEXT, options);
}

export function produce<Schema extends DescMessage, Output>(
  schema: Schema,
  write: (context: Context) => MessageInitShape<Schema>,
  { writePayload, encode }: Encoding<Output>,
  options: ProducerOptions,
): Output {
  const target = parseTarget(options.target);
  const message = create(schema, write({ target, anchors: new Anchors(), trees: new Map(), writePayload }));
  if (target.named) checkTarget(reflect(schema, message), target);
  return encode(schema, message, target);
}
