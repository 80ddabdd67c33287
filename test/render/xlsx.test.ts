import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { formatPlan } from "../../lib/io/index.js";
import { morning, sharedOrder } from "./fixtures.js";

/** Each sheet's rows as objects by title. A formatted number comes as [value, format]. */
function readSheets({ plan, problem, ...options }) {
  const files = unzipSync(formatPlan(plan, problem, "xlsx", options));
  const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match.slice(1));
  const part = (name) => strFromU8(files[`xl/${name}.xml`]);
  const codes = new Map(all(part("styles"), /numFmtId="(\d+)" formatCode="(.*?)"/g));
  const formats = all(part("styles").split("<cellXfs")[1], /numFmtId="(\d+)"/g).map(([id]) =>
    codes.get(id),
  );
  const toValue = (style, content) => {
    const [, text] = /^<is><t .*?>(.*)<\/t><\/is>$/.exec(content) ?? [];
    if (text !== undefined)
      return text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    const number = Number(/^<v>(.*)<\/v>$/.exec(content)[1]);
    return formats[style] ? [number, formats[style]] : number;
  };
  const sheets = all(part("workbook"), /name="(.*?)" sheetId="(\d)"/g).map(([name, id]) => {
    const [titles, ...rows] = all(part(`worksheets/sheet${id}`), /<row .*?>(.*?)<\/row>/g).map(
      ([row]) =>
        all(row, /<c r="([A-Z]+)\d+" s="(\d)".*?>(.*?)<\/c>/g).map(([column, ...cell]) => [
          column,
          toValue(...cell),
        ]),
    );
    const titleOf = new Map(titles);
    return [
      name,
      rows.map((row) => Object.fromEntries(row.map(([at, value]) => [titleOf.get(at), value]))),
    ];
  });
  return Object.fromEntries(sheets);
}

const minutes = (count) => [expect.closeTo(count / 1440, 12), "[hh]:mm"];

test("stops, vehicles and undelivered orders have real numbers and times", () => {
  const { Stops, Vehicles, Undelivered } = readSheets(morning());
  expect(Stops).toHaveLength(4);
  expect(Stops[0]).toMatchObject({
    customer: "1001",
    quantity: 8,
    vehicle: "van",
    start: minutes(400),
    phone: "0113 496 0101",
  });
  expect(Vehicles[0]).toEqual({
    vehicle: "van",
    vehicle_number: 2,
    trips: 2,
    depot: "Bakery",
    end_depot: "Bakery",
    stops: 3,
    load: 35,
    capacity: 20,
    kg: 120,
    "distance (km)": 170,
    start: minutes(360),
    end: minutes(600),
    duration: minutes(240),
    waiting: minutes(15),
    cost: 180,
  });
  expect(Vehicles[1]).not.toHaveProperty("end_depot");
  expect(Undelivered).toEqual([
    {
      customer: "Kiosk",
      quantity: 4,
      demand: 4,
      reason: "not worth its cost",
      x: -40,
      y: 0,
      phone: "+44 (0)113 496 0104",
    },
  ]);
});

test("Unix times become dates", () => {
  const { problem, plan } = sharedOrder();
  const vehicles = [{ count: 2, shift: [1_936_771_200, null] }];
  const routes = plan.routes.map((route, at) => ({ ...route, vehicle: 1, vehicleNumber: at + 1 }));
  const { Vehicles } = readSheets({
    problem: { ...problem, vehicles, timeUnit: "seconds" },
    plan: { routes },
  });
  expect(Vehicles[0].start).toEqual([expect.closeTo(47_985 + 1 / 3, 9), "yyyy\\-mm\\-dd\\ hh:mm"]);
});

test.each([
  ["=1+1", "=1+1"],
  ["007", "007"],
  ['<f>&"', '<f>&"'],
  ["a\0_x0041_", "a\\u0000_x005F_x0041_"],
])("the id %j stays text", (id, stored) => {
  expect(readSheets(sharedOrder([id, "b", "c"])).Stops[0].customer).toBe(stored);
});

test("a note is cut to what a cell holds", () => {
  const details = { customers: { North: { notes: "\x01n".repeat(40_000) } } };
  expect(readSheets({ ...sharedOrder(), details }).Stops[0].notes.length).toBeLessThan(32_768);
});
