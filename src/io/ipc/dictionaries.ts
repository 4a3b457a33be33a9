import { type ArrowDictionary, type ArrowType, TypeId } from "../../columns/arrow/layout.ts";
import { limitError } from "../../errors.ts";
import type { RandomAccess } from "../file-system.ts";
import { type Body, type DictionaryLoader, readBody } from "./body.ts";

const MOST_ENTRIES = 2 ** 27;

type Load = (entryType: ArrowType) => Promise<ArrowDictionary>;

/** The dictionaries at one point of a stream, which may add to them or replace them. Each is read when first needed. */
export class Dictionaries {
  private readonly file: RandomAccess;
  private readonly loads: ReadonlyMap<number, Load>;

  constructor(file: RandomAccess, loads: ReadonlyMap<number, Load> = new Map()) {
    this.file = file;
    this.loads = loads;
  }

  get isEmpty(): boolean {
    return this.loads.size === 0;
  }

  readonly load: DictionaryLoader = async ({ id = 0, dictionary = { typeId: TypeId.Null } }) =>
    this.loads.get(id)?.(dictionary);

  with(message: Body & { readonly id: number; readonly isDelta: boolean }): Dictionaries {
    const earlier = message.isDelta ? this.loads.get(message.id) : undefined;
    const read: Load = async (entryType) => {
      if (message.layout.length > MOST_ENTRIES) throw limitError("a dictionary has more than 2^27 entries");
      const added = await readBody(this.file, message, [entryType], [0], this.load);
      return { data: [...((await earlier?.(entryType))?.data ?? []), ...added] };
    };
    const loaded = new Map<ArrowType, Promise<ArrowDictionary>>();
    const once: Load = (entryType) => {
      const dictionary = loaded.get(entryType) ?? read(entryType);
      loaded.set(entryType, dictionary);
      return dictionary;
    };
    return new Dictionaries(this.file, new Map([...this.loads, [message.id, once]]));
  }
}
