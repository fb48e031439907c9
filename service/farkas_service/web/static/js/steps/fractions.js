// Exact numbers, read from and written as the strings of a record of steps.

const gcd = (a, b) => {
  while (b) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
};

/** A fraction in lowest terms, with a positive denominator. */
export class Fraction {
  constructor(top, bottom = 1n) {
    const divisor = gcd(top, bottom) * (bottom < 0n ? -1n : 1n);
    this.top = top / divisor;
    this.bottom = bottom / divisor;
  }

  static parse(text) {
    return new Fraction(...text.split("/").map(BigInt));
  }

  get sign() {
    return Math.sign(Number(this.top));
  }

  minus(other) {
    return new Fraction(this.top * other.bottom - other.top * this.bottom, this.bottom * other.bottom);
  }

  times(other) {
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  over(other) {
    return new Fraction(this.top * other.bottom, this.bottom * other.top);
  }

  negated() {
    return new Fraction(-this.top, this.bottom);
  }

  toString() {
    return this.bottom === 1n ? `${this.top}` : `${this.top}/${this.bottom}`;
  }
}

export const ZERO = new Fraction(0n);

/** The number plain + m·M, where the symbol M outweighs every fraction. */
export class Cost {
  constructor(plain, m = ZERO) {
    this.plain = plain;
    this.m = m;
  }

  /** Such as "3", "-M" or "3 - (1/2)M". */
  static parse(text) {
    if (!text.includes("M")) return new Cost(Fraction.parse(text));
    const [, plain = "0", sign, size] = /^(?:(\S+) )?([-+]?) ?\(?([\d/]*)\)?M$/.exec(text);
    return new Cost(Fraction.parse(plain), Fraction.parse((sign === "-" ? "-" : "") + (size || "1")));
  }

  get sign() {
    return this.m.sign || this.plain.sign;
  }

  minus(other) {
    return new Cost(this.plain.minus(other.plain), this.m.minus(other.m));
  }

  times(fraction) {
    return new Cost(this.plain.times(fraction), this.m.times(fraction));
  }

  negated() {
    return new Cost(this.plain.negated(), this.m.negated());
  }

  toString() {
    if (!this.m.sign) return `${this.plain}`;
    const size = `${this.m}`.replace("-", "");
    const symbol = size === "1" ? "M" : size.includes("/") ? `(${size})M` : `${size}M`;
    if (!this.plain.sign) return this.m.sign > 0 ? symbol : `-${symbol}`;
    return `${this.plain} ${this.m.sign > 0 ? "+" : "-"} ${symbol}`;
  }
}

/** The first of the items whose key, a Fraction or a Cost, is least. */
export const least = (items, key) => items.reduce((best, item) => (key(item).minus(key(best)).sign < 0 ? item : best));
