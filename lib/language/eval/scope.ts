// Variable scopes. A function's or block's scope chains to its caller's; a directory's starts as a copy.

import type { Bytes } from '../../base/bytes';

/** Variables that a scope has without having set them. */
export interface ImplicitVariables {
  get(name: Bytes): Bytes | undefined;
  names(): Bytes[];
  /** What ARGN is made of. */
  extraArguments(): readonly Bytes[];
}

/**
 * Where each name's value is kept. All the calls of one function share a layout, as do all directories,
 * so that a new scope is an array and not a hash table that has to grow.
 */
export type Layout = Map<Bytes, number>;

/** `null` marks a variable that is unset here although an outer scope may have it. */
type Value = Bytes | null | undefined;

/** A function that makes up variable names has a large layout, of which one call uses little. */
const MOST_RESERVED = 64;

export class Scope {
  /** `chain` is where reading goes on; `outer` is where PARENT_SCOPE writes. */
  constructor(
    private readonly chain?: Scope,
    readonly outer: Scope | undefined = chain,
    private readonly implicit?: ImplicitVariables,
    private readonly layout: Layout = new Map(),
    private readonly values: Value[] = new Array(Math.min(layout.size, MOST_RESERVED)),
  ) {}

  get(name: Bytes): Bytes | undefined {
    return this.find(name) ?? undefined;
  }

  /** Whether the variable was ever set or unset, here or further out. */
  knows(name: Bytes): boolean {
    return this.find(name) !== undefined;
  }

  set(name: Bytes, value: Bytes | undefined): void {
    let place = this.layout.get(name);
    if (place === undefined) {
      place = this.layout.size;
      this.layout.set(name, place);
    }
    this.values[place] = value ?? null;
  }

  /** The elements of ARGN, if this is a function's scope and has not changed that. */
  extraArguments(): readonly Bytes[] | undefined {
    return this.layout.has('ARGN') ? undefined : this.implicit?.extraArguments();
  }

  /** Leaves this scope's own view unchanged. Returns false at the outermost scope. */
  setInOuter(name: Bytes, value: Bytes | undefined): boolean {
    if (!this.outer) return false;
    if (this.chain) this.set(name, this.get(name));
    this.outer.set(name, value);
    return true;
  }

  /** A scope for a subdirectory, which later changes to this one do not reach. */
  snapshot(): Scope {
    const scopes: Scope[] = [];
    let base: Scope = this;
    for (; base.chain !== undefined; base = base.chain) scopes.push(base);
    const copy = new Scope(undefined, this, undefined, base.layout, base.values.slice());
    for (const { implicit, layout, values } of scopes.reverse()) {
      for (const name of implicit?.names() ?? []) copy.set(name, implicit?.get(name));
      for (const [name, place] of layout) if (values[place] !== undefined) copy.set(name, values[place] ?? undefined);
    }
    return copy;
  }

  names(): Bytes[] {
    const { layout, values } = this.chain ? this.snapshot() : this;
    const names: Bytes[] = [];
    for (const [name, place] of layout) if (typeof values[place] === 'string') names.push(name);
    return names;
  }

  /** Of two directories: the names that have another value here, or none. */
  namesThatDiffer(other: Scope): Bytes[] {
    const names: Bytes[] = [];
    // All directories share a layout.
    this.layout.forEach((place, name) => {
      if ((this.values[place] ?? null) !== (other.values[place] ?? null)) names.push(name);
    });
    return names;
  }

  private find(name: Bytes): Value {
    for (let scope: Scope | undefined = this; scope !== undefined; scope = scope.chain) {
      const place = scope.layout.get(name);
      let value = place === undefined ? undefined : scope.values[place];
      if (value === undefined && scope.implicit !== undefined) value = scope.implicit.get(name);
      if (value !== undefined) return value;
    }
    return undefined;
  }
}
