import type { Lifetime } from "../columns/arena.ts";
import type { PortableMorsel } from "../columns/table-source.ts";
import type { Batch } from "../columns/vector.ts";
import { internalError } from "../errors.ts";
import { reshape } from "../io/dataset/reshape.ts";
import type { FileMorsel } from "../io/dataset/scan.ts";
import { loadFormat } from "../io/formats.ts";
import { localFileSystem } from "./local-file-system.ts";
import { useNativeCodecs } from "./native-codecs.ts";

useNativeCodecs();

/** The `MorselReader` for morsels of the kind "file". */
export async function* readFileMorsel(morsel: PortableMorsel, lifetime: Lifetime): AsyncGenerator<Batch> {
  const { file, format, part, origins } = morsel as FileMorsel;
  const batches = (await loadFormat(format)).readMorsel?.(localFileSystem.open(file), part, lifetime);
  if (!batches) throw internalError(`a morsel of ${file.path} cannot be read on another thread`);
  yield* reshape(batches, origins, file.path);
}
