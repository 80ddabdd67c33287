import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { SdvrpError } from "../model/error.js";
import { badValue } from "../model/fields.js";
import { describeSystemError, parseError } from "./errors.js";
import { checkBytes } from "./limits.js";

/** A path, a `file:` URL, a file's bytes, or a stream of them such as `process.stdin`. */
export type Source = string | URL | Uint8Array | AsyncIterable<Uint8Array | string>;

/** Gives a source's bytes to `parse`. Messages about a file start with its path. */
export async function readSource<T>(
  source: Source,
  parse: (bytes: Uint8Array) => T | Promise<T>,
): Promise<T> {
  try {
    return await parse(await readBytes(source));
  } catch (error) {
    if (!isPath(source) || !(error instanceof SdvrpError)) throw error;
    throw new SdvrpError(error.code, `${source}: ${error.message}`, { cause: error.cause });
  }
}

function isPath(source: Source): source is string | URL {
  return typeof source === "string" || source instanceof URL;
}

async function readBytes(source: Source): Promise<Uint8Array> {
  if (source instanceof Uint8Array) {
    checkBytes(source.length);
    return source;
  }
  if (!isPath(source) && typeof source?.[Symbol.asyncIterator] !== "function") {
    throw badValue("INVALID_OPTIONS", "source", "a path, a URL, bytes or a stream", source);
  }
  try {
    if (!isPath(source)) return await collect(source);
    checkBytes((await stat(source)).size);
    return await collect(createReadStream(source));
  } catch (error) {
    if (error instanceof SdvrpError) throw error;
    throw parseError(`cannot be read: ${describeSystemError(error)}`, error);
  }
}

/** Counts as it goes, because a pipe has no size to ask for. */
async function collect(stream: AsyncIterable<Uint8Array | string>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    size += bytes.length;
    checkBytes(size);
    chunks.push(bytes);
  }
  return Buffer.concat(chunks);
}
