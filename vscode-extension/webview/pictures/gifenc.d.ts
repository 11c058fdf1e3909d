/** The parts of gifenc that we use. It comes without types. */

declare module 'gifenc' {
  type Colours = readonly (readonly [red: number, green: number, blue: number])[];

  interface FrameOptions {
    palette?: Colours;
    /** In milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }

  export function GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
    bytesView(): Uint8Array;
  };
  export function quantize(rgba: Uint8Array, maxColours: number): Colours;
  export function nearestColorIndex(palette: Colours, colour: readonly number[]): number;
}
