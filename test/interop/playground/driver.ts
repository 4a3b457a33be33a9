import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { buildPlayground } from "../../../playground/build.ts";
import { serve } from "../../support/loopback.ts";
import { launchChromium, staticFiles } from "../browser/chromium.ts";

const TIMEOUT = 60_000;

export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: TIMEOUT });

/** Builds the page for a file's tests. Each opens it anew, and fails if it logs an error, such as a breach of its policy. */
export function usePlayground() {
  const folder = mkdtempSync(join(tmpdir(), "substrait-playground-"));
  let browser: Browser;
  beforeAll(async () => {
    [browser] = await Promise.all([launchChromium(), buildPlayground(folder)]);
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true });
  });
  return async (options: Parameters<Browser["newPage"]>[0] = {}) => {
    const server = await serve(staticFiles(folder));
    const page = await browser.newPage({ viewport: { width: 1400, height: 850 }, ...options });
    const errors: string[] = [];
    page.setDefaultTimeout(TIMEOUT);
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
    });
    await page.goto(server.url);
    const driver = new Driver(page);
    await driver.expectStatus("4 rows");
    return Object.assign(driver, { server, errors });
  };
}

class Driver {
  constructor(readonly page: Page) {}

  expectText(selector: string, text: string) {
    return eventually(async () => (await this.page.locator(selector).allTextContents()).join("\n")).toContain(text);
  }

  expectStatus(text: string) {
    return this.expectText("#status", text);
  }

  /** The rows in view. */
  rows() {
    return this.page.$$eval("[role=row]:has([role=gridcell])", (rows) =>
      rows.map((row) => [...row.querySelectorAll("[role=gridcell]")].map((cell) => cell.textContent)),
    );
  }

  /** Drags files from the disk onto the page, as the system's file manager would. */
  async drop(...paths: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths.map((path) => resolve(path)), dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const) {
      await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    }
  }

  async write(text: string) {
    await this.page.click(".cm-content");
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async paste(text: string) {
    await this.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.page.keyboard.press("ControlOrMeta+v");
  }

  async download(group: "Plan" | "Result", label: string) {
    const { page } = this;
    await page.click("#download");
    const button = page.getByRole("group", { name: group, exact: true }).getByRole("button", { name: label });
    const [download] = await Promise.all([page.waitForEvent("download"), button.first().click()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }
}
