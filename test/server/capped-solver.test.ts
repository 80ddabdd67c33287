import { expect, onTestFinished, test, vi } from "vitest";
import { CappedSolver } from "../../lib/server/capped-solver.js";
import { busy } from "./fixtures.js";

test.each([1, 2])(
  "the time cap leaves out the wait behind a solve of %i threads",
  async (threads) => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    onTestFinished(() => vi.useRealTimers());
    const caps = {
      threads,
      maxThreads: threads,
      maxTimeMs: 1000,
      maxCustomers: 999,
      maxTruckloads: 999,
    };
    const solver = new CappedSolver(caps, 1);
    const first = solver.solve({ problem: busy, options: { iterations: 1e15, threads } });
    const second = solver.solve({ problem: busy, options: { iterations: 300 } });
    vi.advanceTimersByTime(1000);
    expect((await first).stats.stoppedBy).toBe("timeLimit");
    expect((await second).stats.stoppedBy).toBe("iterations");
    expect(vi.getTimerCount()).toBe(0);
    await solver.close();
  },
);
