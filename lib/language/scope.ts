// Variable scopes. A function's or block's scope chains to its caller's; a directory's starts as a copy.

import type { Bytes } from '../host/bytes';

/** Variables that a scope has without having set them. */
export interface ImplicitVariables {
  get(name: Bytes): Bytes | undefined;
  names(): Bytes[];
}

/** `null` marks a variable that is unset here although an outer scope may have it. */
type Variables = Map<Bytes, Bytes | null>;

export class Scope {
  /** `chain` is where reading goes on; `outer` is where PARENT_SCOPE writes. */
  constructor(
    private readonly chain?: Scope,
    readonly outer: Scope | undefined = chain,
    private readonly implicit?: ImplicitVariables,
    private readonly own: Variables = new Map(),
  ) {}

  get(name: Bytes): Bytes | undefined {
    return this.find(name) ?? undefined;
  }

  /** Whether the variable was ever set or unset, here or further out. */
  knows(name: Bytes): boolean {
    return this.find(name) !== undefined;
  }

  set(name: Bytes, value: Bytes | undefined): void {
    this.own.set(name, value ?? null);
  }

  /** Leaves this scope's own view unchanged. Returns false at the outermost scope. */
  setInOuter(name: Bytes, value: Bytes | undefined): boolean {
    if (!this.outer) return false;
    if (this.chain && !this.own.has(name)) this.set(name, this.get(name));
    this.outer.set(name, value);
    return true;
  }

  /** A scope for a subdirectory, which later changes to this one do not reach. */
  snapshot(): Scope {
    return new Scope(undefined, this, undefined, this.flatten());
  }

  names(): Bytes[] {
    const names: Bytes[] = [];
    for (const [name, value] of this.flatten()) if (value !== null) names.push(name);
    return names;
  }

  private find(name: Bytes): Bytes | null | undefined {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.chain) {
      const value = scope.own.get(name);
      if (value !== undefined) return value;
      const implicit = scope.implicit?.get(name);
      if (implicit !== undefined) return implicit;
    }
    return undefined;
  }

  private flatten(): Variables {
    const scopes: Scope[] = [];
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.chain) scopes.push(scope);
    const all = new Map(scopes.pop()?.own);
    for (const { implicit, own } of scopes.reverse()) {
      for (const name of implicit?.names() ?? []) all.set(name, implicit?.get(name) ?? null);
      for (const [name, value] of own) all.set(name, value);
    }
    return all;
  }
}
