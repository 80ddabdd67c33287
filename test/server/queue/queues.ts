import { randomUUID } from "node:crypto";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { createClient, createWorker } from "../../../lib/server/bullmq.js";
import { until } from "../fixtures.js";
import { startRedis, startWorker } from "../processes.js";

export function closedAfter(resource) {
  onTestFinished(() => resource.close());
  return resource;
}

export function stoppedAfter(started) {
  onTestFinished(() => started.stop());
  return started;
}

/** Starts a Redis for the suite. Gives the function that makes a test's own queue on it. */
export function useRedis() {
  let server: Awaited<ReturnType<typeof startRedis>>;
  beforeAll(async () => {
    server = await startRedis();
  });
  afterAll(() => server.stop());
  return () => queueOn(server.url);
}

export async function queueOn(url, queue = randomUUID()) {
  const where = { connection: url, queue };
  const raw = closedAfter(new Queue(queue, { connection: { url } }));
  const redis = new Redis(url);
  onTestFinished(() => redis.disconnect());
  const connect = async (options = {}) => closedAfter(await createClient({ ...where, ...options }));
  const flags = ["--redis", url, "--queue", queue, "--threads", "1"];
  return {
    where,
    raw,
    redis,
    connect,
    client: await connect(),
    work: async (caps = {}) => closedAfter(await createWorker({ ...where, threads: 1, ...caps })),
    spawn: async (...more) => stoppedAfter(await startWorker([...flags, ...more])),
    hasActive: (count) => until(async () => expect(await raw.getActiveCount()).toBe(count)),
    isGone: (id) => until(async () => expect(await raw.getJob(id)).toBeUndefined()),
  };
}
