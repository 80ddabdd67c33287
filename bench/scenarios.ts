// What generated days show that the public ones cannot. See `npx tsx bench/scenarios.ts --help`.
import { EVENT_LOOP } from "./scenarios/event-loop.js";
import { RATES, TIGHT_FLEET } from "./scenarios/fleets.js";
import { LARGE } from "./scenarios/large.js";
import { GROCERY_DAY, SHARING, SOLOMON } from "./scenarios/windows.js";
import { runScenarios } from "./support/scenario.js";

await runScenarios("Measures delivery days of many kinds and sizes, and checks every plan.", {
  solomon: SOLOMON,
  sharing: SHARING,
  grocery: GROCERY_DAY,
  tight: TIGHT_FLEET,
  rates: RATES,
  large: LARGE,
  loop: EVENT_LOOP,
});
