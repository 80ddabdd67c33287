// Loads `sdvrp serve` on loopback. Exits with 1 unless each request gets a valid plan or a 503.
//   npx tsx bench/server.ts [--seconds 10] [--threads 1] [--solve-ms 50] [--customers 200]
// That offers ten times the requests that it can solve.
//   npx tsx bench/server.ts large [--seconds 10] [--places 2000] [--posters 2] [--gzip] [--build DIR]
// That times small solves, first alone and then while others post large matrices.
import { parseArgs } from "node:util";
import { postLargeBodies } from "./server/large-bodies.js";
import { overload } from "./server/overload.js";
import { runCommand, wholeNumber } from "./support/command.js";

await runCommand(async () => {
  const { values, positionals } = parseArgs({
    options: {
      seconds: { type: "string", default: "10" },
      threads: { type: "string" },
      "solve-ms": { type: "string", default: "50" },
      customers: { type: "string", default: "200" },
      places: { type: "string", default: "2000" },
      posters: { type: "string", default: "2" },
      gzip: { type: "boolean", default: false },
      build: { type: "string" },
    },
    allowPositionals: true,
  });
  const [kind = "overload"] = positionals;
  if (kind !== "overload" && kind !== "large") throw new Error(`there is no benchmark "${kind}"`);
  const common = {
    seconds: wholeNumber("seconds", values.seconds),
    threads: wholeNumber("threads", values.threads ?? (kind === "large" ? "2" : "1")),
    timeLimitMs: wholeNumber("solve-ms", values["solve-ms"]),
  };
  if (kind === "overload") {
    return overload({ ...common, customers: wholeNumber("customers", values.customers) });
  }
  await postLargeBodies({
    ...common,
    places: wholeNumber("places", values.places),
    posters: wholeNumber("posters", values.posters),
    isPacked: values.gzip,
    build: values.build,
  });
});
