// The report and the picture in real Chromium.
import { describe, expect, test } from "vitest";
import { solveSync } from "../../lib/index.js";
import { matrixProblem, scatteredProblem } from "../support/problems.js";
import { executablePath, photograph, useChromium } from "./chromium.js";
import { sharedOrder } from "./fixtures.js";

test.runIf(process.env.CI)("CI has Chromium on its PATH", () => {
  expect(executablePath).toBeDefined();
});

describe.skipIf(!executablePath)("in Chromium", () => {
  const open = useChromium();

  const opacities = (page) =>
    page.$$eval("#map .route", (routes) =>
      routes.map((route) => Number(getComputedStyle(route).opacity)),
    );

  test.each([10, 1000])("the report shows all of %i customers", async (count) => {
    const problem = scatteredProblem(count, { mostDemand: 30 });
    problem.customers[0].demand = 150;
    const plan = solveSync(problem, { iterations: 2000 });
    const page = await open({ plan, problem });
    const visited = plan.routes.flatMap(({ stops }) => stops.map(({ customer }) => customer));
    const shared = new Set(visited.filter((customer, at) => visited.indexOf(customer) < at));
    const counts = [
      "#map .customer",
      "#customers tbody tr",
      "#map .shared",
      "#map .route",
      "#routes .bar",
    ];
    expect(await Promise.all(counts.map((selector) => page.locator(selector).count()))).toEqual([
      count,
      count,
      shared.size,
      plan.routes.length,
      plan.routes.length,
    ]);
    const isInside = await page.$eval("#map", (map) => {
      const frame = map.getBoundingClientRect();
      return [...map.querySelectorAll(".customer")].every((marker) => {
        const { left, right, top, bottom } = marker.getBoundingClientRect();
        return (
          left > frame.left &&
          right < frame.right &&
          top > frame.top &&
          bottom < Math.min(frame.bottom, innerHeight)
        );
      });
    });
    expect(isInside).toBe(true);
    await photograph(page, `report-${count}`);
    await page.setViewportSize({ width: 390, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test("bars show the loads, and the table who gets what", async () => {
    const page = await open(sharedOrder());
    const fills = await page.$$eval(".bar", (bars) =>
      bars.map((bar) => bar.firstChild.offsetWidth / bar.offsetWidth),
    );
    expect(fills).toEqual([expect.closeTo(0.805, 1), 1]);
    const rows = page.locator("#customers tbody tr:visible");
    await page.check("#shared-only");
    expect(await rows.allInnerTexts()).toEqual(["East\t120.5\t1 20.5 2 100"]);
    await page.uncheck("#shared-only");
    await page.fill("#search", "nor");
    expect(await rows.allInnerTexts()).toEqual(["North\t60\t1 60"]);
  });

  test("a route's row lights it on the map, and a click keeps it lit", async () => {
    const page = await open(sharedOrder());
    const row = page.locator("#routes tr[tabindex]").nth(1);
    await row.hover();
    expect(await opacities(page)).toEqual([0.14, 1]);
    await page.hover("h1");
    expect(await opacities(page)).toEqual([1, 1]);
    await row.click();
    await page.hover("h1");
    expect(await opacities(page)).toEqual([0.14, 1]);
    expect(await page.locator("#routes li:visible").allTextContents()).toEqual([
      "East 100 of 120.5",
    ]);
    await page.keyboard.press("Escape");
    expect(await opacities(page)).toEqual([1, 1]);
  });

  test("a shared customer on the map lights all of its routes", async () => {
    const page = await open(sharedOrder());
    await page.hover("#map .shared");
    expect(await page.locator("#routes tbody.lit").count()).toBe(2);
  });

  test("the map zooms, pans and fits again", async () => {
    const page = await open(sharedOrder());
    const viewBox = async () => (await page.getAttribute("#map", "viewBox")).split(" ").map(Number);
    const whole = await viewBox();
    await page.getByLabel("Zoom in").click();
    const [left, , width] = await viewBox();
    expect(width).toBeLessThan(whole[2]);
    await page.dragAndDrop("#map", "#map", {
      sourcePosition: { x: 200, y: 200 },
      targetPosition: { x: 100, y: 200 },
    });
    expect((await viewBox())[0]).toBeGreaterThan(left);
    await page.getByText("Fit").click();
    expect(await viewBox()).toEqual(whole);
  });

  test("the report works without a map", async () => {
    const problem = matrixProblem(
      [
        [0, 1],
        [1, 0],
      ],
      [5],
      9,
    );
    const page = await open({ problem, plan: solveSync(problem) });
    await page.click("#routes tr[tabindex]");
    expect(await page.locator("#routes li:visible").allTextContents()).toEqual(["1 5"]);
  });

  test.each(["html", "svg"])("markup in ids and the title stays text in %s", async (format) => {
    const ids = ["</script><img src=x>", '"><script>a()</script>', "]]>&amp;<!--"];
    const page = await open(sharedOrder(ids), format, { title: "</title><img>" });
    const found = await page.evaluate(() => ({
      title: document.title,
      labels: [...document.querySelectorAll(".label")].map((label) => label.textContent),
      intruders: document.querySelectorAll("img, parsererror, svg script, td script").length,
    }));
    expect(found).toEqual({ title: "</title><img>", labels: ids, intruders: 0 });
  });
});
