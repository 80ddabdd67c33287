import { describe, expect, test } from "vitest";
import { runJob } from "../../lib/native/index.js";
import { endlessJob, expectDelivered, makeJob } from "./jobs.js";

describe("runJob", () => {
  test.each([0, 1, 30])("delivers to %i customers", (customers) => {
    const job = makeJob({}, customers);
    expectDelivered(job, runJob(job, {}));
  });

  test("throws for a signal that has fired", () => {
    expect(() => runJob(endlessJob(), { signal: AbortSignal.abort("why") })).toThrow(
      expect.objectContaining({ name: "AbortError", code: "ABORT_ERR", cause: "why" }),
    );
  });

  test("gives the first plan for a stop signal that has fired", () => {
    const outcome = runJob(endlessJob(), { stopSignal: AbortSignal.abort() });
    expect(outcome.stoppedBy).toBe("stopSignal");
    expectDelivered(endlessJob(), outcome);
  });

  describe.each([1, 2])("on %i threads", (threads) => {
    const job = endlessJob({ threads });

    test("lets onProgress stop it", () => {
      const stop = new AbortController();
      const outcome = runJob(job, { stopSignal: stop.signal, onProgress: () => stop.abort() });
      expect(outcome.stoppedBy).toBe("stopSignal");
      expectDelivered(job, outcome);
    });

    test("lets onProgress abort it", () => {
      const abort = new AbortController();
      expect(() => runJob(job, { signal: abort.signal, onProgress: () => abort.abort() })).toThrow(
        expect.objectContaining({ name: "AbortError" }),
      );
    });

    test.each([new RangeError("mine"), "text", undefined])("passes on a thrown %s", (thrown) => {
      const onProgress = () => {
        throw thrown;
      };
      expect.assertions(1);
      try {
        runJob(job, { onProgress });
      } catch (error) {
        expect(error).toBe(thrown);
      }
    });
  });
});
