import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readProblem } from "../../lib/io/index.js";
import { MAX_FILE_BYTES } from "../../lib/io/limits.js";
import { cellsOf, failure, SHOPS, SHOPS_CSV, workbook } from "./files.js";

const ORDERS = cellsOf(SHOPS_CSV);
const read = (bytes, options = {}) => readProblem(bytes, { capacity: 1000, ...options });
const expectRefusal = (bytes, code, message, options = {}) =>
  expect(read(bytes, options)).rejects.toMatchObject(failure(code, message));

async function withSheetXml(edit) {
  const parts = unzipSync(await workbook({ Orders: ORDERS }));
  const name = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[name]))) });
}

test("finds the orders on a later sheet, below a title and off the first column", async () => {
  const shifted = [["Monday"], [null], ...ORDERS.map((row) => [null, ...row])];
  expect(await read(await workbook({ Notes: [["Demand is up"]], Orders: shifted }))).toStrictEqual(
    SHOPS,
  );
});

test("reads numbers that are stored as text", async () => {
  const texts = ORDERS.map((row) => row.map((cell) => String(cell).replace(".", ",")));
  expect(await read(await workbook({ Orders: texts }))).toStrictEqual(SHOPS);
});

test("asks which of two sheets of orders", async () => {
  const bytes = await workbook({ Monday: ORDERS.slice(0, 3), Tuesday: ORDERS });
  await expectRefusal(bytes, "PARSE_ERROR", /"Monday" and sheet "Tuesday".*--sheet/);
  await expectRefusal(bytes, "INVALID_OPTIONS", /no sheet "Friday"/, { sheet: "Friday" });
  expect(await read(bytes, { sheet: "tuesday" })).toStrictEqual(SHOPS);
});

test("names a cell that holds an error", async () => {
  const bytes = await withSheetXml((xml) =>
    xml.replace(/<c r="D3".*?<\/c>/, '<c r="D3" t="e"><v>#N/A</v></c>'),
  );
  await expectRefusal(bytes, "PARSE_ERROR", /sheet "Orders", row 3, column "demand".*#N\/A/);
});

test("refuses a workbook that is cut short, and another archive", async () => {
  await expectRefusal(
    (await workbook({ Orders: ORDERS })).subarray(0, 900),
    "PARSE_ERROR",
    /workbook/,
  );
  await expectRefusal(zipSync({ "content.xml": strToU8("<a/>") }), "PARSE_ERROR", /zip archive/);
});

test("refuses a small file that unpacks past the limit", async () => {
  const bytes = zipSync({ "xl/workbook.xml": new Uint8Array(MAX_FILE_BYTES + 1) }, { level: 1 });
  await expectRefusal(bytes, "LIMIT_EXCEEDED", /unpacks to more than/);
});

test("refuses a stray value in a far corner, but not a format there", async () => {
  const withCorner = (cell) =>
    withSheetXml((xml) =>
      xml.replace("</sheetData>", `<row r="1048576">${cell}</row></sheetData>`),
    );
  await expectRefusal(
    await withCorner('<c r="XFD1048576"><v>1</v></c>'),
    "LIMIT_EXCEEDED",
    /cells/,
  );
  expect(await read(await withCorner('<c r="XFD1048576"/>'))).toStrictEqual(SHOPS);
});
