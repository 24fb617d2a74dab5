// Signs, those of zeros included.

/** `value`, negated where `sign` is negative or −0. */
export function flipSign(value: number, sign: number): number {
  return sign < 0 || (sign === 0 && 1 / sign < 0) ? -value : value;
}

export function copySign(value: number, sign: number): number {
  return flipSign(Math.abs(value), sign);
}
