import { POSITIVE_QUANTITY } from "../../model/declared/values.js";
import type { Vehicle } from "../../model/problem.js";
import { unexpected } from "../errors.js";
import type { Loads } from "../orders/loads.js";
import type { Body } from "../table/body.js";
import { Quantities, roundQuantity } from "../table/quantities.js";
import { type Measure, measureCalled, ratioOf } from "../units/measures.js";
import { isNoLimit, isNothing } from "../units/values.js";
import type { FleetField } from "./titles.js";

const PLAIN_CAPACITY =
  /^(?:max\w*?)?(?:vehicle|truck|fahrzeug|lade|laad)?(?:cap|capac\w{3,5}|kapazitae?t|load|ladung|charge|carga|carico|lading)(?:max\w*|vehic\w+|veic\w+|charge|carga|carico)?$/;

/** The columns that say what vehicles carry. */
export class Capacities {
  /** The capacities that state their measure, by its name. */
  readonly measured = new Map<string, Quantities>();
  readonly plain: Quantities | undefined;
  private readonly body: Body<FleetField>;

  constructor(body: Body<FleetField>) {
    this.body = body;
    this.plain = this.takeColumns();
  }

  /** The capacity that the demand fills. */
  chooseMain(loads: Loads | undefined): Quantities | undefined {
    const { demand, extras } = loads ?? {};
    const measured = [...this.measured];
    const kind = demand?.measure?.kind;
    const own = measured.find(
      ([name]) => name === kind || (demand && extras?.get(name)?.column === demand.column),
    );
    if (own ?? this.plain) return own?.[1] ?? this.plain;
    const free = measured.filter(([name]) => !extras?.has(name)).map(([, capacity]) => capacity);
    if (kind !== undefined || free.length <= 1) return kind === undefined ? free.at(0) : undefined;
    throw this.body.explainRivals(
      "capacity",
      free.map(({ column }) => column),
    );
  }

  read(
    vehicle: Vehicle,
    row: number,
    main: Quantities | undefined,
    measure: Measure | undefined,
  ): void {
    if (main && !isNothing(main.column.cell(row))) {
      const capacity = roundQuantity(main.read(row) * ratioOf(main.measure, measure), () => {});
      if (!POSITIVE_QUANTITY.accepts(capacity)) {
        throw unexpected(main.column.where(row), "a capacity above 0", main.column.text(row));
      }
      vehicle.capacity = capacity;
    }
    for (const [name, extra] of this.measured) {
      if (extra === main) continue;
      const cell = extra.column.cell(row);
      const limit =
        isNothing(cell) || isNoLimit(cell)
          ? null
          : extra.read(row) * ratioOf(extra.measure, measureCalled(name));
      vehicle.extraCapacity = { ...vehicle.extraCapacity, [name]: limit };
    }
  }

  private takeColumns(): Quantities | undefined {
    let plain: Quantities | undefined;
    for (const column of this.body.candidates("capacity")) {
      const capacity = new Quantities(column);
      const isPlain =
        this.body.isChosen(column) ||
        (!capacity.measure && PLAIN_CAPACITY.test(column.title.plain));
      const name =
        capacity.measure?.kind ??
        column.title.words.filter((word) => !PLAIN_CAPACITY.test(word) && word !== "max").join(" ");
      const rival = isPlain ? plain : this.measured.get(name);
      if (rival && this.body.isChosen(rival.column)) continue;
      if (rival) throw this.body.explainRivals("capacity", [rival.column, column]);
      if (isPlain) plain = capacity;
      else this.measured.set(name, capacity);
      this.body.use(column, isPlain ? "capacity" : `capacity in ${name}`);
    }
    return plain;
  }
}
