import type { Message, MessageInitShape } from "@bufbuild/protobuf";
import type { GenMessage } from "@bufbuild/protobuf/codegenv2";

/** A message as a plain object, in which any field may be left out. */
export type Wire<M extends Message> = MessageInitShape<GenMessage<M>>;

/** The graph spells most choices as their protobuf enums do, in lower case. */
export function upper<Name extends string>(name: Name): Uppercase<Name> {
  return name.toUpperCase() as Uppercase<Name>;
}
