// Commands that are a list of named measurements.
import { parseArgs } from "node:util";
import { runCommand, wholeNumber } from "./command.js";
import { warmUp } from "./measure.js";
import { formatTable } from "./table.js";

export interface Setting {
  /** The folder of public data. Without it, the rows that need it are left out. */
  data: string | undefined;
  seeds: number[];
}

export interface Scenario {
  title: string;
  header: string[];
  measure(setting: Setting): string[][] | Promise<string[][]>;
}

/** Prints a table for each scenario that the command line names, or for all. */
export function runScenarios(summary: string, scenarios: Record<string, Scenario>): Promise<void> {
  return runCommand(async () => {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        help: { type: "boolean" },
        data: { type: "string" },
        seeds: { type: "string", default: "1,2,3" },
      },
    });
    const known = Object.keys(scenarios);
    if (values.help) {
      const lines = known.map((name) => `  ${name.padEnd(10)} ${scenarios[name].title}`);
      const usage = "Arguments: [NAME]... [--seeds 1,2,3] [--data FOLDER, by default SDVRP_DATA]";
      return console.log([summary, "", usage, "", ...lines].join("\n"));
    }
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown) throw new Error(`expected one of ${known.join(", ")}, got "${unknown}"`);
    const setting = {
      data: values.data ?? process.env.SDVRP_DATA,
      seeds: values.seeds.split(",").map((seed) => wholeNumber("--seeds", seed)),
    };
    warmUp();
    for (const name of positionals.length > 0 ? positionals : known) {
      const { title, header, measure } = scenarios[name];
      console.log(`## ${title}\n\n${formatTable(header, await measure(setting))}\n`);
    }
  });
}
