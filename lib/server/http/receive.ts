import { finished, type Readable } from "node:stream";
import { bodyTooLarge, SMALL_BODY_BYTES } from "./body.js";

/**
 * The bytes of an upload, of `length` if that is known. Each chunk is copied to its place as it
 * comes: joining them at the end, as Fastify does, holds the event loop for 1 ms a megabyte.
 */
export function receive(
  upload: Readable,
  length: number | undefined,
  maxBodyBytes: number,
): Promise<Buffer> {
  const most = length ?? maxBodyBytes;
  if (most > maxBodyBytes) return Promise.reject(bodyTooLarge(maxBodyBytes));
  let room = Buffer.allocUnsafe(Math.min(most, SMALL_BODY_BYTES));
  let filled = 0;
  return new Promise((resolve, reject) => {
    function take(chunk: Buffer | string): void {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      if (filled + bytes.length > most) {
        // The upload is left open, so that its client can hear the refusal.
        upload.off("data", take);
        reject(bodyTooLarge(maxBodyBytes));
        return;
      }
      if (filled + bytes.length > room.length) {
        // The system gives memory only to the part that is written.
        const start = room;
        room = Buffer.allocUnsafeSlow(most);
        room.set(start);
      }
      room.set(bytes, filled);
      filled += bytes.length;
    }
    finished(upload.on("data", take).resume(), (error) => {
      upload.off("data", take);
      // As Fastify marks it, so that a host's handler does not take it for its own fault.
      if (error) reject(Object.assign(error, { statusCode: 400 }));
      else resolve(room.subarray(0, filled));
    });
  });
}
