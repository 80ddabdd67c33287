import type { Progress } from "sdvrp";
import { byId } from "./elements.js";

const line = byId<SVGSVGElement>("chart").querySelector("polyline");
const { width, height } = byId<SVGSVGElement>("chart").viewBox.baseVal;

export function showStatus(text: string): void {
  byId("status").textContent = text;
}

export function formatCost(cost: number): string {
  return cost.toLocaleString("en", { maximumFractionDigits: 2 });
}

/** Gives the `onProgress` that draws the cost as it falls. */
export function startChart(): (progress: Progress) => void {
  const reports: Progress[] = [];
  line?.removeAttribute("points");
  return (progress) => {
    // A level stretch needs only its ends.
    if (reports.at(-2)?.cost === progress.cost) reports.pop();
    reports.push(progress);
    const costs = reports.map(({ cost }) => cost);
    const [least, most] = [Math.min(...costs), Math.max(...costs)];
    const points = reports.map(({ cost, elapsedMs }) => [
      (width * elapsedMs) / (progress.elapsedMs || 1),
      height * (most === least ? 0.5 : (most - cost) / (most - least)),
    ]);
    line?.setAttribute("points", points.join(" "));
    showStatus(
      `Searching. The cost has gone from ${formatCost(costs[0])} to ${formatCost(progress.cost)}.`,
    );
  };
}
