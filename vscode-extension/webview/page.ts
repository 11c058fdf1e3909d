/** The view's markup. It is the same for every program, whose text arrives only as data. */

const ICONS = {
  restart: 'M4 3.5v9M12.5 3.5 6.5 8l6 4.5z',
  back: 'M10 3.5 5.5 8l4.5 4.5',
  play: 'M5.5 3.2v9.6L13 8z',
  pause: 'M4.5 3.5h1.8v9H4.5zM9.7 3.5h1.8v9H9.7z',
  step: 'M6 3.5 10.5 8 6 12.5',
  race: 'M2.5 4v8l4.5-4zM8 4v8l4.5-4zM13.5 4v8',
  save: 'M8 2.5v7.5M5 7.2l3 3 3-3M3.5 13h9',
  zoomOut: 'M3.5 8h9',
  zoomIn: 'M3.5 8h9M8 3.5v9',
  fit: 'M3 6V3h3M10 3h3v3M13 10v3h-3M6 13H3v-3',
};

function icon(name: keyof typeof ICONS): string {
  const path = `<path d="${ICONS[name]}"/>`;
  return `<svg class="${name}" viewBox="0 0 16 16" aria-hidden="true">${path}</svg>`;
}

function button(id: keyof typeof ICONS, label: string, key: string, content = icon(id)): string {
  return `<button id="${id}" aria-label="${label}" title="${label} (${key})">${content}</button>`;
}

function pictureButton(id: string, label: string): string {
  const content = icon('save') + id.toUpperCase();
  return `<button id="${id}" class="worded" aria-label="${label}" title="${label}">${content}</button>`;
}

const MARKUP = `<main aria-label="Board view">
  <h1>Board view</h1>
  <div id="calls" role="radiogroup" aria-label="Live calls" hidden></div>
  <div id="stage">
    <canvas id="board" tabindex="0" role="application"
      aria-label="Board. Arrow keys choose a cell, and Enter selects it in the text."></canvas>
    <div id="inside" hidden></div>
    <div id="menu" role="menu" aria-label="Cell" hidden></div>
    <div id="zoom">
      ${button('zoomOut', 'Zoom out', '-')}
      ${button('fit', 'Fit the board', '0')}
      ${button('zoomIn', 'Zoom in', '+')}
    </div>
    <div id="alert" role="alert"><button id="problem" hidden></button></div>
    <div id="making" hidden>
      <span id="note" role="status"></span>
      <progress id="progress" aria-labelledby="note"></progress>
      <button id="dismiss" class="worded">Close</button>
    </div>
    <div id="announcer" aria-live="polite"></div>
  </div>
  <div id="memory" role="group" aria-label="Memory" hidden></div>
  <footer>
    <div id="transport">
      ${button('restart', 'Back to the start', 'Home')}
      ${button('back', 'Step back', ',')}
      ${button('play', 'Play', 'Space', icon('play') + icon('pause'))}
      ${button('step', 'Step', '.')}
      ${button('race', 'Run to the end', 'R')}
      <input id="time" type="range" min="0" max="0" value="0" aria-label="Time">
      <span id="clock"><b id="tick">0</b><span id="length"></span></span>
      <select id="speed" aria-label="Speed" title="Ticks a second ([ and ])"></select>
    </div>
    <p id="status"><span id="state" role="status"></span><span id="narration"></span></p>
    <div id="source">
      <label id="fedBy">Fed by <select id="feed"></select></label>
      <button id="saveTest" class="worded" title="Keep this input, with the output that it gives">Save as test</button>
      <div id="pictures">
        ${pictureButton('png', 'Save the board as a PNG')}
        ${pictureButton('gif', 'Save the run as a GIF')}
      </div>
    </div>
    <div id="streams">
      <div id="given">
        <label class="field">Input<textarea id="stdin" spellcheck="false" wrap="off"></textarea></label>
        <label class="field">Arguments<input id="args" spellcheck="false"></label>
      </div>
      <div id="printed">
        <div><span id="outputLabel">Output</span><small id="outputHint">Click it to see why</small></div>
        <pre id="output" tabindex="0" role="region" aria-labelledby="outputLabel"></pre>
      </div>
    </div>
  </footer>
</main>`;

export function buildPage(): void {
  document.body.insertAdjacentHTML('afterbegin', MARKUP);
}
