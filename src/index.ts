export { type ExecuteOptions, execute } from "./api/execute.ts";
export type { ExtensionRelation } from "./api/extension-relations.ts";
export type { TableInput } from "./api/given-tables.ts";
export type { ParameterValue } from "./api/parameters.ts";
export { readPlan } from "./api/read-plan.ts";
export type { QueryResult } from "./api/result.ts";
export { type ErrorCode, type SourceLocation, SubstraitError, type Warning } from "./errors.ts";
export type {
  AggregateImplementation,
  CallDetails,
  Extension,
  Implementation,
  ScalarImplementation,
} from "./functions/user/extension.ts";
export type { Plan } from "./plan/plan.ts";
export type { Value } from "./types/value.ts";
