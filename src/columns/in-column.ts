import { SubstraitError } from "../errors.ts";

/** Adds the column's name to an error about its values. Other errors pass through. */
export function namingColumn(name: string, error: unknown): unknown {
  if (!isAboutContent(error)) return error;
  return new SubstraitError(error.code, `${error.reason}, in column ${JSON.stringify(name)}`, { hint: error.hint });
}

export function inColumn<T>(name: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw namingColumn(name, error);
  }
}

export function isAboutContent(error: unknown): error is SubstraitError {
  return error instanceof SubstraitError && ["data", "unsupported", "limit"].includes(error.code);
}
