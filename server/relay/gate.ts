/** Runs a few tasks at a time, in order, so that a restart or an @all swamps no one. */
export class Gate {
  readonly #waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

/** A gate for each origin, so that a slow one holds up no other. */
export class Gates {
  readonly #gates = new Map<string, Gate>();

  constructor(private readonly width: number) {}

  of(origin: string): Gate {
    const gate = this.#gates.get(origin) ?? new Gate(this.width);
    this.#gates.set(origin, gate);
    return gate;
  }
}
