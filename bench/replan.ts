// Planning a day that has begun. See `npx tsx bench/replan.ts --help`.
import { BALANCE } from "./replan/balance.js";
import { FEW_CHANGES, RUSH_ORDER, WARM_START } from "./replan/changes.js";
import { runScenarios } from "./support/scenario.js";

await runScenarios("Measures planning again after changes, and checks every plan.", {
  warm: WARM_START,
  changes: FEW_CHANGES,
  rush: RUSH_ORDER,
  balance: BALANCE,
});
