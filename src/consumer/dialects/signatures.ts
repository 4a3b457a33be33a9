// DataFusion writes no signatures, DuckDB spells types its own way, and Isthmus names overloads that do not fit.
// So the arguments choose the overload, and the signature only breaks ties.
import type { Invocation } from "../../plan/expr.ts";
import type { CallDraft } from "../expr/call-draft.ts";

const FORMER_NAMES: Readonly<Record<string, string>> = {
  ts: "pts",
  tstz: "ptstz",
  time: "pt",
  day: "iday",
  year: "iyear",
};

export function checkSignature({ name, urn, signature, path, reading }: CallDraft, { fn }: Invocation): void {
  if (fn.signature === undefined || urn === undefined) return;
  if (signature === undefined) {
    if (reading.catalog.overloads(name).filter((overload) => overload.fn.urn === urn).length === 1) return;
    reading.findings.tolerate(
      "signature_mismatch",
      `${name} has no signature; it was read as ${name}:${fn.signature}`,
      path,
    );
  } else if (signature !== fn.signature && presentSpelling(signature) !== fn.signature) {
    reading.findings.tolerate("signature_mismatch", `${name}:${signature} was read as ${name}:${fn.signature}`, path);
  }
}

function presentSpelling(signature: string): string {
  return signature.replace(/(?<=^|_)(ts|tstz|time|day|year)(?=_|$)/g, (name) => FORMER_NAMES[name]);
}
