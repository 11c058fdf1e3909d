/** The CSS of decorations that float over the text and so shift no column. */

// The API has no field for positioning, but passes `textDecoration` on as CSS.
export const FLOATING = 'none; position: absolute; pointer-events: none';

// Follows an outline's own CSS. A line right at the cell's edge would swallow a `_`.
export const CLEAR_OF_TEXT = 'outline-offset: 1px';

export const themed = (name: string) => `var(--vscode-asciilaser-${name})`;
export const tinted = (name: string) => `color-mix(in srgb, ${themed(name)} 35%, transparent)`;
