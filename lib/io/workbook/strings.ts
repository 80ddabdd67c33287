import { walkXml } from "./xml.js";

/** Gathers a string that may come in runs of different fonts, without the guides to its sound. */
export class RichText {
  private value = "";
  private isInText = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === "rPh") this.isInGuide = true;
    if (name === "t") this.isInText = !this.isInGuide;
  }

  close(name: string): void {
    if (name === "rPh") this.isInGuide = false;
    if (name === "t") this.isInText = false;
  }

  text(text: string): void {
    if (this.isInText) this.value += text;
  }

  take(): string {
    const text = this.value && cleanText(this.value);
    this.value = "";
    return text;
  }
}

/** A workbook writes a control character as in _x000D_. */
export function cleanText(text: string): string {
  if (!/_x|\r/.test(text)) return text.trim();
  return text
    .replace(/_x([\dA-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/\r\n?/g, "\n")
    .trim();
}

export function readSharedStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const string = new RichText();
  walkXml(xml, {
    open: (name) => string.open(name),
    text: (text) => string.text(text),
    close(name) {
      if (name === "si") strings.push(string.take());
      else string.close(name);
    },
  });
  return strings;
}
