// A hook to which several parts of a run can listen at once.

export class Listeners<L> {
  /** Replaced on every change, so a listener may leave while the list is being walked. */
  all: readonly L[] = [];

  /** Returns what ends the listening. */
  add(listener: L): () => void {
    this.all = [...this.all, listener];
    return () => {
      this.all = this.all.filter((each) => each !== listener);
    };
  }

  /** Listens while `action` runs. */
  during<T>(listener: L, action: () => T): T {
    const leave = this.add(listener);
    try {
      return action();
    } finally {
      leave();
    }
  }
}
