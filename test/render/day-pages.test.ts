// The report of a day and the drivers' pages, in real Chromium.
import { describe, expect, test } from "vitest";
import { executablePath, PHONE, photograph, useChromium } from "./chromium.js";
import { morning, stopsOf, town } from "./fixtures.js";

const textsOf = (page, selector) => page.locator(selector).allTextContents();
const overflowOf = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
const countPages = async (page) =>
  (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length;

const earlier = {
  routes: [{ vehicle: "van", vehicleNumber: 2, stops: stopsOf({ 1001: 8, Hotel: 20, Gone: 1 }) }],
};

describe.skipIf(!executablePath)("in Chromium", () => {
  const open = useChromium();

  test("the timeline puts each part of a day under its time on the axis", async () => {
    const page = await open(morning());
    const bars = await page.$eval("#timeline", (timeline) => {
      const [first, second] = [...timeline.querySelectorAll(".axis div span")].map((tick) => {
        const { left, right } = tick.getBoundingClientRect();
        const [hours, minutes] = tick.textContent.split(":").map(Number);
        return { x: (left + right) / 2, time: 60 * hours + minutes };
      });
      const timeAt = (x) =>
        Math.round(
          first.time + ((x - first.x) * (second.time - first.time)) / (second.x - first.x),
        );
      return [...timeline.querySelector("summary").querySelectorAll("i")].map((bar) => {
        const { left, right } = bar.getBoundingClientRect();
        return `${bar.className} ${timeAt(left)}-${timeAt(right)}`;
      });
    });
    expect(bars.join(", ")).toBe(
      "window 390-400, window 460-540, driving 360-530, service 400-410, parking 440-445, waiting 445-460, service 460-480, reload 530-545, driving 545-600, service 570-575",
    );
  });

  test("a vehicle's bar lights its trips, and opens to its stops", async () => {
    const page = await open(morning());
    await page.getByTitle("Van 2", { exact: true }).click();
    expect(await page.locator("#map .route.lit").count()).toBe(2);
    expect(await textsOf(page, "#timeline details > div:visible")).toEqual([
      "Corner shop06:40",
      "Hotel07:40",
      "School09:30",
    ]);
  });

  test("the map takes the timeline's room when asked", async () => {
    const page = await open(morning());
    const { height } = await page.locator("#map").boundingBox();
    await page.getByLabel("Hide timeline").check();
    expect((await page.locator("#map").boundingBox()).height).toBeGreaterThan(height + 150);
  });

  test("the report tells what is undelivered, doubtful, shared and changed", async () => {
    const page = await open(morning(), "html", { initial: earlier });
    expect(await textsOf(page, "#undelivered li")).toEqual([
      "Kiosk: 4 not delivered, not worth its cost+44 (0)113 496 0104",
    ]);
    expect(await textsOf(page, "#warnings li")).toEqual(["row 5: Kiosk is far from the others"]);
    expect(await textsOf(page, "#customers .shared .share")).toEqual([
      "1 12 by van 2 at 07:40",
      "3 18 by truck at 07:40",
    ]);
    expect(await textsOf(page, "#changes summary")).toEqual(["4 changes"]);
    expect(await textsOf(page, "#routes mark")).toEqual(["was 20", "new", "new"]);
    expect(await page.locator("#map .halo").count()).toBe(2);
    await photograph(page, "report-notices");
    await page.click("#undelivered li");
    expect(await page.locator("#map .undelivered.chosen").count()).toBe(1);
    await page.fill("#search", "hill road");
    expect(await textsOf(page, "#customers tr:visible .id")).toEqual(["1001"]);
  });

  test("a driver reads what to load, when to be where, and who brings the rest", async () => {
    const page = await open(morning(), "drivers", { initial: earlier });
    expect(await textsOf(page, "#van-2 .loading h4")).toEqual([
      "Load 20 (120 kg) at Bakery, leave at 06:00 last stop first",
      "Load 15 at Bakery, leave at 09:05",
    ]);
    expect(await textsOf(page, "#van-2 .loading b")).toEqual(["12 (120 kg)", "8", "15"]);
    expect(await textsOf(page, "#van-2 time")).toEqual([
      "06:40",
      "07:40",
      "08:50",
      "09:30",
      "10:00",
    ]);
    expect(await textsOf(page, "#truck .quantity")).toEqual([
      "Deliver 18 of 30, the rest comes with van 2 at 07:40",
    ]);
    expect(await textsOf(page, ".end h4")).toEqual([
      "Back to Bakery to reload",
      "Back to Bakery",
      "The day ends at the last stop",
    ]);
    expect(await textsOf(page, "#van-2 .changes li")).toEqual([
      "Gone: 1 taken off van 2, cancelled",
    ]);
    const links = await page.$$eval(".stops a", (all) => all.map(({ href }) => href));
    expect(links).toEqual([
      "https://www.google.com/maps/dir/?api=1&destination=12%20Hill%20Road%2C%20Leeds",
      "tel:01134960101",
    ]);
  });

  test("an order in many parts, or with a part left out, says so", async () => {
    const day = morning();
    day.plan.routes[1].stops = stopsOf({ Hotel: 5 });
    day.plan.routes[2].stops = stopsOf({ Hotel: 10, School: 9 });
    const page = await open(day, "drivers");
    expect((await textsOf(page, ".quantity")).filter((_, at) => at === 1 || at === 4)).toEqual([
      "Deliver 12 of 30, more comes with your trip 2 at 10:00 (5) and truck at 07:40 (10); 3 will not be delivered",
      "Deliver 9 of 15, the rest will not be delivered",
    ]);
  });

  test("each driver has a sheet of paper, and a link shows one alone", async () => {
    const page = await open(morning(), "drivers");
    expect(await countPages(page)).toBe(2);
    await page.getByRole("link", { name: "Truck" }).click();
    expect(await textsOf(page, ":is(h1, h2):visible")).toEqual(["Truck"]);
    expect(await countPages(page)).toBe(1);
  });

  test.each([20, 1000])("both pages hold all of %i orders, also on a phone", async (count) => {
    const day = town(count);
    for (const [format, selector] of [
      ["html", "#timeline summary .service"],
      ["drivers", ".stops .navigate"],
    ]) {
      const page = await open(day, format);
      expect(await page.locator(selector).count()).toBe(count);
      await photograph(page, `${format}-${count}`);
      await page.setViewportSize(PHONE);
      expect(await overflowOf(page)).toBe(0);
    }
  });

  test.each(["html", "drivers", "svg"])(
    "the user's text stays text in %s, and in its place",
    async (format) => {
      const text = `"'></title></script><img src=x>javascript:\ud800${"w".repeat(200)}`;
      const day = JSON.parse(
        JSON.stringify(morning()).replace(/van|Yard|kg|not worth its cost/g, (word) =>
          JSON.stringify(word + text).slice(1, -1),
        ),
      );
      const contact = { name: text, address: text, phone: text, notes: text };
      day.details = {
        customers: { 1001: contact, Kiosk: contact },
        depots: { Bakery: contact },
        warnings: [text],
      };
      const page = await open(day, format, {
        title: text,
        initial: { routes: [{ vehicle: text, stops: stopsOf({ [text]: 1, 1001: 8 }) }] },
      });
      expect(
        await page.$$eval(
          "img, parsererror, a:not([href^='#'], [href^='https://www.google.com/maps/'])",
          (all) => all.length,
        ),
      ).toBe(0);
      if (format === "svg") return;
      await page.setViewportSize(PHONE);
      expect(await overflowOf(page)).toBe(0);
    },
  );
});
