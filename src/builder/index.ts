export type { Constant } from "./constant.ts";
export { call, col, type Expression, lit, type Operand, type SortKey } from "./expression.ts";
export { type Columns, type Relation, table, values } from "./relation.ts";
export { expr } from "./template.ts";
