import type { RelCommon, Rel as RelMessage } from "../../gen/proto/substrait/algebra_pb.ts";
import { type Column, freshColumn } from "../../plan/column.ts";
import { makeRel } from "../../plan/make-rel.ts";
import type { Rel } from "../../plan/rel.ts";
import type { Payload } from "../../types/value.ts";
import { readPayload } from "../annotations.ts";
import { emitMapping } from "./emit.ts";
import { readInput, type Site } from "./site.ts";

type ExtensionMessage = Extract<RelMessage["relType"], { case: keyof typeof SHAPES }>;

const SHAPES = { extensionLeaf: "leaf", extensionSingle: "single", extensionMulti: "multi" } as const;

export function readExtensionRel(message: ExtensionMessage, site: Site): Rel {
  const inputs = readInputs(message, site);
  const detail = message.value.detail && readPayload(message.value.detail);
  const columns = declaredColumns(detail, inputs, site) ?? guessedColumns(detail, inputs, message.value.common, site);
  return makeRel({ kind: "extension", ...site.annotations, shape: SHAPES[message.case], inputs, detail, columns });
}

function readInputs(message: ExtensionMessage, site: Site): Rel[] {
  if (message.case === "extensionLeaf") return [];
  if (message.case === "extensionSingle") return [readInput(message.value.input, "input", site)];
  return message.value.inputs.map((input, i) => readInput(input, `inputs[${i}]`, site));
}

function declaredColumns(detail: Payload | undefined, inputs: readonly Rel[], { reading }: Site): Column[] | undefined {
  const { relations = {} } = reading.options;
  if (!detail || !Object.hasOwn(relations, detail.typeUrl)) return undefined;
  const inputFields = inputs.map((input) => input.columns.map(({ name, type }) => ({ name, type })));
  return relations[detail.typeUrl].fields(detail.bytes, inputFields).map(freshColumn);
}

function guessedColumns(
  detail: Payload | undefined,
  inputs: readonly Rel[],
  common: RelCommon | undefined,
  site: Site,
): Column[] {
  const { path, reading } = site;
  const message = `the extension relation ${JSON.stringify(detail?.typeUrl ?? "")} is not registered, so its columns are inferred from their uses`;
  reading.findings.notice("extension_schema_assumed", message, path);
  const named = emitMapping(common) ? 0 : common?.hint?.outputNames.length;
  return reading.widths.guess(path, named || inputs.reduce((width, input) => width + input.columns.length, 0));
}
