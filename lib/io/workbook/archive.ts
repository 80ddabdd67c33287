import { Unzip, UnzipInflate } from "fflate";
import { checkBytes } from "../limits.js";
import { joinBytes } from "../source.js";

/** Deflate packs at most 1,032 to 1, so one step unpacks no more than 34 MB past the limit. */
const UNPACK_STEP = 32 * 1024;

/** Part names differ in case and in slashes from the links to them. */
export function partName(path: string): string {
  const segments: string[] = [];
  for (const segment of path.toLowerCase().split(/[/\\]/)) {
    if (segment === "..") segments.pop();
    else if (segment !== "" && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

/** The XML parts of a zip archive. Counts the bytes that really come out, whatever sizes it states. */
export function unpack(bytes: Uint8Array): Map<string, Uint8Array> {
  const parts = new Map<string, Uint8Array>();
  let size = 0;
  let open = 0;
  const archive = new Unzip((file) => {
    if (!/\.(?:xml|rels)$/i.test(file.name)) return;
    const chunks: Uint8Array[] = [];
    file.ondata = (error, chunk, isLast) => {
      if (error) throw error;
      size += chunk.length;
      checkBytes(size, "the workbook unpacks to");
      chunks.push(chunk);
      if (!isLast) return;
      parts.set(partName(file.name), joinBytes(chunks.splice(0)));
      open--;
    };
    open++;
    file.start();
  });
  archive.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += UNPACK_STEP) {
    archive.push(bytes.subarray(at, at + UNPACK_STEP), at + UNPACK_STEP >= bytes.length);
  }
  if (open > 0) throw new Error("it is cut short");
  return parts;
}
