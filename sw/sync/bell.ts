/**
 * Wakes whoever is waiting. Take `signal` before checking for work and wait on it afterwards,
 * and no ring in between is missed. Once `lifetime` aborts, every wait ends at once.
 */
export class Bell {
  #controller = new AbortController();

  constructor(private readonly lifetime: AbortSignal) {
    lifetime.addEventListener("abort", () => this.#controller.abort());
  }

  /** Aborts at the next ring. */
  get signal(): AbortSignal {
    return this.lifetime.aborted ? this.lifetime : this.#controller.signal;
  }

  ring(): void {
    const controller = this.#controller;
    this.#controller = new AbortController();
    controller.abort();
  }
}

export function until(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve();
    else signal.addEventListener("abort", () => resolve(), { once: true });
  });
}
