import { AsyncLocalStorage } from "node:async_hooks";
import { getEventListeners } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Progress } from "../../lib/model/plan.js";
import { backend, Pool, runJob } from "../../lib/native/index.js";
import { endlessJob, expectDelivered, makeJob } from "./jobs.js";

/** `npm run test:package` also runs these on WebAssembly's workers. */
const isNative = backend() === "native";
const aborted = { name: "AbortError", code: "ABORT_ERR" };

function openPool(threads: number, maxQueue = Infinity) {
  const pool = new Pool(threads, maxQueue);
  onTestFinished(() => pool.close());
  return pool;
}

/** Holds threads of the pool until the function that it gives is called. */
function occupy(pool: Pool, threads = 1) {
  const stop = new AbortController();
  const outcome = pool.run(endlessJob({ threads }), { stopSignal: stop.signal });
  onTestFinished(() => stop.abort());
  return () => {
    stop.abort();
    return outcome;
  };
}

describe("Pool", () => {
  test("gives each of many jobs the outcome that it has alone", async () => {
    const pool = openPool(3);
    const jobs = Array.from({ length: 24 }, (_, seed) =>
      makeJob({ seed, threads: 1 + (seed % 4) }),
    );
    const outcomes = await Promise.all(jobs.map((job) => pool.run(job, {})));
    jobs.forEach((job, index) => {
      expectDelivered(job, outcomes[index]);
      expect(outcomes[index]).toEqual({ ...runJob(job, {}), elapsedMs: expect.any(Number) });
    });
    expect(pool.stats()).toEqual({ running: 0, queued: 0, finished: 24 });
  });

  test("copies a job, so that later changes have no effect", async () => {
    const pool = openPool(1);
    const release = occupy(pool);
    const job = makeJob();
    const outcome = pool.run(job, {});
    job.demands.fill(Number.NaN);
    job.pieceLocations.fill(-1);
    await release();
    expectDelivered(makeJob(), await outcome);
  });

  test("rejects a bad job, and goes on", async () => {
    const pool = openPool(1);
    await expect(pool.run(makeJob({ capacity: 0 }), {})).rejects.toThrow("job.capacity");
    expectDelivered(makeJob(), await pool.run(makeJob(), {}));
  });

  test("rejects with QUEUE_FULL only while the queue is full", async () => {
    const pool = openPool(1, 2);
    const release = occupy(pool);
    const queued = [pool.run(makeJob(), {}), pool.run(makeJob(), {})];
    expect(pool.stats()).toEqual({ running: 1, queued: 2, finished: 0 });
    await expect(pool.run(makeJob(), {})).rejects.toMatchObject({ code: "QUEUE_FULL" });
    await Promise.all([release(), ...queued]);
    await pool.run(makeJob(), {});
    expect(pool.stats()).toEqual({ running: 0, queued: 0, finished: 4 });
  });

  test("with no queue, has room as soon as a job has settled", async () => {
    const pool = openPool(1, 0);
    for (let round = 0; round < 50; round++) {
      await pool.run(makeJob({ iterations: 1 }), {});
      const abort = new AbortController();
      const outcome = pool.run(endlessJob(), { signal: abort.signal });
      abort.abort();
      await expect(outcome).rejects.toMatchObject(aborted);
    }
  });

  test.runIf(isNative)(
    "counts a job's threads against its own, and lets none overtake it",
    async () => {
      const pool = openPool(3);
      const release = occupy(pool, 2);
      const waiting = [pool.run(makeJob({ threads: 2 }), {}), pool.run(makeJob(), {})];
      expect(pool.stats()).toEqual({ running: 1, queued: 2, finished: 0 });
      await Promise.all([release(), ...waiting]);
    },
  );

  test.runIf(isNative)(
    "lets the event loop turn between a job and the next that its caller sends",
    async () => {
      const pool = openPool(1);
      let outcome = pool.run(makeJob({}, 1), {});
      for (let round = 1; round <= 20; round++) {
        await outcome;
        let hasTurned = false;
        setImmediate(() => {
          hasTurned = true;
        });
        outcome = pool.run(makeJob({}, 1), {});
        while (pool.stats().finished === round);
        await outcome;
        expect(hasTurned).toBe(true);
      }
    },
  );

  test("drains on close, and then refuses", async () => {
    const pool = openPool(1);
    const outcomes = [1, 2, 3].map((seed) => pool.run(makeJob({ seed }), {}));
    const closed = pool.close();
    await expect(pool.run(makeJob(), {})).rejects.toMatchObject({ code: "CLOSED" });
    await closed;
    expect(pool.stats()).toEqual({ running: 0, queued: 0, finished: 3 });
    for (const outcome of await Promise.all(outcomes)) expectDelivered(makeJob(), outcome);
  });
});

describe("signal", () => {
  test("that has fired keeps the job out", async () => {
    const pool = openPool(1);
    const outcome = pool.run(makeJob(), { signal: AbortSignal.abort("why") });
    await expect(outcome).rejects.toMatchObject({ ...aborted, cause: "why" });
    expect(pool.stats().finished).toBe(0);
  });

  test("ends a running job", async () => {
    const abort = new AbortController();
    const hooks = { signal: abort.signal, onProgress: () => abort.abort() };
    await expect(openPool(1).run(endlessJob(), hooks)).rejects.toMatchObject(aborted);
  });

  test("takes a job out of the queue while another runs", async () => {
    const pool = openPool(1);
    const release = occupy(pool);
    const abort = new AbortController();
    const outcome = pool.run(makeJob(), { signal: abort.signal });
    abort.abort();
    expect(pool.stats()).toEqual({ running: 1, queued: 0, finished: 1 });
    await expect(outcome).rejects.toMatchObject(aborted);
    await release();
  });

  test("shared by many jobs has one listener, and none afterwards", async () => {
    const pool = openPool(2);
    const abort = new AbortController();
    const hooks = { signal: abort.signal };
    await pool.run(makeJob(), hooks);
    expect(getEventListeners(abort.signal, "abort")).toHaveLength(0);
    const outcomes = Array.from({ length: 30 }, () => pool.run(endlessJob(), hooks));
    expect(getEventListeners(abort.signal, "abort")).toHaveLength(1);
    abort.abort();
    await Promise.all(outcomes.map((outcome) => expect(outcome).rejects.toMatchObject(aborted)));
    expect(getEventListeners(abort.signal, "abort")).toHaveLength(0);
  });
});

describe("stopSignal", () => {
  test("gives a running job's best plan", async () => {
    const stop = new AbortController();
    const hooks = { stopSignal: stop.signal, onProgress: () => stop.abort() };
    const outcome = await openPool(1).run(endlessJob(), hooks);
    expect(outcome.stoppedBy).toBe("stopSignal");
    expectDelivered(endlessJob(), outcome);
  });

  test("gives queued jobs a plan while another still runs", async () => {
    const pool = openPool(1);
    const release = occupy(pool);
    const stop = new AbortController();
    const stopped = [stop.signal, stop.signal, AbortSignal.abort()].map((stopSignal) =>
      pool.run(endlessJob({ threads: 2 }), { stopSignal }),
    );
    stop.abort();
    for (const outcome of await Promise.all(stopped)) {
      expect(outcome.stoppedBy).toBe("stopSignal");
      expectDelivered(endlessJob(), outcome);
    }
    expect(pool.stats().running).toBe(1);
    await release();
  });
});

describe("onProgress", () => {
  test("is throttled, and reports a cost that never rises", async () => {
    const stop = new AbortController();
    const reports: Progress[] = [];
    const onProgress = (progress: Progress) => {
      if (reports.push(progress) === 3) stop.abort();
    };
    await openPool(1).run(endlessJob(), { stopSignal: stop.signal, onProgress });
    for (const index of [1, 2]) {
      expect(reports[index].cost).toBeLessThanOrEqual(reports[index - 1].cost);
      expect(reports[index].elapsedMs - reports[index - 1].elapsedMs).toBeGreaterThan(45);
    }
  });

  const failure = new Error("mine");
  const throwing = () => {
    throw failure;
  };
  test.each([
    ["throws", throwing],
    ["rejects", async () => throwing()],
  ])("that %s rejects its own job only", async (_, onProgress) => {
    const pool = openPool(2);
    const release = occupy(pool);
    await expect(pool.run(endlessJob(), { onProgress })).rejects.toBe(failure);
    expectDelivered(endlessJob(), await release());
  });

  test("runs in the asynchronous context of its caller", async () => {
    const pool = openPool(1);
    const storage = new AsyncLocalStorage();
    await storage.run("first", () => pool.run(makeJob(), {}));
    const onProgress = () => {
      throw storage.getStore();
    };
    await expect(storage.run("second", () => pool.run(endlessJob(), { onProgress }))).rejects.toBe(
      "second",
    );
  });
});
