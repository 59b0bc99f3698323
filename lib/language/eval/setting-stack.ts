// A stack of immutable settings, for policies and for diagnostic actions.

export class SettingStack<T> {
  current: T;
  private readonly saved: T[] = [];
  /** Whether the entry above each saved one lets changes through to it. */
  private readonly leaks: boolean[] = [];
  /** How many entries lie below the part that the running file or function may pop. */
  floor = 0;

  constructor(initial: T) {
    this.current = initial;
  }

  get depth(): number {
    return this.saved.length;
  }

  /** The entry below the current one. */
  get enclosing(): T | undefined {
    return this.saved.at(-1);
  }

  /** A function or macro runs with the settings of its definition, yet what it changes `leaks` to its caller. */
  push(value: T = this.current, leaks = false): void {
    this.saved.push(this.current);
    this.leaks.push(leaks);
    this.current = value;
  }

  popTo(depth: number): void {
    while (this.saved.length > depth) {
      this.current = this.saved.pop() as T;
      this.leaks.pop();
    }
  }

  change(edit: (value: T) => T): void {
    this.current = edit(this.current);
    for (let at = this.saved.length - 1; at >= 0 && this.leaks[at]; at--) this.saved[at] = edit(this.saved[at]);
  }
}
