import { once } from "node:events";
import { createServer } from "node:net";
import { Redis } from "ioredis";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { SdvrpError, solve } from "../../../lib/index.js";
import { createClient, createWorker } from "../../../lib/server/bullmq.js";
import { CappedSolver } from "../../../lib/server/capped-solver.js";
import { checkPlan } from "../../support/check.js";
import { busy, FOREVER_MS, small, until } from "../fixtures.js";
import { hasRedis, startRedis, startWorker } from "../processes.js";
import { closedAfter, stoppedAfter, useRedis } from "./queues.js";

if (!hasRedis) {
  const why = "redis-server is not on the PATH";
  if (process.env.CI) throw new Error(`${why}, and CI must run the queue's tests`);
  process.stderr.write(`Skipping the tests of sdvrp/bullmq and sdvrp worker on Redis: ${why}.\n`);
}

test("a server that is not Redis fails the start, and not by hanging", async () => {
  const server = closedAfter(
    createServer((socket) => socket.end("HTTP/1.1 400 Bad\r\n\r\n").resume()),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const connection = `redis://127.0.0.1:${server.address().port}`;
  for (const create of [createClient, createWorker]) {
    await expect(create({ connection })).rejects.toThrow(/could not connect to Redis/);
  }
});

describe.skipIf(!hasRedis)("on Redis", () => {
  const newQueue = useRedis();

  test("solve gives the library's plan and leaves no job behind", async () => {
    const { client, work, raw } = await newQueue();
    await work();
    const options = { seed: 4, iterations: 200 };
    expect((await client.solve(busy, options)).routes).toEqual((await solve(busy, options)).routes);
    await until(async () => expect(await raw.getJobs()).toEqual([]));
  });

  test("a flat matrix with a missing road arrives whole", async () => {
    const { client, work } = await newQueue();
    await work();
    const matrix = Float64Array.of(0, 1, Infinity, 5, 0, 2, 3, 0, 0);
    const problem = { customers: [{ demand: 1 }, { demand: 1 }], capacity: 2, matrix };
    const plan = await client.solve(problem);
    checkPlan(problem, plan);
    expect(plan.cost).toBe(6);
  });

  test("another client gets the result, before and after the job has finished", async () => {
    const { client, work, where } = await newQueue();
    const id = await client.submit(small);
    const connection = new Redis(where.connection, { maxRetriesPerRequest: null });
    onTestFinished(() => connection.disconnect());
    const other = await createClient({ ...where, connection });
    const early = other.result(id);
    await work();
    checkPlan(small, await early);
    expect(await other.result(id)).toEqual(await early);
    await expect(other.result("unknown")).rejects.toThrow(/no job with the id "unknown"/);
    await other.close();
    expect(await connection.ping()).toBe("PONG");
  });

  test.each([
    [{ version: 1, problem: { ...small, maxVehicles: 1 } }, "INFEASIBLE"],
    [{ version: 1, problem: { ...small, capacity: -1 } }, "INVALID_PROBLEM"],
    [{ version: 1, problem: small, options: { sed: 1 } }, "INVALID_OPTIONS"],
    [{ version: 1, problem: busy }, "LIMIT_EXCEEDED"],
    [{ version: 2, problem: small }, "UNSUPPORTED"],
    [{ problem: small }, "UNSUPPORTED"],
  ])("bad job %# fails once, with its code", async (data, code) => {
    const { client, work, raw } = await newQueue();
    await work({ maxCustomers: small.customers.length });
    const { id } = await raw.add("solve", data, { attempts: 5 });
    const error = await client.result(id).catch((error) => error);
    expect(error).toBeInstanceOf(SdvrpError);
    expect(error.code).toBe(code);
    expect((await raw.getJob(id)).attemptsMade).toBe(1);
  });

  test("a failure that is not the problem's fault gets three attempts", async () => {
    const { client, work } = await newQueue();
    await work();
    const solving = vi.spyOn(CappedSolver.prototype, "solve");
    onTestFinished(() => solving.mockRestore());
    const failure = new Error("out of memory");

    solving.mockRejectedValueOnce(failure).mockRejectedValueOnce(failure);
    checkPlan(small, await client.solve(small));
    expect(solving).toHaveBeenCalledTimes(3);

    solving.mockClear().mockRejectedValue(failure);
    const error = await client.solve(small).catch((error) => error);
    expect(error).not.toBeInstanceOf(SdvrpError);
    expect(error.message).toBe("out of memory");
    expect(solving).toHaveBeenCalledTimes(3);
  });

  test("a worker caps the time of a job", async () => {
    const { client, work } = await newQueue();
    await work({ maxTimeMs: 20 });
    checkPlan(busy, await client.solve(busy, { timeLimitMs: FOREVER_MS }));
  });

  test("signal withdraws a waiting job, and close rejects what is pending", async () => {
    const { client, raw } = await newQueue();
    const controller = new AbortController();
    const aborted = client.solve(small, { signal: controller.signal });
    await until(async () => expect(await raw.getWaitingCount()).toBe(1));
    controller.abort();
    await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
    await until(async () => expect(await raw.getWaitingCount()).toBe(0));

    const pending = expect(client.solve(small)).rejects.toMatchObject({ code: "CLOSED" });
    await client.close();
    await pending;
    await expect(client.submit(small)).rejects.toMatchObject({ code: "CLOSED" });
  });

  test("the job of a killed worker goes to another", async () => {
    const { client, spawn, work, hasActive } = await newQueue();
    const victim = await spawn("--lock-time", "1s");
    const planning = client.solve(busy, { timeLimitMs: FOREVER_MS });
    await hasActive(1);
    await victim.stop("SIGKILL");
    await work({ lockMs: 1000, maxTimeMs: 20 });
    checkPlan(busy, await planning);
  });

  test("a worker that has lost a job's lock gives it up, and the job still gets one plan", async () => {
    const { client, work, raw, redis, hasActive } = await newQueue();
    const errors = [];
    await work({ lockMs: 1000, onError: (error) => errors.push(error.message) });
    const id = await client.submit(busy, { timeLimitMs: FOREVER_MS });
    await hasActive(1);
    expect(await redis.del(raw.toKey(`${id}:lock`))).toBe(1);
    // The worker has one thread, so it can start anew only if it has ended the first solve.
    await until(async () => expect((await raw.getJob(id)).attemptsStarted).toBeGreaterThan(1));
    expect(errors).toContain(`could not renew lock for job ${id}`);

    checkPlan(busy, await client.result(id, { stopSignal: AbortSignal.abort() }));
    expect((await raw.getJob(id)).attemptsMade).toBe(1);
  });

  test("on SIGTERM a worker finishes its job and exits with 0", async () => {
    const { client, spawn, raw } = await newQueue();
    const worker = await spawn();
    const id = await client.submit(busy, { timeLimitMs: 1000 });
    await until(async () => expect(await raw.getWaitingCount()).toBe(0));
    expect(await worker.stop("SIGTERM")).toBe(0);
    checkPlan(busy, await client.result(id));
  });

  test("a wrong password fails the start without showing it", async () => {
    const locked = stoppedAfter(await startRedis(["--requirepass", "sesame"]));
    const url = (password) => locked.url.replace("//", `//:${password}@`);
    const error = await startWorker(["--redis", url("barley")]).catch((error) => error);
    expect(error.message).toMatch(/could not connect to Redis: WRONGPASS/);
    expect(error.message).not.toMatch(/barley|\n\s+at /);
    const worker = stoppedAfter(await startWorker([], { SDVRP_REDIS_URL: url("sesame") }));
    expect(worker.output()).not.toContain("sesame");
  });

  test("both sides outlast a restart of Redis, and can close while it is away", async () => {
    const first = stoppedAfter(await startRedis());
    const errors = [];
    const client = await createClient({ connection: first.url, onError: (e) => errors.push(e) });
    const worker = stoppedAfter(await startWorker(["--redis", first.url]));
    await first.stop();
    await until(() => expect(errors).not.toEqual([]));
    const second = stoppedAfter(await startRedis([], first.port));
    checkPlan(small, await client.solve(small));

    const id = await client.submit(busy, { timeLimitMs: 500 });
    await second.stop();
    const pending = expect(client.result(id)).rejects.toMatchObject({ code: "CLOSED" });
    await client.close();
    await pending;
    expect(await worker.stop("SIGTERM")).toBe(0);
  });
});
