import { promisify } from "node:util";
import { brotliCompress, constants, deflate, gzip } from "node:zlib";
import type { FastifyReply, FastifyRequest } from "fastify";
import { chooseOffer, readPreferences } from "./accept.js";
import type { Coding } from "./body.js";

/** A smaller answer travels in one packet anyway. */
const LEAST_BYTES = 1_400;

/** Brotli's default is for files that are packed once, and takes a hundred times as long. */
const QUICK_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } };

const PACKERS: Record<Coding, (payload: string | Buffer) => Promise<Buffer>> = {
  gzip: promisify(gzip),
  br: (payload) => promisify(brotliCompress)(payload, QUICK_BROTLI),
  deflate: promisify(deflate),
};

const OFFERS = [...(Object.keys(PACKERS) as Coding[]), "identity" as const];

/** An `onSend` hook. It packs off the event loop, and leaves streams and workbooks as they are. */
export async function compressAnswer(
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
): Promise<unknown> {
  if (typeof payload !== "string" && !Buffer.isBuffer(payload)) return payload;
  const isText = /^text\/|json|\+xml/.test(String(reply.getHeader("content-type")));
  if (!isText || payload.length < LEAST_BYTES || reply.hasHeader("content-encoding"))
    return payload;
  varyBy(reply, "accept-encoding");
  const preferences = readPreferences(request.headers["accept-encoding"]);
  const coding = chooseOffer(OFFERS, preferences, (offer, { name }) =>
    name === offer ? 2 : Number(name === "*"),
  );
  if (coding === undefined || coding === "identity") return payload;
  reply.header("content-encoding", coding).removeHeader("content-length");
  return PACKERS[coding](payload);
}

/** Adds to what a host's hook may have put there. */
export function varyBy(reply: FastifyReply, header: string): void {
  reply.header("vary", [reply.getHeader("vary") ?? [], header].flat().join(", "));
}
