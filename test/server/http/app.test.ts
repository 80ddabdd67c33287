import { expect, onTestFinished, test, vi } from "vitest";
import { CappedSolver } from "../../../lib/server/capped-solver.js";
import { createApp } from "../../../lib/server/http/app.js";
import { checkPlan } from "../../support/check.js";
import { small } from "../fixtures.js";

test("a failure of the server is a 500 whose cause goes only to the log", async () => {
  const app = await createApp({ threads: 1 });
  onTestFinished(() => app.close());
  const log = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  vi.spyOn(CappedSolver.prototype, "solve").mockRejectedValueOnce(new Error("out of memory"));
  onTestFinished(() => void vi.restoreAllMocks());
  const post = () => app.inject({ method: "POST", url: "/solve", body: { problem: small } });

  const failed = await post();
  expect([failed.statusCode, failed.json().code]).toEqual([500, "INTERNAL"]);
  expect(failed.body).not.toContain("out of memory");
  expect(log).toHaveBeenCalledWith(expect.stringContaining("out of memory"));
  expect((await app.inject("/metrics")).body).toContain('{route="solve",status="500"} 1');
  checkPlan(small, (await post()).json());
});
