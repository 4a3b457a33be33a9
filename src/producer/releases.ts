/** Releases go by their minor number: 53 is 0.53. Before the oldest, function calls had another shape. */
export const OLDEST_RELEASE = 20;
export const NEWEST_RELEASE = 108;

interface Span {
  readonly first?: number;
  readonly last?: number;
}

/**
 * The first and last release of each field or enum value that we write and that not all releases have, unless a
 * field that holds it says as much. Where a field changed its type, it counts from the change.
 */
export const FORMS = {
  "Plan.extension_uris": { last: 84 },
  "Plan.extension_urns": { first: 75 },
  "Plan.parameter_bindings": { first: 67 },
  "Plan.execution_behavior": { first: 87 },
  "ExtendedExpression.base_schema": { first: 23 },

  "Rel.hash_join": { first: 23 },
  "Rel.merge_join": { first: 23 },
  "Rel.exchange": { first: 32 },
  "Rel.expand": { first: 32 },
  "Rel.window": { first: 32 },
  "Rel.nested_loop_join": { first: 37 },
  "Rel.write": { first: 40 },
  "Rel.ddl": { first: 40 },
  "Rel.reference": { first: 40 },
  "Rel.update": { first: 61 },
  "Rel.top_n": { first: 88 },
  "Rel.lateral_join": { first: 96 },
  "RelCommon.rel_anchor": { first: 89 },
  "RelCommon.Hint.alias": { first: 51 },
  "RelCommon.Hint.output_names": { first: 56 },
  "RelCommon.Hint.saved_computations": { first: 58 },
  "RelCommon.Hint.loaded_computations": { first: 58 },
  "RelCommon.Hint.SavedComputation.advanced_extension": { first: 75 },
  "RelCommon.Hint.LoadedComputation.advanced_extension": { first: 75 },
  "extensions.AdvancedExtension.optimization as a list": { first: 50 },

  "ReadRel.iceberg_table": { first: 64 },
  "ReadRel.LocalFiles.FileOrFiles.text": { first: 54 },
  "ReadRel.VirtualTable.expressions": { first: 59 },
  "AggregateRel.grouping_expressions": { first: 57 },
  "FetchRel.count": { last: 97 },
  "FetchRel.count of -1": { first: 47 },
  "FetchRel.offset_expr": { first: 63 },
  "FetchRel.count_expr": { first: 63 },
  "ExpandRel.advanced_extension": { first: 100 },
  "SetRel.SetOp.SET_OP_MINUS_PRIMARY_ALL": { first: 57 },
  "SetRel.SetOp.SET_OP_INTERSECTION_MULTISET_ALL": { first: 57 },
  "WriteRel.common": { first: 43 },
  "WriteRel.create_mode": { first: 60 },
  "WriteRel.advanced_extension": { first: 66 },
  "DdlRel.common": { first: 43 },
  "DdlRel.advanced_extension": { first: 66 },
  "UpdateRel.advanced_extension": { first: 66 },
  "UpdateRel.common": { first: 101 },

  "JoinRel.JoinType.JOIN_TYPE_SEMI": { last: 53 },
  "JoinRel.JoinType.JOIN_TYPE_RIGHT_SEMI": { first: 54 },
  "JoinRel.JoinType.JOIN_TYPE_RIGHT_ANTI": { first: 54 },
  "JoinRel.JoinType.JOIN_TYPE_RIGHT_SINGLE": { first: 54 },
  "JoinRel.JoinType.JOIN_TYPE_LEFT_MARK": { first: 56 },
  "JoinRel.JoinType.JOIN_TYPE_RIGHT_MARK": { first: 56 },
  "HashJoinRel.keys": { first: 42 },
  "HashJoinRel.build_input": { first: 73 },
  "HashJoinRel.residual_expression": { first: 91 },
  "HashJoinRel.JoinType.JOIN_TYPE_LEFT_SINGLE": { first: 54 },
  "HashJoinRel.JoinType.JOIN_TYPE_RIGHT_SINGLE": { first: 54 },
  "HashJoinRel.JoinType.JOIN_TYPE_LEFT_MARK": { first: 56 },
  "HashJoinRel.JoinType.JOIN_TYPE_RIGHT_MARK": { first: 56 },
  "MergeJoinRel.keys": { first: 42 },
  "MergeJoinRel.residual_expression": { first: 91 },
  "MergeJoinRel.JoinType.JOIN_TYPE_LEFT_SINGLE": { first: 54 },
  "MergeJoinRel.JoinType.JOIN_TYPE_RIGHT_SINGLE": { first: 54 },
  "MergeJoinRel.JoinType.JOIN_TYPE_LEFT_MARK": { first: 56 },
  "MergeJoinRel.JoinType.JOIN_TYPE_RIGHT_MARK": { first: 56 },
  "NestedLoopJoinRel.JoinType.JOIN_TYPE_LEFT_SINGLE": { first: 54 },
  "NestedLoopJoinRel.JoinType.JOIN_TYPE_RIGHT_SINGLE": { first: 54 },
  "NestedLoopJoinRel.JoinType.JOIN_TYPE_LEFT_MARK": { first: 56 },
  "NestedLoopJoinRel.JoinType.JOIN_TYPE_RIGHT_MARK": { first: 56 },

  "Expression.nested": { first: 21 },
  "Expression.dynamic_parameter": { first: 67 },
  "Expression.lambda": { first: 79 },
  "Expression.lambda_invocation": { first: 79 },
  "Expression.execution_context_variable": { first: 87 },
  "Expression.WindowFunction.bounds_type": { first: 32 },
  "Expression.WindowFunction.Bound.Preceding.offset_expr": { first: 108 },
  "Expression.WindowFunction.Bound.Following.offset_expr": { first: 108 },
  "Expression.Literal.UserDefined.struct": { first: 47 },
  "Expression.Literal.precision_timestamp": { first: 53 },
  "Expression.Literal.precision_timestamp_tz": { first: 53 },
  "Expression.Literal.precision_time": { first: 69 },
  "Expression.Literal.interval_compound": { first: 54 },
  "Expression.Literal.IntervalDayToSecond.precision": { first: 54 },

  "Type.precision_timestamp": { first: 43 },
  "Type.precision_timestamp_tz": { first: 43 },
  "Type.precision_time": { first: 69 },
  "Type.interval_compound": { first: 54 },
  "Type.IntervalDay.precision": { first: 54 },
  "Type.func": { first: 79 },
  "Type.unbound": { first: 99 },
} as const satisfies Record<string, Span>;

export type Form = keyof typeof FORMS;

/** The releases that have a form. One that is not in the table is in all. */
export function spanOf(form: string): Required<Span> {
  return { first: OLDEST_RELEASE, last: NEWEST_RELEASE, ...(FORMS as Record<string, Span>)[form] };
}
