export function element<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found as Kind;
}

/** Writing the same text again would lay the page out anew, and clear a selection in it. */
export function setText(target: HTMLElement, text: string): boolean {
  if (target.textContent === text) return false;
  target.textContent = text;
  return true;
}

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;
const shownMessages = new WeakMap<HTMLElement, string>();

/** Shows the server's messages, in which backticks mark program text as they do in Markdown. */
export function setMessages(target: HTMLElement, messages: string[]): void {
  const key = JSON.stringify(messages);
  if (shownMessages.get(target) === key) return;
  shownMessages.set(target, key);
  target.replaceChildren(...messages.flatMap((each) => ['  ·  ', ...nodesOf(each)]).slice(1));
}

function* nodesOf(message: string): Generator<string | Node> {
  let end = 0;
  for (const { 0: span, 1: fence, 2: text = '', index } of message.matchAll(CODE_SPAN)) {
    yield message.slice(end, index);
    const textContent = fence === '`' ? text : text.replace(/^ (.*) $/, '$1');
    yield Object.assign(document.createElement('code'), { textContent });
    end = index + span.length;
  }
  yield message.slice(end);
}

export function formatCount(number: number): string {
  return COUNT.format(number);
}

const COUNT = new Intl.NumberFormat('en');
