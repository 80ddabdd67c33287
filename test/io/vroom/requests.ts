import { readOrders } from "../../../lib/io/index.js";

export function read(request, options) {
  return readOrders(new TextEncoder().encode(JSON.stringify(request)), options);
}
