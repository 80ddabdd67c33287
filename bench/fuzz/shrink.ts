// Makes a failing case smaller, while it fails in the same way.

type Json = Record<string, unknown>;

/** Taking a part of these away would give a problem that is malformed, not smaller. */
const INDIVISIBLE = new Set(["matrix", "durations", "shift", "depot", "depots", "stops"]);
const NEEDED = new Set([
  "problem",
  "vehicles",
  "options",
  "isTiny",
  "seed",
  "iterations",
  "routes",
  "stops",
]);
const NEEDED_IN_PLANS = /^(customer|quantity|vehicle|vehicleNumber|trip|depot|\w+Time)$/;

export function shrink<Case extends object>(given: Case, stillFails: (one: Case) => boolean): Case {
  const root = structuredClone(given);
  const fails = (): boolean => stillFails(root);
  for (let isSmaller = true; isSmaller; ) isSmaller = prune(root, fails, false);
  return root;
}

/** Gives whether anything could go. */
function prune(node: unknown, fails: () => boolean, isInPlan: boolean): boolean {
  if (typeof node !== "object" || node === null) return false;
  return Array.isArray(node)
    ? pruneList(node, fails, isInPlan)
    : pruneFields(node as Json, fails, isInPlan);
}

function pruneList(list: unknown[], fails: () => boolean, isInPlan: boolean): boolean {
  let isSmaller = false;
  for (let index = list.length - 1; index >= 0; index--) {
    const [item] = list.splice(index, 1);
    const canGo = fails();
    if (!canGo) list.splice(index, 0, item);
    if (canGo || prune(item, fails, isInPlan)) isSmaller = true;
  }
  return isSmaller;
}

function pruneFields(fields: Json, fails: () => boolean, isInPlan: boolean): boolean {
  let isSmaller = false;
  for (const [name, value] of Object.entries(fields)) {
    const isNeeded = NEEDED.has(name) || (isInPlan && NEEDED_IN_PLANS.test(name));
    fields[name] = undefined;
    if (value === undefined || (!isNeeded && fails())) {
      isSmaller ||= value !== undefined;
      continue;
    }
    fields[name] = value;
    if (INDIVISIBLE.has(name)) continue;
    if (prune(value, fails, isInPlan || name === "initial" || name === "plan")) isSmaller = true;
  }
  return isSmaller;
}
