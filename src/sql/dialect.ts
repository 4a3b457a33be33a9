import type { CallSite } from "../functions/kernel.ts";
import type { Expr } from "../plan/expr.ts";
import type { DecimalType, Type } from "../types/type.ts";
import type { Operand, Sql } from "./fragment.ts";

/** An expression whose SQL type is the one that stands for `type`. */
export interface Typed<T extends Type = Type> {
  readonly sql: Sql;
  readonly type: T;
}

export interface SqlCall extends CallSite {
  readonly dialect: Dialect;
  /** The value arguments. They are written when first asked for. */
  readonly args: readonly Sql[];
  readonly operands: readonly Expr[];
  write(expr: Expr): Sql;
}

export interface SqlAggregateCall extends SqlCall {
  /** A SQL aggregate over the call's rows: with its DISTINCT, its filter and its window. */
  aggregate(name: string, ...args: Operand[]): Sql;
  /** The same for one that takes the rows in order. */
  orderedAggregate(name: string, ...args: Operand[]): Sql;
  readonly isSorted: boolean;
}

export type SqlFunctions<Call = SqlCall> = Readonly<Record<string, (call: Call) => Sql>>;

export type Decimal = Typed<DecimalType>;

/** Each gives the exact result rounded half away from zero to `type`, or fails at run time. Divisors are not zero. */
export type DecimalOperation = (a: Decimal, b: Decimal, type: DecimalType) => Sql;

/** All that differs between one engine's SQL and another's. */
export interface Dialect {
  /** For messages. */
  readonly title: string;
  /** Whether subqueries may refer to outer queries freely. If not, they are turned into joins first. */
  readonly correlates: boolean;
  /** The greatest sum of a LIMIT and its OFFSET. */
  readonly maxRows: bigint;

  identifier(name: string): string;
  text(value: string): Sql;
  /** A numeral such as `1.50`, as a decimal with all its digits. */
  decimal(numeral: string): Sql;
  /** Raises an error if it is evaluated. */
  readonly errorFunction: string;
  /** A table of Parquet files. */
  parquet(path: string): string;

  readonly typeNames: Readonly<Partial<Record<Type["kind"], string>>>;
  /** Whether the unsigned types are the engine's own, and not wider signed ones. */
  readonly hasUnsigned: boolean;
  /** Whether a cast to an integer rounds as Substrait's does here. If not, it truncates. */
  readonly castRounds: boolean;
  readonly nested: NestedSyntax;

  readonly decimals: Readonly<Record<"add" | "subtract" | "multiply" | "divide" | "modulus", DecimalOperation>>;
  /** The operator that divides integers, towards zero. */
  readonly integerDivision: string;
  /** A whole decimal of any size, in a type that `integerDivision` takes. */
  wideInteger(value: Sql): Sql;
  /** Whether a zero divisor gives IEEE 754's result for floats, and a null for other numbers. If not, it fails. */
  readonly dividesByZero: boolean;
  /** The name of the function that rounds a float to a whole one, half to even. */
  readonly roundToEven: string;
  /** The name of the function that tells whether a regular expression matches anywhere. */
  readonly regexTest: string;
  /** Flags that make `.` match all but a line feed. */
  readonly regexFlags: string;
  readonly time: TimeSyntax;

  /** Whether an aggregate over a window may be DISTINCT, and an ordered one may stand beside several that are. */
  readonly mixesDistinct: boolean;
  /** Puts the ORDER BY of an aggregate in its place. */
  orderedAggregate(name: string, args: string, orderBy: string): string;
  /** These come before the functions that all dialects share. */
  readonly functions: SqlFunctions;
  readonly aggregates: SqlFunctions<SqlAggregateCall>;
}

export interface NestedSyntax {
  listType(element: string): string;
  mapType(key: string, value: string): string;
  /** Each is a name and a type. */
  structType(fields: readonly string[]): string;
  list(items: readonly Sql[]): Sql;
  map(keys: Sql, values: Sql): Sql;
  struct(fields: readonly (readonly [name: string, value: Sql])[]): Sql;
  /** Positions count from 1, or back from -1. Null if there is no such item. */
  element(list: Sql, position: number): Sql;
  lookUp(map: Sql, key: Sql): Sql;
  lambda(parameters: string, body: Sql): Sql;
  transform(list: Sql, lambda: Sql): Sql;
}

export interface TimeSyntax {
  months(count: number): Sql;
  microseconds(count: bigint): Sql;
  isoYear(value: Sql): Sql;
  /** From 1 for Monday. */
  isoWeekday(value: Sql): Sql;
  microsecondOfMinute(value: Sql): Sql;
  epochDays(date: Sql): Sql;
  /** What the clocks of a zone show at an instant. */
  local(instant: Sql, zone: Sql): Sql;
}
