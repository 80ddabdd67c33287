// examples/planner, opened from the disk and used as a dispatcher would.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, inject, onTestFinished, test } from "vitest";
import { executablePath, PHONE, photograph } from "../render/chromium.js";
import { ROOT, runIn } from "./project.js";

const file = join(inject("scratch"), "planner.html");
let browser: import("playwright-core").Browser;

beforeAll(async () => {
  await runIn(ROOT, ["node_modules/.bin/tsx", "scripts/build-planner.ts", file]);
  browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
});
afterAll(() => browser?.close());

/** Fails its test if the page throws, or asks for anything but itself. */
async function open(viewport = { width: 1300, height: 1700 }) {
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(60_000);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("request", (request) => {
    if (request.url() !== url && !request.url().startsWith("blob:")) faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

async function drop(page, text: string) {
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "monday.csv"));
    return transfer;
  }, text);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

const press = (page, name: string) => page.getByRole("button", { name }).click();

test("plans a dropped sheet with the fleet of the form, and saves the report", async () => {
  const page = await open();
  await drop(page, "name,x,y,demand\nDepot,0,0,0\n<b>Mill</b>,3,4,15\n");
  await page.getByLabel("Vehicle").fill('The "big", red van');
  await page.getByLabel("Count").fill("2");
  await page.getByLabel("Capacity").fill("10");
  await page.getByLabel("Seconds").fill("0.2");
  await press(page, "Plan the routes");
  await page.getByText("Done. The cost is 20.").waitFor();
  const report = await page.frameLocator("#report").locator("body").textContent();
  expect(report).toContain("<b>Mill</b>");
  expect(report).toContain('The "big", red van');

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Save the report").click(),
  ]);
  expect(readFileSync(await download.path(), "utf8")).toContain("Delivery plan for monday.csv");
});

test("shows the cost of the sample's search, and stops it", async () => {
  const page = await open();
  await press(page, "Try a bakery's orders");
  await page.getByLabel("Seconds").fill("3600");
  await press(page, "Plan the routes");
  await page.locator('#chart [points*=" "]').waitFor({ state: "attached" });
  expect(await page.getByRole("status").textContent()).toMatch(/cost has gone from \d/);
  await press(page, "Stop and keep the best");
  await page.getByText("Stopped. The cost is").waitFor();
  await page
    .frameLocator("#report")
    .getByText("Anchor Café")
    .first()
    .waitFor({ state: "attached" });
  await photograph(page, "planner");
});

test("says what is wrong, and then goes on, on a phone too", async () => {
  const page = await open(PHONE);
  await press(page, "Plan the routes");
  await page.getByText("Choose a file of orders first.").waitFor();
  await page.getByLabel("Orders").setInputFiles(join(ROOT, "examples/bakery.csv"));
  await page.getByLabel("Capacity").fill("100");
  await page.getByLabel("Seconds").fill("0.2");
  await press(page, "Plan the routes");
  await page
    .getByRole("alert")
    .getByText(/demand|carry|hold/)
    .waitFor();
  await photograph(page, "planner-phone");
  await page.getByLabel("deliver what does").check();
  await press(page, "Plan the routes");
  await page.getByText("Done.").waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.width);
});
