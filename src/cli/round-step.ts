/** The nearest of 1, 2 and 5 times a power of ten, in that direction. */
export function roundStep(value: number, direction: 'up' | 'down'): number {
  if (!(value > 0 && value < Infinity)) return value;
  // To 12 digits, so that a value that is round but for rounding stays.
  const [mantissa, exponent] = value.toExponential(11).split('e').map(Number);
  const round = [1, 2, 5, 10];
  const chosen =
    direction === 'up'
      ? round.find((each) => each >= mantissa)
      : round.findLast((each) => each <= mantissa);
  return Number(`${chosen}e${exponent}`);
}
