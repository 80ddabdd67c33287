import { describe, expect, test } from "vitest";
import { expectFailure, readTable, town } from "./files.js";

const read = (text, options) => readTable(text, { speed: "40km/h", ...options });
const customersOf = async (text, options) => (await read(text, options)).problem.customers;
const inHours = ({ timeWindows }) => timeWindows?.map((ends) => ends.map((end) => end / 60));
const hoursOf = async (...columns) => (await customersOf(town(...columns))).map(inHours);
const listOf = (text) => text.split(/\s*\|\s*/);

describe("hours in one cell", () => {
  test.each(
    listOf(`8-12 | 8 – 12 | 08:00-12:00 | 8:00 to 12:00 | 8am - 12pm | 8 a.m. to noon | 8a-12p | 8 AM - 12 Noon
      | 0800-1200 | 08.00-12.00 | 8.00 - 12.00 Uhr | 8-12 Uhr | von 8 bis 12 | 8h-12h | 8h00 à 12h00
      | de 8 h à 12 h | entre 8h et 12h | de 8 a 12 | 08:00 a 12:00 hs | dalle 8 alle 12 | das 8h às 12h
      | 8u-12u | van 8 tot 12 uur | between 8 and 12 | 08:00:00-12:00:00 | [8, 12] | 8:00 AM-12:00 PM
      | 2025-03-01 08:00 - 12:00 | 2025-03-01T08:00:00Z/2025-03-01T12:00:00Z | 1.3.2025 8:00-12:00
      | Sat 01/03/2025 08:00-12:00 | 1 March 2025 8am-12pm | Mar 1, 2025 8:00 - 12:00 | 8:00～12:00`),
  )("%j is from eight to twelve", async (cell) => {
    expect(await hoursOf(["Window", cell])).toEqual([[[8, 12]], undefined]);
  });

  test.each([
    ["08:00–10:00; 14:00–16:00", [8, 10, 14, 16]],
    ["8-10, 14-16", [8, 10, 14, 16]],
    ["8-10 / 14-16", [8, 10, 14, 16]],
    ["8-10 und 14-16 Uhr", [8, 10, 14, 16]],
    ["8:00-10:00 14:00-16:00", [8, 10, 14, 16]],
    ["9-12 & 2-5", [9, 12, 14, 17]],
    ["9-5", [9, 17]],
    ["8:30-4:30", [8.5, 16.5]],
    ["1-3pm", [13, 15]],
    ["11-1pm", [11, 13]],
    ["12-2pm", [12, 14]],
    ["12am-6am", [0, 6]],
    ["4-6", [4, 6]],
    ["8h30-9h45", [8.5, 9.75]],
    ["8.30-9.45", [8.5, 9.75]],
    ["22:00-06:00", [22, 30]],
    ["22-6", [22, 30]],
    ["10pm-6am", [22, 30]],
    ["18:00-00:00", [18, 24]],
    ["before 10:00", [0, 10]],
    ["bis 10 Uhr", [0, 10]],
    ["avant 10h", [0, 10]],
    ["antes de las 10:00", [0, 10]],
    ["entro le 10", [0, 10]],
    ["<10am", [0, 10]],
    ["after 2pm", [14, Infinity]],
    ["ab 14:00", [14, Infinity]],
    ["14:00-", [14, Infinity]],
    ["before 9, after 15", [0, 9, 15, Infinity]],
  ])("%j", async (cell, ends) => {
    expect((await hoursOf(["Window", cell]))[0].flat()).toEqual(ends);
  });

  test.each(["any", "All day", "-", "n/a", "ganztags", "24/7"])("%j is any time", async (cell) => {
    expect(await hoursOf(["Window", "8-9", cell])).toEqual([[[8, 9]], undefined]);
  });

  test.each([
    ["14:00-10:00", "INVALID_PROBLEM", /row 4, column "Window".*end before they begin/],
    ["09:00-05:00", "INVALID_PROBLEM", /end before they begin/],
    ["10:00", "PARSE_ERROR", /row 4.*expected hours.*"10:00"/],
    ["mornings", "PARSE_ERROR", /row 4.*"mornings"/],
    ["Mon-Fri 8-12", "PARSE_ERROR", /row 4/],
    ["8:75-9:00", "PARSE_ERROR", /row 4/],
    ["25:00-99:00", "PARSE_ERROR", /row 4/],
    ["closed", "PARSE_ERROR", /row 4/],
  ])("%j is refused", (cell, code, message) =>
    expectFailure(read(town(["Window", "8:00-9:00", cell])), code, message),
  );

  test.each(
    listOf(`Slot | Opening hours | Delivery window | TW | Window(s) | Booked slot | When | Zeitfenster | Öffnungszeiten | Créneau
      | Franja horaria | Fascia oraria | Janela de entrega | Tijdvak | Unloading time | Okno | Zzz`),
  )("the cells show that %j holds hours", async (title) => {
    expect(await hoursOf([title, "8:00-9:00", "10:00-11:00"])).toEqual([[[8, 9]], [[10, 11]]]);
  });
});

describe("hours in two cells", () => {
  test.each(
    listOf(`From,To | Open,Close | Opens at,Closes at | Earliest,Latest | tw_start,tw_end | TWStart1,TWEnd1
      | Ready time,Due time | Not before,Not after | Deliver after,Deliver by | Start,End | Time 1,Time 2
      | von,bis | Zeitfenster von,Zeitfenster bis | Lieferbeginn,Lieferende
      | Frühestens,Spätestens | Heure de début,Heure de fin | De,À | Au plus tôt,Au plus tard
      | Heure mini,Heure maxi | Ouverture,Fermeture | Desde,Hasta | Hora inicio,Hora fin | Dalle,Alle | Apertura,Chiusura
      | Orario da,Orario a | Início,Fim | Das,Até | Van,Tot | Begintijd,Eindtijd`),
  )("%s", async (titles) => {
    const [open, close] = titles.split(",");
    for (const [from, to] of [
      ["8:00", "9:30 AM"],
      ["8", "9.5"],
    ]) {
      expect(await hoursOf([open, from], [close, to])).toEqual([[[8, 9.5]], undefined]);
    }
  });

  test.each([
    ["0800", "0930"],
    ["8.00", "9.30"],
    ["0.333333333", "0.395833333"],
    ["45717.333333333", "45717.395833333"],
    ["01/03/2025 08:00", "01/03/2025 09:30"],
    ["2025-03-01T08:00:00+01:00", "2025-03-01T08:30:00Z"],
    ["1899-12-30 08:00:00", "1899-12-30 09:30:00"],
  ])("%j to %j", async (from, to) => {
    expect((await hoursOf(["From", from], ["To", to]))[0]).toEqual([[8, 9.5]]);
  });

  test("either end may be missing, and two zeros are no hours", async () => {
    expect(await hoursOf(["From", "8:00", ""], ["To", "", "9:00"])).toEqual([
      [[8, Infinity]],
      [[0, 9]],
    ]);
    expect(await hoursOf(["From", "8:00", "0:00"], ["To", "9:00", "0:00"])).toEqual([
      [[8, 9]],
      undefined,
    ]);
    expect(await hoursOf(["Deadline", "10:00"])).toEqual([[[0, 10]], undefined]);
  });

  test("there may be two pairs, and a second line of titles", async () => {
    const pairs = [
      ["From 1", "8"],
      ["To 1", "9"],
      ["From 2", "14"],
      ["To 2", "15"],
    ];
    expect((await hoursOf(...pairs))[0].flat()).toEqual([8, 9, 14, 15]);
    const text = town(["Window", "8:00"], ["", "9:00"]).replace("\n", "\n,,,,from,to\n");
    expect(inHours((await customersOf(text))[0])).toEqual([[8, 9]]);
  });

  test("plain numbers need a unit on Earth, and stay as they are on a bare plane", async () => {
    const text = town(["Open", "480"], ["Close", "540"]);
    await expectFailure(read(text), "PARSE_ERROR", /row 3.*"480 to 540".*--time-unit/);
    expect(inHours((await customersOf(text, { timeUnit: "minutes" }))[0])).toEqual([[8, 9]]);
    expect(await hoursOf(["Open (s)", "28800"], ["Close (s)", "32400"])).toEqual([
      [[8, 9]],
      undefined,
    ]);
    const { problem } = await readTable(text.replace("lat,lon", "x,y"));
    expect([problem.customers[0].timeWindows, problem.timeUnit]).toEqual([[[480, 540]], undefined]);
  });
});

describe("dates", () => {
  test.each([
    ["2025-02-28", "2025-03-01"],
    ["28.02.2025", "01.03.25"],
    ["28/02/2025", "01/03/2025"],
    ["2/28/2025", "3/1/2025"],
    ["28-Feb-25", "1er mars 2025"],
    ["28 de febrero de 2025", "Saturday, March 1, 2025"],
  ])("%j is the day before %j", async (first, second) => {
    const days = [[[8, 9]], [[32, 33]]];
    expect(await hoursOf(["Delivery date", first, second], ["Slot", "8-9", "8-9"])).toEqual(days);
    expect(await hoursOf(["Slot", `${first} 8:00-9:00`, `${second} 8:00-9:00`])).toEqual(days);
  });

  test.each([
    ["45716", "45717"],
    ["20250228", "20250301"],
    ["14.3.", "15.3."],
  ])("in a column of dates, so is %j before %j", async (...days) => {
    expect(await hoursOf(["Lieferdatum", ...days], ["Slot", "8-9", "8-9"])).toEqual([
      [[8, 9]],
      [[32, 33]],
    ]);
  });

  test("days that we cannot read are not dropped", () =>
    expectFailure(
      read(town(["Delivery day", "Mon", "Tue"], ["Slot", "8-9", "8-9"])),
      "PARSE_ERROR",
      /row 3.*a date.*"Mon"/,
    ));

  test("an order of day and month that matters is not guessed", () =>
    expectFailure(
      read(town(["Date", "01/03/2025", "02/03/2025"], ["Slot", "8-9", "8-9"])),
      "PARSE_ERROR",
      /day or the month comes first/,
    ));

  test("orders for several days with no hours are refused, and a record of ordering is left", async () => {
    const days = ["2025-03-01", "2025-03-02"];
    await expectFailure(read(town(["Delivery date", ...days])), "UNSUPPORTED", /several days/);
    const { problem, notes } = await readTable(
      town(["Created at", ...days.map((day) => `${day} 9:12`)]),
    );
    expect([problem.timeUnit, notes]).toEqual([
      undefined,
      expect.stringMatching(/not used: "Created at"/),
    ]);
  });
});

test.each([
  [[["Delivery time", "10:00"]], /"Delivery time".*--column timeWindows=TITLE.*close=TITLE/],
  [[["Zzz", "10:00"]], /"Zzz".*looks like hours/],
  [[["Appt", "0800"]], /"Appt".*looks like hours/],
  [[["Zzz", "8-12"]], /"Zzz".*looks like hours/],
  [[["Part", "AM", "PM"]], /"Part".*looks like hours/],
  [[["Lunch break", "12:00-13:00"]], /"Lunch break".*breaks/],
  [[["Closed", "12:00-13:00"]], /"Closed"/],
  [
    [
      ["Opening hours", "8-18"],
      ["Slot", "9-10"],
    ],
    /"Opening hours", "Slot" could both be timeWindows/,
  ],
])("%j is refused by name", (columns, message) =>
  expect(read(town(...columns))).rejects.toThrow(message),
);

test("the option settles an unclear column, or a choice of two", async () => {
  const [one] = await customersOf(town(["Zzz", "10:00"]), { columns: { close: "zzz" } });
  const both = town(["Opening hours", "8-18"], ["Slot", "9-10"]);
  const [other] = await customersOf(both, { columns: { timeWindows: "Slot" } });
  expect([one, other].map(inHours)).toEqual([[[0, 10]], [[9, 10]]]);
});

test("an hour in a note is warned of", async () => {
  const { details } = await readTable(town(["Notes", "Ring twice", "only before 10:00"]));
  expect(details.warnings).toEqual([expect.stringMatching(/row 4, column "Notes".*names a time/)]);
});

describe("durations", () => {
  test.each([
    ...listOf(`Service time | Unloading | Stop time | Dwell time | Duration | Standzeit | Entladezeit (Min.)
      | Temps de service | Durée | Tiempo de descarga | Tempo di scarico | Tempo de serviço | Lostijd`).map(
      (title) => [title, "90"],
    ),
    ...listOf(
      "90 min | 90' | 1.5h | 1,5 Std. | 1h30 | 1 h 30 min | 1:30 | 01:30:00 | 5400s | PT1H30M",
    ).map((cell) => ["Service", cell]),
    ["service_s", "5400"],
    ["Service [h]", "1.5"],
    ["Service time in seconds", "5400"],
  ])("%j with %j is 90 minutes", async (title, cell) => {
    expect((await customersOf(town([title, cell])))[0].serviceTime).toBe(90);
  });

  test.each([
    ["Service", "600", /600 needs its unit/],
    ["Service", "10:00", /row 3, column "Service".*"10:00"/],
    ["Zzz (min)", "10", /"Zzz \(min\)".*looks like a duration.*--column serviceTime/],
  ])("%j with %j is refused", (title, cell, message) =>
    expect(read(town([title, cell]))).rejects.toThrow(message),
  );

  test.each(["60km/h", "60 kph", "60 km per hour", "1km/min", "37.28227153mph", "16.66666667 m/s"])(
    "the speed %j is a kilometre a minute",
    async (speed) => expect((await read(town(), { speed })).problem.speed).toBeCloseTo(1),
  );

  test("a speed on Earth needs its unit, and hours need a speed", async () => {
    await expectFailure(read(town(), { speed: 40 }), "PARSE_ERROR", /--speed.*40km\/h/);
    await expectFailure(read(town(), { speed: "fast" }), "INVALID_OPTIONS", /--speed.*"fast"/);
    await expectFailure(readTable(town(["Slot", "8-9"])), "INVALID_PROBLEM", /"Slot".*--speed/);
  });

  test("follow the time unit", async () => {
    const { problem } = await read(town(["Slot", "8-9"], ["Service", "30 min"]), {
      timeUnit: "hours",
    });
    expect(problem).toMatchObject({
      speed: 40,
      timeUnit: "hours",
      customers: [{ serviceTime: 0.5, timeWindows: [[8, 9]] }, {}],
    });
  });
});
