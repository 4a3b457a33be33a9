import {
  type ArrowData,
  type ArrowDictionary,
  type ArrowType,
  childFields,
  TypeId,
} from "../../columns/arrow/layout.ts";
import { limitError } from "../../errors.ts";
import { damaged } from "../damage.ts";
import type { RandomAccess } from "../file-system.ts";
import { type Body, type DictionaryLoader, readBody } from "./body.ts";

const MOST_ENTRIES = 2 ** 27;

/** One message's entries, and the dictionaries that those in turn have codes into. */
interface Part {
  readonly body: Body;
  readonly inner: Dictionaries;
  entries?: Promise<ArrowData[]>;
}

interface Dictionary {
  readonly entryType: ArrowType;
  readonly parts: readonly Part[];
  loaded?: Promise<ArrowDictionary>;
}

/** The dictionaries at one point of a stream, by id. None refers to one that it replaced, so those can be freed. */
export type Dictionaries = ReadonlyMap<number, Dictionary>;

/** Those that columns of these types use, all still empty. */
export function declaredDictionaries(types: readonly ArrowType[]): Dictionaries {
  const declared = new Map<number, Dictionary>();
  for (const { id = 0, dictionary } of types.flatMap(dictionaryTypes)) {
    const entryType = dictionary as ArrowType;
    if (shapeOf(declared.get(id)?.entryType ?? entryType) !== shapeOf(entryType))
      throw damaged("columns of different types share a dictionary");
    declared.set(id, { entryType, parts: [] });
  }
  return declared;
}

function dictionaryTypes(type: ArrowType): ArrowType[] {
  if (type.typeId === TypeId.Dictionary) return [type, ...dictionaryTypes(type.dictionary as ArrowType)];
  return childFields(type).flatMap((child) => dictionaryTypes(child.type));
}

function shapeOf(type: ArrowType): string {
  return JSON.stringify(type, (key, value) => (key === "name" || key === "nullable" ? undefined : value));
}

export function withMessage(dictionaries: Dictionaries, body: Body & { id: number; isDelta: boolean }): Dictionaries {
  const before = dictionaries.get(body.id);
  if (!before) throw damaged("a dictionary belongs to no column");
  if (body.layout.length > MOST_ENTRIES) throw limitError("a dictionary has more than 2^27 entries");
  const { entryType } = before;
  const innerIds = dictionaryTypes(entryType).map(({ id }) => id);
  const part = { body, inner: new Map([...dictionaries].filter(([id]) => innerIds.includes(id))) };
  return new Map(dictionaries).set(body.id, { entryType, parts: body.isDelta ? [...before.parts, part] : [part] });
}

/** Each dictionary is read when a wanted column first needs it. */
export function dictionaryLoader(file: RandomAccess, dictionaries: Dictionaries): DictionaryLoader {
  return async ({ id = 0 }) => {
    const dictionary = dictionaries.get(id);
    if (!dictionary) return undefined;
    const read = (part: Part): Promise<ArrowData[]> => {
      part.entries ??= readBody(file, part.body, [dictionary.entryType], [0], dictionaryLoader(file, part.inner));
      return part.entries;
    };
    dictionary.loaded ??= Promise.all(dictionary.parts.map(read)).then((parts) => ({ data: parts.flat() }));
    return dictionary.loaded;
  };
}
