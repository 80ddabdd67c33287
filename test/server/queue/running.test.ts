import { describe, expect, test } from "vitest";
import { checkPlan } from "../../support/check.js";
import { busy, FOREVER_MS, small, until } from "../fixtures.js";
import { hasRedis } from "../processes.js";
import { useRedis } from "./queues.js";

const ENDLESS = { timeLimitMs: FOREVER_MS };

describe.skipIf(!hasRedis)("a long job", () => {
  const newQueue = useRedis();

  test("reports progress, and stops with a plan at least that good", async () => {
    const { client, work } = await newQueue();
    await work();
    const stop = new AbortController();
    const heard = [];
    const onProgress = (progress) => heard.push(progress) >= 2 && stop.abort();
    const plan = await client.solve(busy, { ...ENDLESS, onProgress, stopSignal: stop.signal });
    checkPlan(busy, plan);
    expect(plan.stats.stoppedBy).toBe("stopSignal");
    expect(heard[1].iterations).toBeGreaterThan(heard[0].iterations);
    expect(plan.cost).toBeLessThanOrEqual(heard[1].cost * (1 + 1e-6));
  });

  test("can be watched and stopped by another client", async () => {
    const { client, connect, work } = await newQueue();
    const id = await client.submit(busy, ENDLESS);
    const stop = new AbortController();
    const other = await connect();
    const watching = other.result(id, { onProgress: () => stop.abort(), stopSignal: stop.signal });
    await work();
    expect(await client.result(id)).toEqual(await watching);
  });

  test("that is stopped while it waits goes first", async () => {
    const { client, work, raw } = await newQueue();
    const ahead = await client.submit(busy, ENDLESS);
    const planning = client.solve(busy, { ...ENDLESS, stopSignal: AbortSignal.abort() });
    await until(async () => {
      const waiting = await raw.getWaiting();
      expect(waiting.map(({ id }) => id === ahead)).toEqual([false, true]);
    });
    await work({ maxTimeMs: 2000 });
    expect((await planning).stats.stoppedBy).toBe("stopSignal");
    await client.result(ahead, { stopSignal: AbortSignal.abort() });
  });

  test("can be stopped with plain Redis commands", async () => {
    const { client, work, raw, redis, hasActive } = await newQueue();
    await work();
    const { id } = await raw.add("solve", { version: 1, problem: busy, options: ENDLESS });
    await hasActive(1);
    await redis.hset(raw.toKey(id), "sdvrp:end", "stop");
    checkPlan(busy, await client.result(id));
  });

  test("frees its worker on signal, even if the client closes at once", async () => {
    const { client, connect, work, raw, hasActive } = await newQueue();
    await work();
    const leaving = await connect();
    const controller = new AbortController();
    const aborted = leaving.solve(busy, { ...ENDLESS, signal: controller.signal });
    await hasActive(1);
    controller.abort();
    await expect(aborted).rejects.toMatchObject({ name: "AbortError" });
    await leaving.close();
    checkPlan(small, await client.solve(small));
    await until(async () => expect(await raw.getJobs()).toEqual([]));
  });

  test.each([
    () => {
      throw new Error("from the callback");
    },
    () => Promise.reject(new Error("from the callback")),
  ])("ends with the exception of onProgress %#", async (onProgress) => {
    const { client, work, hasActive } = await newQueue();
    await work();
    await expect(client.solve(busy, { ...ENDLESS, onProgress })).rejects.toThrow("the callback");
    await hasActive(0);
  });

  test("goes on when the signal of result fires", async () => {
    const { client, work, hasActive } = await newQueue();
    await work();
    const id = await client.submit(busy, ENDLESS);
    await hasActive(1);
    await expect(client.result(id, { signal: AbortSignal.timeout(10) })).rejects.toThrow(/aborted/);
    const stop = new AbortController();
    checkPlan(
      busy,
      await client.result(id, { onProgress: () => stop.abort(), stopSignal: stop.signal }),
    );
  });
});
