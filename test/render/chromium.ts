// Opens outputs in real Chromium. SDVRP_SCREENSHOTS names a folder for screenshots.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { formatPlan } from "../../lib/io/index.js";
import { scratch } from "../io/files.js";

export const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  )
  .find((path) => existsSync(path));

if (!executablePath) console.warn("Skipped the browser tests: no Chromium on the PATH.");

export const PHONE = { width: 360, height: 740 };

/** Gives `open`, which fails its test if the page reports an error or asks for anything but itself. */
export function useChromium() {
  let browser: import("playwright-core").Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  });
  afterAll(() => browser?.close());

  return async function open({ plan, problem, details }, format = "html", options = {}) {
    const name = format === "svg" ? "plan.svg" : "plan.html";
    const text = formatPlan(plan, problem, format, { details, ...options });
    const url = pathToFileURL(scratch({ [name]: text })(name)).href;
    const page = await browser.newPage({ offline: true, viewport: { width: 1400, height: 850 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => request.url() === url || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url);
    return page;
  };
}

export async function photograph(page, name) {
  const folder = process.env.SDVRP_SCREENSHOTS;
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`) });
}
