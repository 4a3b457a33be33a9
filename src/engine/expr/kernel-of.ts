import { locate } from "../../errors.ts";
import { castKernel } from "../../functions/cast/cast.ts";
import type { Kernel } from "../../functions/kernel.ts";
import { scalarKernel } from "../../functions/registry.ts";
import type { Expr } from "../../plan/expr.ts";
import { maskKernel } from "./masks.ts";
import { elementKernel, lookupKernel } from "./nested.ts";
import type { Settings } from "./scope.ts";

/** The kernel that computes an expression from its children, for the kinds that have one. */
export function kernelOf(expr: Expr, settings: Settings): Kernel | undefined {
  try {
    switch (expr.kind) {
      case "call":
        return scalarKernel(expr, settings.functions);
      case "cast":
        return (settings.castKernel ?? castKernel)(expr.input.type, expr.type, expr.onFailure);
      case "list_element":
        return elementKernel(expr);
      case "map_lookup":
        return lookupKernel(expr);
      case "masked":
        return maskKernel(expr);
      default:
        return undefined;
    }
  } catch (error) {
    throw locate(error, { path: expr.path });
  }
}
