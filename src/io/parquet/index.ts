import type { Format } from "../format.ts";
import { type RowGroupPlan, readRowGroup } from "./read/row-group.ts";
import { openParquet } from "./read/source.ts";
import { parquetEncoder } from "./write/encoder.ts";

export const parquet: Format = {
  open: openParquet,
  readMorsel: (file, morsel, lifetime) => readRowGroup(file, morsel as RowGroupPlan, lifetime),
  encoder: parquetEncoder,
};
