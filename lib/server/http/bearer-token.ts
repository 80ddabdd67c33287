import { createHash, timingSafeEqual } from "node:crypto";
import type { onRequestHookHandler } from "fastify";
import { SdvrpError } from "../../model/error.js";
import { sendError } from "./errors.js";

/** A hook that answers 401 unless the request bears `token`. */
export function requireToken(token: string): onRequestHookHandler {
  if (!/^[\x21-\x7e]+$/.test(token)) {
    throw new SdvrpError(
      "INVALID_OPTIONS",
      "token must be one or more visible ASCII characters, with no spaces",
    );
  }
  const expected = digest(token);
  return (request, reply, done) => {
    const given = /^bearer +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1] ?? "";
    if (timingSafeEqual(digest(given), expected)) return done();
    sendError(reply, {
      code: "UNAUTHORIZED",
      message: "send this server's token in the header Authorization: Bearer TOKEN",
    });
  };
}

/** Digests are of one length, so comparing them takes the same time for any guess. */
function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}
