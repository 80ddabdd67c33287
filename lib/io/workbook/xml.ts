import { Parser } from "saxen";
import { decodeMarked } from "../text.js";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefixes, which differ from one program to the next. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

const ENTITIES: Attributes = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function walkXml(bytes: Uint8Array | undefined, visitor: XmlVisitor): void {
  if (bytes === undefined) return;
  let current: () => Attributes | false;
  const attributes = (): Attributes => current() || {};
  const parser = new Parser();
  parser.on("openTag", (name, getAttributes) => {
    current = getAttributes;
    visitor.open?.(withoutPrefix(name), attributes);
  });
  parser.on("closeTag", (name) => visitor.close?.(withoutPrefix(name)));
  parser.on("text", (text) => visitor.text?.(decodeEntities(text)));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.parse(decodeMarked(bytes));
}

/** The attributes of each element of this name, or of each such child of `parent`. */
export function findElements(
  bytes: Uint8Array | undefined,
  element: string,
  parent?: string,
): Attributes[] {
  const found: Attributes[] = [];
  const path: string[] = [];
  walkXml(bytes, {
    open(name, attributes) {
      if (name === element && (parent === undefined || path.at(-1) === parent)) {
        const entries = Object.entries(attributes());
        found.push(
          Object.fromEntries(
            entries.map(([key, value = ""]) => [withoutPrefix(key), decodeEntities(value)]),
          ),
        );
      }
      path.push(name);
    },
    close: () => path.pop(),
  });
  return found;
}

function withoutPrefix(name: string): string {
  return name.length < 3 ? name : name.slice(name.indexOf(":") + 1);
}

/** saxen's own decoder breaks characters beyond 16 bits. */
function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(x[\da-f]+|\d+)|(amp|lt|gt|quot|apos));/gi, (entity, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[name] ?? entity),
  );
}
