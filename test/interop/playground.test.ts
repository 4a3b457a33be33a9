import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, describe, expect, test } from "vitest";
import { PlanSchema } from "../../src/gen/proto/substrait/plan_pb.ts";
import { dataset, execute, readPlan, writePlan } from "../../src/index.ts";
import { comparable, openNursery, ourRows, planPath } from "../support/nursery.ts";
import { scratchFolder } from "../support/scratch.ts";
import { eventually, usePlayground } from "./playground/driver.ts";

const open = usePlayground();
const nursery = await openNursery();
afterAll(nursery.remove);

const FILTER = planPath("datafusion", "filter");
const BIRD_TABLES = { birds: "plans/tour/data/birds.csv", sightings: "plans/tour/data/sightings.csv" };
const FIRST_ROWS = [
  ["kinglet", "2", "14", "6"],
  ["flycatcher", "3", "10", "2"],
  ["wren", "3", "8", "3"],
  ["thrush", "4", "5", "3"],
];

const planOf = (...steps: string[]) => `format: 1\nplan:\n${steps.map((step) => `  - ${step}\n`).join("")}`;

async function numbersFile(count: number) {
  const path = join(scratchFolder(), "numbers.parquet");
  const database = await (await DuckDBInstance.create()).connect();
  await database.run(
    `COPY (SELECT i AS n, 'row ' || i AS label FROM range(1, ${count + 1}) t(i)) TO '${path}' (COMPRESSION zstd)`,
  );
  database.closeSync();
  return path;
}

describe("plans", () => {
  test("a dropped binary plan runs on a dropped Parquet file, and an edit's error is marked", async () => {
    const ui = await open();
    await ui.drop(FILTER, nursery.files.plants);
    await eventually(async () => comparable(await ui.rows(), false)).toEqual(nursery.answers.filter);
    await ui.expectText("#problems", "missing_extension");
    await ui.expectText(".cm-lintRange-warning", "plants");

    await ui.page.click(".cm-content");
    await ui.page.keyboard.press("ControlOrMeta+End");
    await ui.page.keyboard.insertText("  - sort: pryce");
    await ui.expectText(".cm-lintRange-error", "pryce");
    await ui.expectText("#problems", 'Did you mean "price"?');
    expect(await ui.rows()).toEqual([]);

    await ui.page.click("#revert");
    await eventually(async () => comparable(await ui.rows(), false)).toEqual(nursery.answers.filter);
    expect(await ui.page.locator(".cm-lintRange-error").count()).toBe(0);
  });

  test("it opens on an example, and all the others run", async () => {
    const ui = await open();
    await eventually(() => ui.rows()).toEqual(FIRST_ROWS);
    const paths = await ui.page.$$eval("#examples optgroup option", (all) => all.map((o) => o.getAttribute("value")!));
    expect(paths).toHaveLength(readdirSync("plans/tour").filter((name) => /^\d/.test(name)).length + 22);
    for (const path of paths) {
      await ui.page.selectOption("#examples", path);
      await eventually(() => ui.page.textContent("#status")).not.toBe("Running…");
      expect(await ui.page.textContent("#status"), path).toMatch(/^\d+ rows? ·/);
    }
  });

  test("a plan without its data is drawn, and runs once a table has the name", async () => {
    const ui = await open();
    const folder = scratchFolder({ "export.parquet": readFileSync(nursery.files.plants) });
    await ui.page.setInputFiles("#picker", [FILTER, join(folder, "export.parquet")]);
    await ui.expectText("#tables .missing", "plants");
    await ui.expectText(".node", "filter");
    await ui.page.getByLabel("Columns of export.parquet").click();
    await ui.expectText("#tables .schema", "pricedecimal?<9,2>");
    await ui.page.getByLabel("Table name of export.parquet").fill("plants");
    await ui.page.keyboard.press("Enter");
    await ui.expectStatus(`${nursery.answers.filter.length} rows`);
  });

  test("a plan can be pasted as JSON, Base64 or hexadecimal", async () => {
    const ui = await open();
    const plan = (n: number) => readPlan(planOf(`values: {columns: {n: i64}, rows: [[900719925474099${n}]]}`));
    const texts = [
      JSON.stringify(JSON.parse(writePlan(plan(0), { format: "json" }))),
      Buffer.from(writePlan(plan(1))).toString("base64"),
      Buffer.from(writePlan(plan(2))).toString("hex"),
    ];
    for (const [n, text] of texts.entries()) {
      await ui.page.click(".cm-content");
      await ui.page.keyboard.press("ControlOrMeta+a");
      await ui.paste(text);
      await eventually(() => ui.rows()).toEqual([[`900719925474099${n}`]]);
      await ui.expectText(".cm-content", "values:");
    }
  });

  test("a binary plan that cannot be read is shown as JSON, with its fault marked", async () => {
    const message = fromBinary(PlanSchema, readFileSync(FILTER));
    const [{ relType }] = message.relations;
    Object.assign(relType.value!, { input: undefined });
    const optimization = [{ typeUrl: "example.org/Hint", value: Uint8Array.of(8, 1) }];
    const broken = create(PlanSchema, { relations: message.relations, advancedExtensions: { optimization } });
    const ui = await open();
    await ui.drop(join(scratchFolder({ "broken.pb": toBinary(PlanSchema, broken) }), "broken.pb"));
    await ui.expectText("#problems", "missing_field");
    await ui.expectText(".cm-lintRange-error", '"root"');
    await ui.expectText(".cm-content", '"@type": "example.org/Hint"');
  });

  test("a file that is no plan, and data that is damaged, say so", async () => {
    const ui = await open();
    const folder = scratchFolder({ "birds.parquet": "PAR1 and no more", "photo.png": Uint8Array.of(137, 80, 0, 255) });
    await ui.drop(join(folder, "birds.parquet"));
    await ui.expectText("#problems .error", "birds.parquet");
    await ui.drop(join(folder, "photo.png"));
    await ui.expectText("#problems .error", "not a whole binary Plan");
  });

  test("a dropped folder is a table, and a plan's own location means the file that it ends in", async () => {
    const ui = await open();
    const folder = scratchFolder({ "logs/year=2023/a.csv": "n\n1\n", "logs/year=2024/a.csv": "n\n2\n" });
    await ui.drop(join(folder, "logs"));
    await ui.expectText("#tables", "2 files");
    await ui.write(planOf("read: logs"));
    await eventually(() => ui.rows()).toEqual([
      ["1", "2023"],
      ["2", "2024"],
    ]);
    await ui.write(planOf(`read: {files: [{file: "${ui.server.url}/logs/year=2024/a.csv"}]}`));
    await eventually(() => ui.rows()).toEqual([["2"]]);
    await ui.write(planOf(`read: {files: [{file: "${ui.server.url}/other.csv"}]}`));
    await ui.expectText("#tables .missing", "other.csv");
    expect(ui.server.requests.filter(({ url }) => url!.endsWith(".csv"))).toEqual([]);
  });
});

describe("results", () => {
  test("every one of two million rows can be reached, with a screenful in the page", async () => {
    const ui = await open();
    await ui.drop(await numbersFile(2_000_000));
    await ui.write(planOf("read: numbers"));
    await ui.expectStatus("2,000,000 rows");
    const grid = ui.page.getByRole("grid");
    const first = async () => Number((await ui.rows())[0][0]);

    await grid.evaluate((view) => view.scrollTo(0, view.scrollHeight));
    await eventually(async () => (await ui.rows()).at(-1)).toEqual(["2000000", "row 2000000"]);
    await grid.evaluate((view) => view.scrollTo(0, (view.scrollHeight - view.clientHeight) / 2));
    await eventually(async () => Math.abs((await first()) - 1_000_000)).toBeLessThan(20);
    expect((await ui.rows()).length).toBeLessThan(20);

    const before = await first();
    await grid.hover();
    await ui.page.mouse.wheel(0, 78);
    await eventually(first).toBe(before + 3);
    await grid.press("ControlOrMeta+End");
    await grid.press("ArrowUp");
    await ui.expectText(".cell-detail", "row 1999999");
  });

  test("the last of a thousand columns can be reached", async () => {
    const ui = await open();
    const numbers = Array.from({ length: 1000 }, (_, i) => i);
    await ui.drop(join(scratchFolder({ "wide.csv": `${numbers.map((i) => `c${i}`)}\n${numbers}\n` }), "wide.csv"));
    await ui.write(planOf("read: wide"));
    await ui.expectStatus("1,000 columns");
    await ui.page.getByRole("grid").press("End");
    await ui.expectText("[role=gridcell].active", "999");
    expect((await ui.rows())[0].length).toBeLessThan(50);
  });

  test("a long query leaves the page alive, and can be stopped", async () => {
    const ui = await open();
    await ui.drop(await numbersFile(1_000_000));
    await ui.write(planOf("read: numbers as a", "cross: numbers as b", "filter: (a.n + b.n) % 7 = 9", "limit: 1"));
    await ui.expectText(".node", "cross");
    await ui.expectStatus("Running…");
    await ui.page.click("#stop");
    await ui.expectStatus("Stopped");
    await ui.write(planOf("read: numbers", "limit: 2"));
    await ui.expectStatus("2 rows");
  });

  test("a result past the limit is refused", async () => {
    const ui = await open();
    await ui.drop(await numbersFile(10_000));
    await ui.write(planOf("read: numbers as a", "cross: numbers as b", "select: [a.n, b.n]"));
    await ui.expectText("#problems .error", "more than 100,000,000 values");
  });

  test("a value that fails is marked where it is computed", async () => {
    const ui = await open();
    await ui.write(planOf("read: birds", "select: {ratio: 1 / (grams - 9)}"));
    await ui.expectText("#problems .error", "by zero");
    await ui.expectText("#problems .link", "line 4");
  });

  test("the plan and the result can be downloaded", async () => {
    const ui = await open();
    const yaml = await ui.download("Plan", "YAML");
    expect(String(yaml.bytes)).toBe(readFileSync(`plans/tour/${yaml.name}`, "utf8"));
    for (const label of ["Binary", "JSON"]) {
      const { bytes } = await ui.download("Plan", label);
      expect(await ourRows(readPlan(bytes), BIRD_TABLES, true)).toEqual(FIRST_ROWS);
    }
    expect(String((await ui.download("Plan", "SQL for DuckDB")).bytes)).toMatch(/GROUP BY/i);
    expect(String((await ui.download("Plan", "Mermaid")).bytes)).toMatch(/^flowchart/);
    for (const label of ["Parquet", "Arrow", "CSV", "TSV", "JSON", "JSON Lines"]) {
      const { name, bytes } = await ui.download("Result", label);
      const table = await execute(readPlan(planOf("read: t")), {
        tables: { t: dataset(new File([bytes], name)) },
      }).toTable();
      expect(
        table.toArray().map((row) => row.toArray().map(String)),
        label,
      ).toEqual(FIRST_ROWS);
    }
  });
});

describe("the page", () => {
  test("the diagram has rows and schemas, and can be walked by keyboard", async () => {
    const ui = await open();
    const { page } = ui;
    await page.focus("#zoom-in");
    for (const key of ["Tab", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
    await ui.expectText("#inspector", "6 rows");
    await ui.expectText("#inspector dl", "familystring");
    await ui.expectText(".cm-activeLine", "right: birds");
    await page.fill("#find", "count()");
    await ui.expectText("#inspector h3", "aggregate");
    await page.getByText("As written").click();
    expect(await page.locator(".measured").count()).toBe(0);
  });

  test("users' text stays text", async () => {
    const ui = await open();
    const markup = "<img src=x onerror=alert(1)>";
    await ui.drop(join(scratchFolder({ [`${markup}.csv`]: `${markup}\n${markup}\n` }), `${markup}.csv`));
    await ui.write(planOf(`read: ${markup}`));
    await eventually(() => ui.rows()).toEqual([[markup]]);
    for (const place of ["[role=columnheader]", ".node", "#inspector", "#tables"]) await ui.expectText(place, markup);
    await ui.write(planOf("read: birds", `filter: '"${markup}"'`));
    await ui.expectText("#problems", markup);
    expect(await ui.page.locator("main img").count()).toBe(0);
  });

  test("neither the page nor its worker can reach even their own server", async () => {
    const { page, server, errors } = await open();
    const reaches = (url: string) =>
      fetch(url, { mode: "no-cors" }).then(
        () => true,
        () => false,
      );
    expect(await page.evaluate(reaches, `${server.url}/probe`)).toBe(false);
    expect(await page.workers()[0].evaluate(reaches, `${server.url}/probe`)).toBe(false);
    expect(server.requests.map(({ url }) => url)).not.toContain("/probe");
    await eventually(async () => errors.join()).toContain("Content Security Policy");
    page.removeAllListeners("console");
    errors.length = 0;
  });

  test("on a narrow, dark screen the panes take turns", async () => {
    const ui = await open({ viewport: { width: 360, height: 700 }, colorScheme: "dark" });
    const { page } = ui;
    const brightness = () => page.$eval("body", (body) => Number(/\d+/.exec(getComputedStyle(body).backgroundColor)));
    expect(await brightness()).toBeLessThan(50);
    await page.getByLabel("Dark mode").click();
    expect(await brightness()).toBeGreaterThan(200);
    expect(await page.$eval("body", (body) => body.scrollWidth)).toBe(360);
    await page.locator("#panes").getByText("Result").click();
    await eventually(async () => (await ui.rows()).length).toBe(4);
    expect(await page.isVisible("#editor")).toBe(false);
  });
});
