// Reads and checks the options `host`, `above` and `below`.
import { isRecord } from '../../arguments/arrays';
import { mismatch, wrongType } from '../../arguments/errors';
import { FINITE, readNumber, readSettings, type Settings } from '../../arguments/options';
import { ONE, sqrt } from '../../math/complex';
import type { Complex } from '../../types';
import { readPermittivity } from '../electromagnetic/material';
import { tooLarge } from '../memory';
import type { Media } from '../problem';

export const STACK_SETTINGS = ['host', 'above', 'below'];

const MAX_LAYERS = 1000;

/** A nonmagnetic medium. Its permittivity and its refractive index are relative to the host. */
export interface Medium {
  permittivity: Complex;
  index: Complex;
}

export interface Layer extends Medium {
  thickness: number;
}

/** Layers that run away from the plane `z`, and the half-space that ends them. */
export interface LayerStack {
  z: number;
  layers: Layer[];
  end: Medium;
}

export interface Stacks {
  below: LayerStack | undefined;
  above: LayerStack | undefined;
}

export const HOST: Medium = { permittivity: ONE, index: ONE };

function readMedium(value: unknown, name: string, host: number): Medium {
  const permittivity = readPermittivity(value, name, host);
  return { permittivity, index: sqrt(permittivity) };
}

/** Whether a plane wave can carry power through the medium to infinity. */
export function isTransparent({ permittivity }: Medium): boolean {
  return permittivity.im === 0 && permittivity.re > 0;
}

function readLayers(layers: unknown, name: string, host: number): Layer[] {
  if (layers === undefined) return [];
  if (!Array.isArray(layers)) throw wrongType(name, 'an array', layers);
  if (layers.length > MAX_LAYERS)
    throw tooLarge(`There are ${layers.length} ${name}, past the limit of ${MAX_LAYERS}`);
  return Array.from(layers as unknown[], (layer, i) => {
    const own = `${name}[${i}]`;
    if (!isRecord(layer)) throw wrongType(own, 'an object { thickness, permittivity }', layer);
    const { thickness, permittivity } = readSettings(layer, ['thickness', 'permittivity'], own);
    return {
      thickness: readNumber(
        thickness,
        `${own}.thickness`,
        'finite and at least 0',
        (value) => value >= 0 && value < Infinity,
      ),
      ...readMedium(permittivity, `${own}.permittivity`, host),
    };
  });
}

function readStack(value: unknown, name: keyof Stacks, host: number): LayerStack | undefined {
  if (value === undefined) return undefined;
  if (!isRecord(value) || Array.isArray(value))
    throw wrongType(name, 'an object { z, layers, permittivity }', value);
  const { z, layers, permittivity } = readSettings(value, ['z', 'layers', 'permittivity'], name);
  const end = readMedium(permittivity, `${name}.permittivity`, host);
  if (name === 'above' && !isTransparent(end)) {
    throw mismatch(
      'above.permittivity',
      'real and positive, since the wave comes from that medium and it must be lossless',
      end.permittivity.im > 0 ? 'a lossy one' : 'a negative one',
    );
  }
  if (name === 'above' && z === undefined)
    throw wrongType('above.z', 'a number, the height at which the upper stack begins', z);
  return {
    z: readNumber(z === undefined ? 0 : z, `${name}.z`, ...FINITE),
    layers: readLayers(layers, `${name}.layers`, host),
    end,
  };
}

export function readSurroundings(settings: Settings): { media: Media; stacks: Stacks | undefined } {
  const host = readNumber(
    settings.host === undefined ? 1 : settings.host,
    'host',
    'a real permittivity from 1e-6 to 1e12',
    (value) => value >= 1e-6 && value <= 1e12,
  );
  const below = readStack(settings.below, 'below', host);
  const above = readStack(settings.above, 'above', host);
  if (above && below && above.z < below.z) {
    throw mismatch(
      'above.z',
      `at least below.z, which is ${below.z}`,
      `${above.z}, so the stacks are in the wrong order`,
    );
  }
  const [incidence, exit] = [above, below].map((stack) =>
    stack && isTransparent(stack.end) ? stack.end.index.re : 1,
  );
  return {
    media: { host, incidence, densest: Math.max(1, incidence, exit) },
    stacks: (below ?? above) && { below, above },
  };
}
