// A page's script, as a user of the package would write it. The test bundles it, and calls what it puts on `window`.
import { tableFromArrays } from "apache-arrow";
import * as substrait from "substrait-ts";
import * as builder from "substrait-ts/builder";

const refused = new Set();
addEventListener("securitypolicyviolation", ({ blockedURI }) => refused.add(blockedURI));

/** Each column's values as text. */
async function columnsOf(plan, tables) {
  const table = await substrait.execute(plan, { tables }).toTable();
  return table.schema.fields.map((_, i) => [...table.getChildAt(i)].map(String));
}

Object.assign(window, {
  refused: () => [...refused].sort(),

  runOnBlobs(plan, files) {
    const tables = files.map(({ table, name, bytes }) => {
      const parts = [Uint8Array.from(bytes)];
      return [table, substrait.dataset(name ? new File(parts, name) : new Blob(parts))];
    });
    const input = typeof plan === "string" ? plan : Uint8Array.from(plan);
    return columnsOf(substrait.readPlan(input), Object.fromEntries(tables));
  },

  async runInEveryForm() {
    const tables = { t: tableFromArrays({ x: Float64Array.of(1, 2, 3) }) };
    const plan = builder.table("t", { x: "fp64" }).filter("x * x > 2").select({ y: "x * 10 + 1" }).build();
    const forms = ["binary", "json", "yaml"].map((format) => substrait.writePlan(plan, { format }));
    return Promise.all(forms.map((form) => columnsOf(substrait.readPlan(form), tables)));
  },
});
