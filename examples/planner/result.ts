import type { Plan } from "sdvrp";
import { formatPlan, type Orders } from "sdvrp/io";
import { byId, create } from "./elements.js";

const downloads = byId("downloads");

export function clearResult(): void {
  byId("result").hidden = true;
  for (const link of downloads.querySelectorAll("a")) URL.revokeObjectURL(link.href);
  downloads.replaceChildren();
}

export function showResult(plan: Plan, { problem, details }: Orders, fileName: string): void {
  const options = { title: `Delivery plan for ${fileName}`, details };
  const report = formatPlan(plan, problem, "html", options);
  byId<HTMLIFrameElement>("report").srcdoc = report;
  offer("Save the report", "plan.html", report);
  offer("Save the drivers' pages", "drivers.html", formatPlan(plan, problem, "drivers", options));
  offer("Save as a workbook", "plan.xlsx", formatPlan(plan, problem, "xlsx", options).slice());
  byId("result").hidden = false;
}

function offer(textContent: string, download: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  downloads.append(create("a", { textContent, download, href }));
}
