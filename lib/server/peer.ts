import { SdvrpError } from "../model/error.js";

/** Awaits the import of optional peer dependencies. If one is missing, says what to install. */
export async function importPeers<T>(importing: Promise<T>, packages: string[]): Promise<T> {
  try {
    return await importing;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== "ERR_MODULE_NOT_FOUND" && code !== "MODULE_NOT_FOUND") throw cause;
    throw new SdvrpError(
      "UNSUPPORTED",
      `this needs ${packages.join(" and ")}, which sdvrp does not install. ` +
        `Run: npm install ${packages.join(" ")}`,
      { cause },
    );
  }
}
