export { type Dataset, dataset } from "./api/dataset.ts";
export { type ExecuteOptions, execute } from "./api/execute.ts";
export { type ExpressionOptions, readExtendedExpression, writeExtendedExpression } from "./api/expression.ts";
export type { ExtensionRelation } from "./api/extension-relations.ts";
export type { TableInput } from "./api/given-tables.ts";
export type { ParameterValue } from "./api/parameters.ts";
export type { PlanInput } from "./api/plan-form.ts";
export { type ReadPlanOptions, readPlan } from "./api/read-plan.ts";
export type { QueryResult } from "./api/result.ts";
export { type Problem, type Validation, validatePlan } from "./api/validate-plan.ts";
export { type WriteDatasetOptions, writeDataset } from "./api/write-dataset.ts";
export { type WriteOptions, writePlan } from "./api/write-plan.ts";
export { type ErrorCode, type SourceLocation, SubstraitError, type Warning } from "./errors.ts";
export type {
  AggregateImplementation,
  CallDetails,
  Extension,
  Implementation,
  ScalarImplementation,
} from "./functions/user/extension.ts";
export type { DatasetInput } from "./io/dataset/open.ts";
export type { DatasetOptions } from "./io/dataset/options.ts";
export type { Plan } from "./plan/plan.ts";
export type { Value } from "./types/value.ts";
