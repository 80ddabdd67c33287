// Solomon's problems with time windows: a name, the fleet, and then a row for each node.

import { MAX_CUSTOMERS } from "../model/limits.js";
import type { Customer } from "../model/problem.js";
import type { Draft } from "./draft.js";
import { parseError, unsupported } from "./errors.js";
import { checkCount } from "./limits.js";
import { isAmount, isWhole, Scanner } from "./scanner.js";
import { lineAt } from "./text.js";

const HEADER = /^[ \t]*CUST[ \t]+NO\.[ \t]+XCOORD.{0,80}READY[ \t]+TIME.*/im;
const FLEET_HEADER = /^[ \t]*NUMBER[ \t]+CAPACITY[ \t]*$/im;

interface Node {
  x: number;
  y: number;
  demand: number;
  window: [number, number];
  serviceTime: number;
}

export function isSolomon(text: string): boolean {
  return HEADER.test(text);
}

/** Distances are cut to one decimal, as in the published optima. The first row is the depot. */
export function parseSolomon(text: string): Draft {
  const header = HEADER.exec(text) as RegExpExecArray;
  const fleet = readFleet(text.slice(0, header.index));
  const [depot, ...others] = readNodes(new Scanner(text, header.index + header[0].length));
  if (depot.demand > 0) throw parseError(`the depot has a demand of ${depot.demand}`);
  if (depot.serviceTime > 0) throw unsupported("the depot has a service time", "loading times");
  const customers = others.map(
    ({ window, serviceTime, ...order }): Customer => ({
      ...order,
      ...(serviceTime > 0 && { serviceTime }),
      timeWindows: [window],
    }),
  );
  return {
    depot: { x: depot.x, y: depot.y },
    customers,
    ...fleet,
    distance: "truncated",
    vehicles: [{ shift: depot.window, count: Infinity }],
  };
}

/** Some copies leave the fleet out, and some put each number after its title. */
function readFleet(head: string): Partial<Draft> {
  const titles = FLEET_HEADER.exec(head);
  const after = (title: RegExp): Scanner | undefined => {
    const match = title.exec(head);
    return match ? new Scanner(head, match.index + match[0].length) : undefined;
  };
  const counts = after(titles ? FLEET_HEADER : /\bVEHICLE[ \t]+NUMBER\b[ \t:]*/i);
  const maxVehicles = counts?.number(() => "the number of vehicles", isWhole);
  const loads = titles ? counts : after(/\bCAPACITY\b[ \t:]*/i);
  const capacity = loads?.number(() => "the capacity", isAmount);
  const unread = counts ? -1 : head.search(/^[ \t]*VEHICLE\b/im);
  if (unread >= 0) {
    throw parseError(`line ${lineAt(head, unread)}: expected NUMBER and CAPACITY under VEHICLE`);
  }
  return { ...(capacity !== undefined && { capacity }), ...(maxVehicles && { maxVehicles }) };
}

/** Rows count up from 0 or 1, which shows a row that is missing, or a number too few in one. */
function readNodes(scanner: Scanner): Node[] {
  const nodes: Node[] = [];
  const first = scanner.word === "1" ? 1 : 0;
  do {
    checkCount("the file has at least", nodes.length, "customers", MAX_CUSTOMERS);
    const id = first + nodes.length;
    scanner.number(
      () => `the row of node ${id}`,
      (number) => number === id && scanner.startsLine,
    );
    const read = (field: string, accepts?: (value: number) => boolean): number =>
      scanner.number(() => `${field} of node ${id}`, accepts);
    nodes.push({
      x: read("x"),
      y: read("y"),
      demand: read("the demand", isAmount),
      window: [read("the ready time", isAmount), read("the due date", isAmount)],
      serviceTime: read("the service time", isAmount),
    });
  } while (scanner.word !== undefined);
  return nodes;
}
