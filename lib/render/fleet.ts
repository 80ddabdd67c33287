import type { RouteLike } from "../model/plan.js";
import type { ProblemInput, Vehicle, VehicleId } from "../model/problem.js";

/** The kinds of vehicle of a problem, and what people call each vehicle. */
export class Fleet {
  private readonly kinds: ReadonlyMap<string, Vehicle>;

  constructor({ vehicles = [] }: ProblemInput) {
    this.kinds = new Map(vehicles.map((kind, index) => [String(kind.id ?? index + 1), kind]));
  }

  kindOf(vehicle: VehicleId | undefined): Vehicle | undefined {
    return vehicle === undefined ? undefined : this.kinds.get(String(vehicle));
  }

  /** By kind, as the problem lists them, and then by number. */
  sort<Day extends { vehicle: VehicleId; vehicleNumber: number }>(days: Day[]): Day[] {
    const ranks = new Map([...this.kinds.keys()].map((id, rank) => [id, rank]));
    const rankOf = ({ vehicle }: Day): number => ranks.get(String(vehicle)) ?? 0;
    return days.sort((a, b) => rankOf(a) - rankOf(b) || a.vehicleNumber - b.vehicleNumber);
  }

  /** The same for all trips of one vehicle. `index` is the route's, in its plan. */
  keyOf({ vehicle, vehicleNumber = 1 }: RouteLike, index: number): string {
    if (this.kinds.size === 0 || vehicle === undefined) return String(index);
    return `${vehicleNumber} ${vehicle}`;
  }

  /** As in "van 2", "truck", "vehicle 7" or, without a fleet, "route 3". */
  nameOf({ vehicle, vehicleNumber = 1 }: RouteLike, index: number): string {
    if (this.kinds.size === 0 || vehicle === undefined) return `route ${index + 1}`;
    const kind = this.kindOf(vehicle);
    if (kind && kind.id === undefined && this.kinds.size === 1) return `vehicle ${vehicleNumber}`;
    const name = /^\d+$/.test(String(vehicle)) ? `vehicle ${vehicle}` : String(vehicle);
    const { count = 1 } = kind ?? {};
    if (count === 1 && vehicleNumber === 1) return name;
    return `${name} ${/\d$/.test(name) ? "no. " : ""}${vehicleNumber}`;
  }
}
