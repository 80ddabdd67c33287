import { seededRandom } from "../problems.js";

/** Seeded draws. Unlike an arbitrary of fast-check, a later draw may depend on an earlier one. */
export class Dice {
  private readonly random: () => number;

  constructor(seed: number) {
    // Neighbouring seeds would start alike.
    const mixed = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d);
    this.random = seededRandom(Math.imul(mixed ^ (mixed >>> 12), 0x297a2d39));
  }

  whole(least: number, most: number): number {
    return least + Math.floor(this.random() * (most - least + 1));
  }

  chance(share: number): boolean {
    return this.random() < share;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)];
  }

  maybe<Value>(share: number, draw: () => Value): Value | undefined {
    return this.chance(share) ? draw() : undefined;
  }

  list<Item>(length: number, draw: (index: number) => Item): Item[] {
    return Array.from({ length }, (_, index) => draw(index));
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const keys = items.map((item) => ({ item, key: this.random() }));
    return keys.sort((a, b) => a.key - b.key).map(({ item }) => item);
  }
}
