import { choice, described, list, map, record } from "../yaml/shape.ts";
import { ADVANCED, COLUMNS, EXPRESSION, TEXT, VERSION } from "./common.ts";
import { PIPELINE, RELATIONS } from "./step.ts";

export const PLAN_FILE = record(
  {
    format: VERSION,
    extensions: described("Short names for the URNs of extensions.", map(TEXT)),
    tables: described("The columns of tables. A table that is not here takes them from its data.", map(COLUMNS)),
    parameters: described("The values of dynamic parameters, by number.", map(EXPRESSION)),
    relations: described("Named steps, which are copied to each place that uses them.", RELATIONS),
    shared: described("Named steps that stay one relation, which each use refers to.", RELATIONS),
    plan: described("The steps, from the source down to the result.", PIPELINE),
    plans: described("Several results, by name.", RELATIONS),
    variable_evaluation: choice("per_plan", "per_record"),
    advanced: ADVANCED,
    expected_type_urls: list(TEXT),
  },
  { required: ["format"], exclusive: ["plan", "plans"] },
);
