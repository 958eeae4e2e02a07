interface Waiter {
  admit(): void;
  refuse(error: Error): void;
}

/** Lets a number of holders in at once, and the others in the order that they came. */
export class Gate {
  readonly #timeout: number;
  readonly #timedOut: () => Error;
  readonly #waiters = new Set<Waiter>();
  #free: number;

  constructor(size: number, timeout: number, timedOut: () => Error) {
    this.#free = size;
    this.#timeout = timeout;
    this.#timedOut = timedOut;
  }

  /** Gives a promise only if the caller has to wait. */
  enter(): Promise<void> | undefined {
    if (this.#free > 0) {
      this.#free--;
      return undefined;
    }
    return new Promise((resolve, reject) => {
      const timer = this.#timeout ? setTimeout(() => waiter.refuse(this.#timedOut()), this.#timeout) : undefined;
      const stopWaiting = () => {
        clearTimeout(timer);
        this.#waiters.delete(waiter);
      };
      const waiter: Waiter = {
        admit() {
          stopWaiting();
          resolve();
        },
        refuse(error) {
          stopWaiting();
          reject(error);
        },
      };
      this.#waiters.add(waiter);
    });
  }

  leave(): void {
    const [next] = this.#waiters;
    if (next) next.admit();
    else this.#free++;
  }

  refuseWaiters(error: () => Error): void {
    for (const waiter of this.#waiters) waiter.refuse(error());
  }
}
