import { isBuiltIn, STANDARD_URN_PREFIX } from "../../catalog/function-ref.ts";
import type { Expr, Invocation } from "../../plan/expr.ts";
import { type Deviation, resolveCall } from "../../plan/resolve-call.ts";
import { suggestName } from "../../types/names.ts";
import { castToDeclared, towardsDeclaredType } from "../dialects/declared-types.ts";
import { translateNativeCall } from "../dialects/native-functions.ts";
import { placeholderUrn } from "../dialects/producer.ts";
import { withProducerDefaults } from "../dialects/producer-defaults.ts";
import { checkSignature } from "../dialects/signatures.ts";
import { asFault } from "../problems.ts";
import { UNKNOWN } from "../types.ts";
import type { CallDraft } from "./call-draft.ts";
import { checkOptions } from "./check-options.ts";

/** Turns a call as it is written into standard calls and casts that mean the same. */
export function resolveDraft(written: CallDraft): Expr {
  try {
    const mayBeDialect = written.urn === undefined || written.urn.startsWith(STANDARD_URN_PREFIX);
    const translated = mayBeDialect ? translateNativeCall(written) : written;
    if (!("place" in translated)) return castToDeclared(translated, written);
    if (!isDeclared(translated)) return translated.place(undeclared(translated));
    return resolveDeclared(mayBeDialect ? withProducerDefaults(translated) : translated);
  } catch (error) {
    throw asFault(error, "invalid_call", written.path);
  }
}

function isDeclared({ kind, name, urn, reading }: CallDraft): boolean {
  const overloads = reading.catalog.overloads(name);
  if (urn !== undefined) return overloads.some(({ fn }) => fn.urn === urn || (isBuiltIn(urn) && isBuiltIn(fn.urn)));
  // With no extension named, a function of another kind is only a namesake: DataFusion has an aggregate first_value.
  return overloads.some((overload) => overload.kind === kind || (overload.kind === "aggregate" && kind === "window"));
}

function resolveDeclared(call: CallDraft): Expr {
  const { kind, name, urn, signature, args, options, phase, path, reading } = call;
  const onDeviation = (deviation: Deviation, message: string): void =>
    reading.findings.tolerate(deviation === "extension" ? "wrong_extension" : "implicit_cast", message, path);
  const invocation = resolveCall(reading.catalog, {
    kind,
    name,
    urn,
    signature,
    args,
    options,
    phase,
    path,
    onDeviation,
  });
  checkSignature(call, invocation);
  if (reading.options.thorough) checkOptions(invocation, reading);
  return towardsDeclaredType(call, invocation);
}

/** A function that the catalog lacks is kept as it is written, so that the plan can still be converted. */
function undeclared(call: CallDraft): Invocation {
  const { name, signature, args, options, declaredType, path, reading } = call;
  reportUndeclared(call);
  const urn = call.urn ?? placeholderUrn(reading.producer);
  return { fn: { urn, name, signature }, args, options, type: declaredType ?? UNKNOWN, path };
}

function reportUndeclared({ name, urn, path, reading }: CallDraft): void {
  const { catalog, findings, options } = reading;
  const what = `the function ${JSON.stringify(name)}`;
  if (urn === undefined) findings.tolerate("undeclared_function", `no known extension declares ${what}`, path);
  else if (!catalog.has(urn))
    findings.notice("unknown_extension", `${what} is from ${urn}, which is not registered`, path);
  else if (!options.thorough) findings.tolerate("undeclared_function", `${urn} does not declare ${what}`, path);
  else
    reading.fault("invalid_call", `${urn} does not declare ${what}`, path, suggestName(name, catalog.functionNames()));
}
