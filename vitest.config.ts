import { configDefaults, defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    // Those pack and install the package; `npm run test:package` runs them.
    exclude: [...configDefaults.exclude, "test/package/**"],
    // Only to end a hang: tests must pass on a loaded machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
