// Variable scopes. A function's or block's scope chains to its caller's; a directory's starts as a copy.

import type { Bytes } from '../host/bytes';

export class Scope {
  /** `null` marks a variable that is unset here although an outer scope may have it. */
  protected readonly own: Map<Bytes, Bytes | null>;

  /** `chain` is where reading goes on; `outer` is where PARENT_SCOPE writes. */
  constructor(
    private readonly chain?: Scope,
    readonly outer: Scope | undefined = chain,
    own: Map<Bytes, Bytes | null> = new Map(),
  ) {
    this.own = own;
  }

  get(name: Bytes): Bytes | undefined {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.chain) {
      const value = scope.own.get(name);
      if (value !== undefined) return value ?? undefined;
    }
    return undefined;
  }

  set(name: Bytes, value: Bytes | undefined): void {
    this.own.set(name, value ?? null);
  }

  /** Leaves this scope's own view unchanged. Returns false at the outermost scope. */
  setInOuter(name: Bytes, value: Bytes | undefined): boolean {
    if (!this.outer) return false;
    if (this.chain && !this.own.has(name)) this.set(name, this.chain.get(name));
    this.outer.set(name, value);
    return true;
  }

  /** A scope for a subdirectory, which later changes to this one do not reach. */
  snapshot(): Scope {
    return new Scope(undefined, this, this.flatten());
  }

  names(): Bytes[] {
    const names: Bytes[] = [];
    for (const [name, value] of this.flatten()) if (value !== null) names.push(name);
    return names;
  }

  private flatten(): Map<Bytes, Bytes | null> {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.chain) scopes.push(scope);
    const all = new Map(scopes.pop()?.own);
    for (const scope of scopes.reverse()) for (const [name, value] of scope.own) all.set(name, value);
    return all;
  }
}
