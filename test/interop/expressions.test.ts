import { afterAll, expect, test } from "vitest";
import { dataset, execute, readExtendedExpression, readPlan, writeExtendedExpression } from "../../src/node/index.ts";
import { comparable, openNursery, ourRows } from "../support/nursery.ts";
import { PYARROW, peer } from "./peers/index.ts";
import { askPython } from "./support/python.ts";

const { files, remove } = await openNursery();
afterAll(remove);

const askPyarrow = (message?: Uint8Array) =>
  askPython(PYARROW, peer("pyarrow_expressions.py"), {
    table: files.sales,
    message: message && Buffer.from(message).toString("base64"),
  });

test("pyarrow's expressions evaluate to what pyarrow gives, and still do there once we have rewritten them", async () => {
  const { message, names, rows } = await askPyarrow();
  const plan = readExtendedExpression(Buffer.from(message, "base64"));
  const { fields } = await execute(plan, { tables: { input: dataset(files.sales) } }).schema;
  expect(fields.map(({ name }) => name)).toEqual(names);
  expect(await ourRows(plan, { input: files.sales }, true)).toEqual(comparable(rows, true));
  expect(await askPyarrow(writeExtendedExpression(plan, { target: "0.44" }))).toEqual(rows);
});

test("pyarrow evaluates the expressions of a YAML plan as we do", async () => {
  const plan = readPlan(`
    format: 1
    plan:
      - read: sales
      - select:
          - gap: id - plant_id * 2
          - wanted: quantity > 2 and plant_id <> 11 and sold_on < date '2024-06-30'
  `);
  const tables = { sales: { schema: await dataset(files.sales).schema() } };
  const rows = await askPyarrow(writeExtendedExpression(plan, { target: "0.44", tables }));
  expect(comparable(rows, true)).toEqual(await ourRows(plan, files, true));
});
