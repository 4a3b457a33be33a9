import { SET_STEPS, type StepName } from "../format/step.ts";
import { readAggregate } from "./read-aggregate.ts";
import { readAs, readDrop, readExtend, readNamesStep, readRename, readSelect, readWindow } from "./read-columns.ts";
import { readCross, readJoin, readSet } from "./read-combine.ts";
import { readDdl, readUpdate, readWrite } from "./read-mutation.ts";
import { readExchange, readExpand, readExtension } from "./read-physical.ts";
import { readFilter, readLimit, readRead, readSort, readTop, readValues } from "./read-rows.ts";
import type { Flow, Step } from "./step.ts";

type StepReader = (step: Step) => Flow;

const SET_READERS = Object.fromEntries(
  Object.entries(SET_STEPS).map(([name, operator]) => [name, (step: Step) => readSet(step, operator)]),
) as Record<keyof typeof SET_STEPS, StepReader>;

export const STEP_READERS: Readonly<Record<StepName, StepReader>> = {
  read: readRead,
  values: readValues,
  filter: readFilter,
  select: readSelect,
  extend: readExtend,
  drop: readDrop,
  rename: readRename,
  as: readAs,
  names: readNamesStep,
  join: readJoin,
  cross: readCross,
  aggregate: readAggregate,
  window: readWindow,
  sort: readSort,
  limit: readLimit,
  top: readTop,
  ...SET_READERS,
  expand: readExpand,
  exchange: readExchange,
  extension: readExtension,
  write: readWrite,
  update: readUpdate,
  ddl: readDdl,
};
