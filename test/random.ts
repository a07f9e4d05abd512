// Seeded choices for the generators of random programs.

export class Random {
  private state: bigint;

  constructor(seed: number) {
    this.state = BigInt(seed);
  }

  below(count: number): number {
    this.state = BigInt.asUintN(64, this.state * 6364136223846793005n + 1442695040888963407n);
    return Number(this.state >> 32n) % count;
  }

  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  /** True once in `inverse` times. */
  chance(inverse: number): boolean {
    return this.below(inverse) === 0;
  }

  /** Runs one of the choices, each as often as its weight says. A weight of `false` rules one out. */
  weighted<Result>(choices: [weight: number | false, make: () => Result][]): Result {
    let left = this.below(choices.reduce((sum, [weight]) => sum + Number(weight), 0));
    return choices.find(([weight]) => (left -= Number(weight)) < 0)![1]();
  }

  bits(width: number): bigint {
    let value = 0n;
    for (let filled = 0; filled < width; filled += 32) value = (value << 32n) | BigInt(this.below(2 ** 32));
    return BigInt.asUintN(width, value);
  }

  /** Often an extreme, or a value that ends in zeros and so makes ties. */
  pattern(width: number): bigint {
    const noise = this.bits(width);
    const position = BigInt(this.below(width));
    const top = 1n << BigInt(width - 1);
    const extreme = this.pick([0n, 1n, -1n, top, top - 1n, top + 1n]);
    const shapes = [
      noise,
      noise,
      noise >> position,
      -(noise >> position),
      noise << position,
      3n << position,
      extreme,
    ];
    return BigInt.asUintN(width, this.pick(shapes));
  }
}
