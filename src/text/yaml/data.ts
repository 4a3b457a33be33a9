import * as yaml from "yaml";

/** Text that must not be taken for a null or a number, where the format cannot tell that it is text. */
export class Quoted {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/** What is to be written as YAML. Keys that users choose go in a `Map`; an object's undefined values are left out. */
export type Data = string | number | bigint | boolean | Quoted | readonly Data[] | ReadonlyMap<string, Data> | Fields;

export interface Fields {
  readonly [key: string]: Data | undefined;
}

export function entriesOfData(data: ReadonlyMap<string, Data> | Fields): [string, Data][] {
  const entries: [string, Data | undefined][] = data instanceof Map ? [...data] : Object.entries(data);
  return entries.filter((entry): entry is [string, Data] => entry[1] !== undefined);
}

export function toYamlNode(data: Data): yaml.Node {
  if (data instanceof Quoted) return Object.assign(new yaml.Scalar(data.text), { type: yaml.Scalar.QUOTE_DOUBLE });
  if (typeof data !== "object") return new yaml.Scalar(String(data));
  if (Array.isArray(data)) return Object.assign(new yaml.YAMLSeq(), { items: data.map(toYamlNode) });
  const pairs = entriesOfData(data as Fields).map(([key, value]) => new yaml.Pair(toYamlNode(key), toYamlNode(value)));
  return Object.assign(new yaml.YAMLMap(), { items: pairs });
}

/** Undefined for an empty collection, so that its key is left out. */
export function unlessEmpty<T extends readonly Data[] | ReadonlyMap<string, Data>>(data: T): T | undefined {
  return ("size" in data ? data.size : data.length) > 0 ? data : undefined;
}
