import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { checkPlan } from "../../support/check.js";
import { busy, small, until } from "../fixtures.js";
import { hasRedis, startRedis } from "../processes.js";
import { queueOn, stoppedAfter, useRedis } from "./queues.js";

const job = { version: 1, problem: small };
const infeasible = { ...small, maxVehicles: 1 };

describe.skipIf(!hasRedis)("keeping finished jobs", () => {
  const newQueue = useRedis();

  test("each stays for its own time, whatever other clients ask, and goes while the queue is idle", async () => {
    const { client, connect, work, raw, isGone } = await newQueue();
    const hasty = await connect({ keepMs: 1 });
    await work();
    const kept = await client.submit(small);
    const keptFailure = await client.submit(infeasible);
    await expect(client.result(keptFailure)).rejects.toMatchObject({ code: "INFEASIBLE" });
    await sleep(5);

    const brief = [await hasty.submit(small), await hasty.submit(infeasible)];
    for (const rule of [true, { age: 0 }, { age: 0.001, count: 1 }]) {
      for (const problem of [small, infeasible]) {
        const options = { removeOnComplete: rule, removeOnFail: rule };
        brief.push((await raw.add("solve", { version: 1, problem }, options)).id);
      }
    }
    const counted = await raw.add("solve", job, { removeOnComplete: 1 });
    for (const id of brief) await isGone(id);

    for (const id of [kept, counted.id]) checkPlan(small, await client.result(id));
    await expect(client.result(keptFailure)).rejects.toMatchObject({ code: "INFEASIBLE" });
  });

  test("a job that names no time gets the worker's, and leaves no trace of its customers", async () => {
    const { client, spawn, raw, redis, isGone } = await newQueue();
    const problem = { ...small, customers: [{ id: "12 Elm Street", x: 1, y: 1, demand: 1 }] };
    const { id } = await raw.add("solve", { version: 1, problem });
    const planning = client.result(id);
    await spawn("--keep-time", "1s");
    checkPlan(problem, await planning);
    const events = async () => JSON.stringify(await redis.xrange(raw.toKey("events"), "-", "+"));
    expect(await events()).toContain("Elm");

    checkPlan(problem, await client.solve(problem));
    await isGone(id);
    await until(async () => expect(await events()).not.toContain("Elm"));
    await until(async () =>
      expect(await redis.keys(raw.toKey("sdvrp:*"))).toEqual([raw.toKey("sdvrp:sweep")]),
    );
  });

  test("result never gives an expired job, though no worker is left to remove it", async () => {
    const { connect, work, raw } = await newQueue();
    const client = await connect({ keepMs: 50 });
    const ids = [await client.submit(small), (await raw.add("solve", job)).id];
    const planning = Promise.all(ids.map((id) => client.result(id)));
    const worker = await work({ keepMs: 50 });
    await planning;
    await worker.close();
    await sleep(100);
    for (const id of ids) await expect(client.result(id)).rejects.toThrow(/may have expired/);
  });

  test("a client that waits gets its plan, however short the time", async () => {
    const { connect, work } = await newQueue();
    const client = await connect({ keepMs: 1 });
    const planning = client.result(await client.submit(busy, { timeLimitMs: 50 }));
    await work();
    checkPlan(busy, await planning);
    for (let round = 0; round < 20; round++) checkPlan(small, await client.solve(small));
  });

  test("a new worker finds old jobs whose events are gone", async () => {
    const { client, work, raw, redis } = await newQueue();
    const kept = await client.submit(small);
    const first = await work();
    await client.result(kept);
    await first.close();
    const old = redis.pipeline();
    for (let index = 0; index < 1000; index++) {
      old.hset(raw.toKey(`old-${index}`), { data: JSON.stringify(job), opts: "{}", finishedOn: 1 });
      old.zadd(raw.toKey(index % 2 ? "completed" : "failed"), 1, `old-${index}`);
    }
    await old.del(raw.toKey("events")).exec();

    await work();
    await until(async () => expect(await redis.keys(raw.toKey("old-*"))).toEqual([]));
    expect(await raw.getJobCounts("completed", "failed")).toEqual({ completed: 1, failed: 0 });
  });

  test("a Redis that is out of memory is still swept", async () => {
    const { url } = stoppedAfter(await startRedis());
    const { connect, work, raw, redis } = await queueOn(url);
    const client = await connect({ keepMs: 1 });
    const id = await client.submit(small);
    const planning = client.result(id);
    await work({ onError() {} });
    await planning;
    await redis.config("SET", "maxmemory", "1");
    await until(async () => expect(await redis.exists(raw.toKey(id))).toBe(0));
  });
});
