import { configDefaults, defineConfig } from "vitest/config";

// Time limits here only end a hang: tests must pass on a loaded machine.
export default defineConfig(({ mode }) => ({
  test:
    mode === "package"
      ? {
          include: ["test/package/*.test.ts"],
          globalSetup: "test/package/pack.ts",
          testTimeout: 900_000,
          hookTimeout: 900_000,
        }
      : {
          include: ["test/**/*.test.ts"],
          exclude: [...configDefaults.exclude, "test/package/**"],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
}));
