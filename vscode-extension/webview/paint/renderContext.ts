/** What the painters of beams, cells and values share while they draw one animation frame. */

import type { Cell, Scene } from '../../src/scene';
import type { Area, Board } from '../board';
import type { Camera } from '../camera';
import type { Palette } from '../palette';
import type { Moment } from '../source';
import { ramp } from './units';

const DIMMED = 0.16;
const ARRIVAL = 0.6;

export class RenderContext {
  readonly visible: Area;
  /** How many screen pixels a cell has. */
  readonly cellPixels: number;
  private readonly chosen: number | undefined;

  constructor(
    readonly board: Board,
    readonly moment: Moment,
    readonly palette: Palette,
    readonly camera: Camera,
    chosen: number | undefined,
  ) {
    this.visible = camera.visible;
    this.cellPixels = camera.cellSize * camera.pixelRatio;
    const { contexts, beams } = moment.scene;
    const isLive =
      contexts.some(({ id }) => id === chosen) || beams.some(({ context }) => context === chosen);
    this.chosen = isLive ? chosen : undefined;
  }

  /** How much of their way this tick's beams have come. */
  get travelled(): number {
    const { phase, isFilmed } = this.moment;
    return isFilmed ? phase : ramp(phase, -0.15, ARRIVAL);
  }

  /** How brightly the cells that they hit have lit up. */
  get arrived(): number {
    const { phase, isFilmed } = this.moment;
    return isFilmed ? Math.floor(phase) : ramp(phase, ARRIVAL - 0.2, ARRIVAL + 0.1);
  }

  /** How far the lights that dim during a tick have done so. */
  get faded(): number {
    return this.moment.isFilmed ? 0.5 : this.moment.phase;
  }

  /** Leaves out what happens in other files, whose cells are not on this board. */
  onBoard<Item extends { context: number }>(items: Item[], scene = this.moment.scene): Item[] {
    if (!this.board.layout.hasLibraries) return items;
    return items.filter(({ context }) => fileOf(context, scene) === this.board.file);
  }

  /** Keeps one item for each place. Calls share cells, and their lights would add up to a glare. */
  distinct<Item extends { context: number }>(
    items: Item[],
    placeOf: (item: Item) => number,
    taken = new Set<number>(),
  ): Item[] {
    const inFront = items.filter(({ context }) => this.isInFront(context));
    const behind = items.filter(({ context }) => !this.isInFront(context));
    return [...inFront, ...behind].filter((item) => {
      const place = placeOf(item);
      return !taken.has(place) && taken.add(place);
    });
  }

  isInFront(context: number): boolean {
    return this.chosen === undefined || context === this.chosen;
  }

  strengthOf(context: number): number {
    return this.isInFront(context) ? 1 : DIMMED;
  }
}

/** A number for each cell. It is unique, since no board has as many columns as this factor. */
export function keyOf([row, column]: Cell): number {
  return row * 2 ** 25 + column;
}

/** Null for the program itself, and undefined if the scene does not list the context. */
export function fileOf(context: number, scene: Scene): string | null | undefined {
  return context === 0 ? null : scene.contexts.find(({ id }) => id === context)?.file;
}
