// The part of saxen that we use. It ships no types.
declare module "saxen" {
  export class Parser {
    on(
      event: "openTag",
      listener: (name: string, attributes: () => Record<string, string> | false) => void,
    ): this;
    on(event: "closeTag" | "text" | "cdata", listener: (value: string) => void): this;
    /** Throws if the text is not well formed. */
    parse(xml: string): void;
  }
}
