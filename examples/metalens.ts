// Maps the transmitted phase against the radius of silicon pillars on glass, at 1,550 nm. A metalens
// then takes, at each point, the radius whose phase it needs there.
// Usage: npx tsx examples/metalens.ts [radii]
import { cylinder, scatterElectromagnetic } from 'faddeeva/scattering';

const count = Number(process.argv[2] ?? 15);
if (!(Number.isInteger(count) && count > 0))
  throw new RangeError('The radii must be a positive whole number');
const [WAVELENGTH, PERIOD, HEIGHT] = [1550, 650, 900];
const [THINNEST, SPAN] = [100, 150];

console.log('radius, nm  transmittance  phase, turns  estimated error');
let turns: number | undefined;
for (let i = 0; i < count; i++) {
  const radius = THINNEST + (SPAN * i) / count;
  // The light comes through the substrate, so the glass is above and the pillar hangs from it.
  const shape = cylinder({ center: [0, 0, -HEIGHT / 2], radius, height: HEIGHT });
  const { orders, estimatedError } = await scatterElectromagnetic({
    k: (2 * Math.PI) / WAVELENGTH,
    a1: [PERIOD, 0],
    a2: [0, PERIOD],
    polarization: 's',
    bodies: [{ shape, permittivity: 3.48 ** 2 }],
    above: { z: 0, permittivity: 1.44 ** 2 },
    meshSize: 60,
  });
  // The period is below the wavelength in glass, so only the order (0, 0) propagates.
  const [{ transmittance, t }] = orders;
  const wrapped = Math.atan2(t.s.im, t.s.re) / (2 * Math.PI);
  turns = wrapped + Math.round((turns ?? wrapped) - wrapped);
  const cells = [radius.toFixed(0), transmittance.toFixed(3), turns.toFixed(3)];
  console.log(
    [...cells, estimatedError.toExponential(0)].map((cell) => cell.padStart(10)).join('    '),
  );
}
