/** What a driver needs to know of a place, and the solver does not. */
export interface Contact {
  /** Shown in place of the id. */
  name?: string;
  address?: string;
  phone?: string;
  notes?: string;
}

/** What travels beside a problem, from its file to the outputs. */
export interface Details {
  /** By id. */
  customers?: Readonly<Record<string, Contact>>;
  /** By id. A problem's lone `depot` is under `"depot"`. */
  depots?: Readonly<Record<string, Contact>>;
  /** What a dispatcher should look into. The report shows these. */
  warnings?: readonly string[];
  /** Of the problem's distances, where a matrix gives them. */
  distanceUnit?: "km" | "m" | "mi";
}

export const CONTACT_FIELDS = ["name", "address", "phone", "notes"] as const;
