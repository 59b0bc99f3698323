// Where an expression is being evaluated, and what it may ask about targets.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import type { Policies } from '../language/policies';
import type { BundleKind } from '../model/bundles';
import type { Directory } from '../model/directory';
import type { Target } from '../model/target';
import type { GenexNode } from './node';
import type { Sequence } from './parse';

/** Which requirements a walk over linked targets collects: it decides on `$<LINK_ONLY>` and `$<COMPILE_ONLY>`. */
export type Usage = 'compile' | 'link';

/** A property that is being evaluated. The chain of them finds cycles. */
export interface Frame {
  readonly target: Target | undefined;
  readonly property: Bytes;
  readonly parent: Frame | undefined;
  /** Set on a list of link libraries. */
  readonly usage?: Usage;
  /** Whether `$<LINK_ONLY>` keeps its content whatever the usage. */
  readonly keepsLinkOnly?: boolean;
}

/** What evaluations that belong together found out on their way. */
export class Notes {
  /** Whether the result may differ for another head target. */
  readHead = false;

  /** `usedTargets` collects the targets whose files the result names. */
  constructor(readonly usedTargets?: Set<Target>) {}
}

/** A folder that Apple's systems take for one thing. The paths are absolute. */
export interface Bundle {
  readonly kind: BundleKind;
  readonly folder: Bytes;
  /** `Contents`, or a framework's `Versions/A`. */
  readonly contents: Bytes;
}

/** The parts of a file's path. `directory/prefix + base + postfix + suffix` is its name without a version. */
export interface FileName {
  readonly path: Bytes;
  readonly prefix: Bytes;
  readonly base: Bytes;
  readonly postfix: Bytes;
  readonly suffix: Bytes;
  readonly bundle?: Bundle;
}

/** What lib/resolve answers for the nodes. */
export interface TargetQueries {
  readonly host: Host;
  readonly reporter: Reporter;
  readonly config: Bytes;
  /** Set while the options for linking CUDA device code are gathered. */
  readonly isDeviceLink?: boolean;
  /** Every kind of expression, by name. */
  nodes(): ReadonlyMap<Bytes, GenexNode>;
  parse(text: Bytes): Sequence;
  /** A property as `$<TARGET_PROPERTY>` gives it, with what the link closure adds to it. */
  property(target: Target, name: Bytes, cx: GenexContext): Bytes;
  mainFile(target: Target): FileName;
  importFile(target: Target): FileName | undefined;
  sonameFile(target: Target): Bytes;
  debugFile(target: Target): FileName | undefined;
  /** With `sources`, only the objects of those absolute paths. */
  objects(target: Target, sources?: readonly Bytes[]): readonly Bytes[];
  objectDirectory(target: Target): Bytes;
  runtimeDlls(target: Target): readonly Bytes[];
  /** Empty during the first pass of working it out. */
  linkLanguage(target: Target): Bytes;
  /** Whether the directory has heard of a source file by this absolute path. */
  knowsSource(directory: Directory, path: Bytes): boolean;
}

export interface GenexContext {
  readonly queries: TargetQueries;
  readonly host: Host;
  readonly reporter: Reporter;
  /** Gives variables and the meaning of target names. */
  readonly directory: Directory;
  readonly policies: Policies;
  readonly backtrace: Backtrace | undefined;
  /** The target being built, which consumes the requirement. Nodes read it through `headOf`. */
  readonly head: Target | undefined;
  /** The target on which the text is set. */
  readonly current: Target | undefined;
  /** The language being compiled, or the empty string. */
  readonly language: Bytes;
  readonly frame: Frame | undefined;
  readonly notes: Notes;
  /** Within a transitive `$<TARGET_PROPERTY>`: what has given its value already, as `property;target`. */
  readonly collected: Set<Bytes> | undefined;
  /** Set where `$<INSTALL_PREFIX>` has a value. */
  readonly installPrefix: Bytes | undefined;
}

export function headOf(cx: GenexContext): Target | undefined {
  cx.notes.readHead = true;
  return cx.head;
}

/** The property at which this evaluation started. */
export function outermostFrame(cx: GenexContext): Frame | undefined {
  let frame = cx.frame;
  while (frame?.parent) frame = frame.parent;
  return frame;
}

/** The outermost property's name without `INTERFACE_`; empty outside a property. */
export function purposeOf(cx: GenexContext): Bytes {
  return (outermostFrame(cx)?.property ?? '').replace(/^INTERFACE_/, '');
}

/** Set while link libraries are evaluated. */
export function linkUsageOf(cx: GenexContext): Usage | undefined {
  return outermostFrame(cx)?.usage;
}
