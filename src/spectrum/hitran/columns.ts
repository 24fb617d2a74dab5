// Collects a list of unknown length in blocks, so that each value is copied once.
import type { Fresh } from '../../types';
import type { LineList } from './line-list';

const SMALLEST_BLOCK = 2 ** 8;
const LARGEST_BLOCK = 2 ** 16;

type Column = Exclude<keyof LineList, 'length' | 'extra'>;

function allocate(length: number): Fresh<LineList> {
  return {
    length,
    molecule: new Uint8Array(length),
    isotopologue: new Uint8Array(length),
    wavenumber: new Float64Array(length),
    intensity: new Float64Array(length),
    gammaAir: new Float64Array(length),
    gammaSelf: new Float64Array(length),
    lowerEnergy: new Float64Array(length),
    nAir: new Float64Array(length),
    deltaAir: new Float64Array(length),
  };
}

export class Columns {
  /** The block that the latest row lies in. */
  block = allocate(SMALLEST_BLOCK);
  private readonly blocks = [this.block];
  private rowsInBlock = 0;
  private length = 0;

  /** Makes room for one line, and returns its index in `block`. */
  addRow(): number {
    if (this.rowsInBlock === this.block.length) {
      this.block = allocate(Math.min(this.length, LARGEST_BLOCK));
      this.blocks.push(this.block);
      this.rowsInBlock = 0;
    }
    this.length++;
    return this.rowsInBlock++;
  }

  join(): Fresh<LineList> {
    const list = allocate(this.length);
    const names = Object.keys(list).filter((name) => name !== 'length') as Column[];
    let offset = 0;
    for (const block of this.blocks) {
      for (const name of names)
        list[name].set(block[name].subarray(0, list.length - offset), offset);
      offset += block.length;
    }
    return list;
  }
}
