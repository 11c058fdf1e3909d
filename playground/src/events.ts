export class Emitter<Value = void> {
  private readonly listeners: ((value: Value) => unknown)[] = [];

  listen(listener: (value: Value) => unknown): void {
    this.listeners.push(listener);
  }

  emit(value: Value): void {
    for (const listener of this.listeners) listener(value);
  }
}

/** Calls `work` once its callers have paused for so long. */
export function debounced(milliseconds: number, work: () => unknown): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(work, milliseconds);
  };
}
