// A whole planner in one page: read a sheet, solve in a Web Worker, show the report.
import { solve } from "sdvrp";
import { readOrders } from "sdvrp/io";
import sampleOrders from "../orders.csv";
import { byId } from "./elements.js";
import { addKind, fleetSheet, type Kind, setFleet } from "./fleet.js";
import { formatCost, showStatus, startChart } from "./progress.js";
import { clearResult, showResult } from "./result.js";

const SAMPLE_FLEET: Kind[] = [
  { Vehicle: "Van", Count: "3", Capacity: "40", Shift: "05:00-11:30", "Max trips": "3" },
  { Vehicle: "Truck", Capacity: "90", Shift: "05:00-11:30", "Cost per km": "1.8" },
];

const input = (id: string): HTMLInputElement => byId(id);

let ordersFile: File | undefined;
let search: AbortController | undefined;

async function planRoutes(stopSignal: AbortSignal): Promise<void> {
  const file = ordersFile;
  if (!file) throw new Error("Choose a file of orders first.");
  const timeLimitMs = 1000 * input("seconds").valueAsNumber;
  const onProgress = startChart();
  const orders = await readOrders(new Uint8Array(await file.arrayBuffer()), {
    vehicles: fleetSheet(),
    speed: input("speed").value.trim() || undefined,
  });
  const bestEffort = input("best-effort").checked;
  const plan = await solve(orders.problem, { timeLimitMs, bestEffort, stopSignal, onProgress });
  showResult(plan, orders, file.name);
  const ending = plan.stats.stoppedBy === "stopSignal" ? "Stopped" : "Done";
  showStatus(`${ending}. The cost is ${formatCost(plan.cost)}.`);
}

function setSearch(controller: AbortController | undefined): void {
  search = controller;
  byId<HTMLButtonElement>("plan").disabled = controller !== undefined;
  byId<HTMLButtonElement>("stop").disabled = controller === undefined;
}

async function onSubmit(event: Event): Promise<void> {
  event.preventDefault();
  const controller = new AbortController();
  setSearch(controller);
  clearResult();
  showStatus("Searching.");
  byId("error").textContent = "";
  try {
    await planRoutes(controller.signal);
  } catch (error) {
    showStatus("");
    byId("error").textContent = (error as Error).message;
  } finally {
    setSearch(undefined);
  }
}

function chooseOrders(file: File | undefined): void {
  if (!file) return;
  ordersFile = file;
  byId("file-name").textContent = file.name;
  // Or choosing the same file again, once it is mended, would not count as a change.
  input("file").value = "";
}

function chooseSample(): void {
  chooseOrders(new File([sampleOrders], "orders.csv"));
  setFleet(SAMPLE_FLEET);
  input("speed").value = "30km/h";
}

byId("unbuilt").remove();
addKind();
byId("form").addEventListener("submit", onSubmit);
byId("stop").addEventListener("click", () => search?.abort());
byId("sample").addEventListener("click", chooseSample);
byId("add-kind").addEventListener("click", () => addKind());
input("file").addEventListener("change", () => chooseOrders(input("file").files?.[0]));
// Anywhere on the page, since a drop that missed would make the browser leave it.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  event.preventDefault();
  chooseOrders(event.dataTransfer?.files[0]);
});
