/** The theme's colours, which colours.css chooses, in a form that a canvas can mix. */

export type Colour = readonly [red: number, green: number, blue: number];

const KINDS = ['mirror', 'number', 'string', 'operator', 'control', 'io', 'call', 'slot', 'wire'];
const CALL_COLOURS = 5;

export class Palette {
  private readonly style = getComputedStyle(document.body);
  private readonly probe = surface(1, 1, { willReadFrequently: true });

  readonly font = this.style.getPropertyValue('--code-font');
  readonly isHighContrast = document.body.matches('[class*="vscode-high-contrast"]');
  readonly floor = this.read('floor');
  readonly page = this.read('page');
  readonly ink = this.read('ink');
  readonly active = this.read('active');
  readonly current = this.read('current');
  readonly origin = this.read('origin');
  readonly breakpoint = this.read('breakpoint');
  readonly error = this.read('error');
  readonly focus = this.read('focus');
  readonly isDark = brightness(this.floor) < 128;

  private readonly beams = Array.from({ length: CALL_COLOURS + 1 }, (_, index) =>
    this.read(`beam-${index}`),
  );
  private readonly kinds = new Map(KINDS.map((kind) => [kind, this.read(kind)]));

  ofKind(kind: string): Colour {
    const like = kind === 'outputMirror' ? 'mirror' : kind === 'wall' ? 'slot' : kind;
    return this.kinds.get(like) ?? this.ink;
  }

  ofBeam(context: number): Colour {
    return this.beams[beamColourIndex(context)] ?? this.ink;
  }

  /** The opaque colour that `amount` of this one makes on the floor. */
  wash(colour: Colour, amount: number): string {
    return css(mix(this.floor, colour, amount));
  }

  private read(name: string): Colour {
    this.probe.clearRect(0, 0, 1, 1);
    this.probe.fillStyle = this.style.getPropertyValue(`--${name}`);
    this.probe.fillRect(0, 0, 1, 1);
    const [red = 0, green = 0, blue = 0] = this.probe.getImageData(0, 0, 1, 1).data;
    return [red, green, blue];
  }
}

/** The main board has the theme's own colour, and calls take turns with the others. */
export function beamColourIndex(context: number): number {
  return context && 1 + ((context - 1) % CALL_COLOURS);
}

export function mix(from: Colour, to: Colour, amount: number): Colour {
  const part = (index: 0 | 1 | 2) => Math.round(from[index] + (to[index] - from[index]) * amount);
  return [part(0), part(1), part(2)];
}

export function css([red, green, blue]: Colour, alpha = 1): string {
  return `rgba(${red},${green},${blue},${alpha})`;
}

export function surface(width: number, height: number, options?: CanvasRenderingContext2DSettings) {
  return canvas2dOf(Object.assign(document.createElement('canvas'), { width, height }), options);
}

export function canvas2dOf(canvas: HTMLCanvasElement, options?: CanvasRenderingContext2DSettings) {
  const ctx = canvas.getContext('2d', options);
  if (!ctx) throw new Error('This window cannot draw on a canvas.');
  return ctx;
}

function brightness([red, green, blue]: Colour): number {
  return 0.3 * red + 0.6 * green + 0.1 * blue;
}
