import { brotliCompressSync, createGunzip, deflateSync, gzipSync } from "node:zlib";
import Fastify from "fastify";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { solve } from "../../../lib/index.js";
import { createApp } from "../../../lib/server/http/app.js";
import { checkPlan } from "../../support/check.js";
import { busy, small, until } from "../fixtures.js";
import { endless, padded, SIZES, serve } from "./serve.js";

const cafe = { ...small, customers: [{ id: "Café", x: 1, y: 1, demand: 1 }] };

describe.each(SIZES)("a %s body", (_size, write) => {
  test.each([
    ["latin1", "application/json", /must be UTF-8.*from byte \d+.*Latin-1/],
    ["latin1", "application/json; charset=ISO-8859-1", /must be UTF-8.*"ISO-8859-1"/],
    ["utf16le", "application/json", /must be UTF-8.*UTF-16/],
  ])("in %s as %s is refused, streamed or not", async (encoding, type, message) => {
    const { url } = await serve();
    const bytes = Buffer.from(write({ problem: cafe }), encoding);
    for (const body of [bytes, new Blob([bytes]).stream()]) {
      const headers = { "content-type": type };
      const response = await fetch(`${url}/solve`, {
        method: "POST",
        headers,
        body,
        duplex: "half",
      });
      expect(await response.json()).toEqual({
        code: "PARSE_ERROR",
        message: expect.stringMatching(message),
      });
      expect(response.status).toBe(400);
    }
  });

  test("that is streamed arrives whole, as far as the limit", async () => {
    const text = write({ problem: cafe });
    const { url } = await serve({ maxBodyBytes: Buffer.byteLength(text) });
    const headers = { "content-type": "application/json" };
    const send = (sent) =>
      fetch(`${url}/solve`, {
        method: "POST",
        headers,
        body: new Blob([sent]).stream(),
        duplex: "half",
      });
    checkPlan(cafe, await (await send(text)).json());
    expect((await send(`${text} `)).status).toBe(413);
  });

  test.each([
    ["gzip", gzipSync],
    ["deflate", deflateSync],
    ["br", brotliCompressSync],
  ])("in %s is unpacked, as far as the limit", async (coding, pack) => {
    const text = write({ problem: cafe }).padEnd(1000);
    const { post } = await serve({ maxBodyBytes: Buffer.byteLength(text) });
    const send = (body) => post("/solve", body, { headers: { "content-encoding": coding } });
    checkPlan(cafe, (await send(pack(text))).body);
    const { status, body } = await send(pack(`${text} `));
    expect([status, body.message]).toEqual([413, expect.stringMatching(/unpacked: maxBodyBytes/)]);
    const cut = await send(pack(text).subarray(0, -3));
    expect([cut.status, cut.body.message]).toEqual([400, expect.stringContaining(`not ${coding}`)]);
  });

  test.each([
    [{ problem: { ...small, capacity: 0 } }, 400, "INVALID_PROBLEM"],
    [
      {
        problem: {
          customers: [{ demand: 1 }],
          capacity: 1,
          matrix: [
            [0, "1"],
            [1, 0],
          ],
        },
      },
      400,
      "INVALID_PROBLEM",
    ],
    [{ problem: small, options: { seed: "1" } }, 400, "INVALID_OPTIONS"],
    [{ problem: busy }, 413, "LIMIT_EXCEEDED"],
    [{ problem: { ...small, maxVehicles: 1 } }, 422, "INFEASIBLE"],
  ])("that is bad gets its own code %#", async (request, status, code) => {
    const { post } = await serve({ maxCustomers: 10 });
    expect(await post("/solve", write(request))).toMatchObject({ status, body: { code } });
  });

  test("can be read and replaced by the host's hooks, before and after", async () => {
    const app = Fastify();
    const billed = [];
    app.addHook("preHandler", async (request) => {
      if (request.headers["x-cheap"]) request.body.options = { iterations: 7 };
    });
    app.addHook("onResponse", async ({ body }) => billed.push(body.problem.customers.length));
    const { post } = await serve({}, app);
    const cheap = await post("/solve", write(endless), { headers: { "x-cheap": "1" } });
    expect(cheap.body.stats.iterations).toBe(7);
    checkPlan(small, (await post("/solve", write({ problem: small }))).body);
    await until(() => expect(billed).toEqual([60, 6]));
  });
});

test.each([
  [gzipSync("{}"), {}, /send Content-Encoding: gzip/],
  ["{}", { "content-encoding": "compress" }, /gzip, deflate or br, got "compress"/],
  ["{}", { "content-type": "text/xml" }, /application\/json, got "text\/xml"/],
  ["{}", { "content-type": "application/x-www-form-urlencoded" }, /--json/],
  ["", {}, /empty/],
])("a body that is sent wrongly is told why %#", async (sent, headers, message) => {
  const { post } = await serve();
  const { status, body } = await post("/solve", sent, { headers });
  expect([status, body]).toEqual([
    400,
    { code: "PARSE_ERROR", message: expect.stringMatching(message) },
  ]);
});

test.each([
  ["GET", "/solve?a=1", "POST", "the method of /solve must be POST, got GET"],
  ["PUT", "/solve/abc/stop", "POST", "the method of /solve/ID/stop must be POST, got PUT"],
  ["POST", "/health", "GET", "the method of /health must be GET, got POST"],
  ["POST", "/plan", undefined, 'there is no route "/plan"; the routes are POST /solve'],
])("%s %s is a 404 that says why", async (method, url, allow, message) => {
  const app = await createApp({ threads: 1 });
  onTestFinished(() => app.close());
  const response = await app.inject({ method, url });
  expect([response.statusCode, response.headers.allow]).toEqual([404, allow]);
  expect(response.json()).toEqual({ code: "NOT_FOUND", message: expect.stringContaining(message) });
});

test("a body that the host has unpacked is not unpacked again", async () => {
  const app = Fastify();
  app.addHook("preParsing", async ({ headers }, _reply, payload) => {
    const receivedEncodedLength = Number(headers["content-length"]);
    return payload.pipe(Object.assign(createGunzip(), { receivedEncodedLength }));
  });
  const { post } = await serve({}, app);
  const body = gzipSync(JSON.stringify({ problem: small }));
  checkPlan(small, (await post("/solve", body, { headers: { "content-encoding": "gzip" } })).body);
});

describe("large bodies", () => {
  test("give the library's plan and verdict, and are never parsed on the event loop", async () => {
    const places = Array.from({ length: 301 }, (_, index) => index);
    const cost = (from, to) => ((from * 7919 + to * 104_729) % 1000) + 0.5;
    const matrix = places.map((from) =>
      places.map((to) => (from * to === 6 ? null : cost(from, to))),
    );
    const problem = { customers: places.slice(1).map(() => ({ demand: 3 })), capacity: 10, matrix };
    const options = { iterations: 100, seed: 3 };
    const { post } = await serve();
    const parse = vi.spyOn(JSON, "parse");
    onTestFinished(() => parse.mockRestore());

    const { body: plan } = await post("/solve", { problem, options });
    expect(plan.routes).toEqual((await solve(problem, options)).routes);
    expect((await post("/verify", { problem, plan })).body).toEqual({
      valid: true,
      cost: plan.cost,
      violations: [],
    });
    expect(parse.mock.calls.filter(([text]) => text.includes("matrix"))).toEqual([]);
  });

  test("share the threads and the queue with small ones, in order", async () => {
    const { post, reaches } = await serve({ maxQueue: 2 });
    const hangUp = new AbortController();
    const held = post("/solve", padded(endless), hangUp).catch((error) => error.name);
    await reaches({ running: 1, queued: 0 });
    const order = [];
    const ask = (name, body) =>
      post("/solve", body).then(({ status }) => order.push([name, status]));
    const waiting = [ask("small", { problem: small })];
    await reaches({ running: 1, queued: 1 });
    waiting.push(ask("large", padded({ problem: busy, options: { timeLimitMs: 100 } })));
    await reaches({ running: 1, queued: 2 });
    await ask("late", padded({ problem: small }));

    hangUp.abort();
    await Promise.all([held, ...waiting]);
    expect(order).toEqual([
      ["late", 503],
      ["small", 200],
      ["large", 200],
    ]);
    await reaches({ running: 0, queued: 0, finished: 3 });
  });

  test("never hold up a small solve, if there are several threads", async () => {
    const { post, reaches } = await serve({ threads: 2, maxQueue: 3 });
    const hangUp = new AbortController();
    for (const _ of [1, 2, 3]) post("/solve", padded(endless), hangUp).catch(() => {});
    await reaches({ running: 2, queued: 1 });
    const answers = await Promise.all([1, 2].map(() => post("/solve", { problem: small })));
    for (const { body } of answers) checkPlan(small, body);
    await reaches({ running: 2, queued: 1, finished: 2 });
    hangUp.abort();
  });

  test("leave the queue when their client hangs up", async () => {
    const { post, reaches } = await serve();
    const [first, second] = [new AbortController(), new AbortController()];
    post("/solve", endless, first).catch(() => {});
    await reaches({ running: 1 });
    post("/solve", padded(endless), second).catch(() => {});
    await reaches({ queued: 1 });
    second.abort();
    await reaches({ running: 1, queued: 0 });
    first.abort();
  });

  test("are held to the time cap", async () => {
    const { post } = await serve({ maxTimeMs: 200 });
    const { body } = await post("/solve", padded({ problem: busy, options: { iterations: 1e15 } }));
    checkPlan(busy, body);
    expect(body.stats.stoppedBy).toBe("timeLimit");
  });

  test("each get a plan or 503 in a burst, and their best plan at closing", async () => {
    const { app, post, reaches } = await serve({ maxQueue: 2 });
    const burst = Array.from({ length: 12 }, () => post("/solve", padded({ problem: small })));
    const plans = (await Promise.all(burst)).filter(({ status }) => status !== 503);
    expect(plans.length).toBeGreaterThanOrEqual(3);
    for (const { body } of plans) checkPlan(small, body);

    const answers = Promise.all([1, 2].map(() => post("/solve", padded(endless))));
    await reaches({ running: 1, queued: 1 });
    await app.close();
    for (const { body } of await answers) checkPlan(busy, body);
  });
});
