// What FetchContent remembers. Much of it is in global properties, which CPM.cmake and others read and set.

import { type Bytes, lower } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';

export interface Declaration {
  /** The content options, with SOURCE_DIR and BINARY_DIR. */
  readonly args: readonly Bytes[];
  /** Undefined if find_package() may not be tried. */
  readonly findPackageArgs: readonly Bytes[] | undefined;
  readonly overridesFindPackage: boolean;
  /** How CMP0168 was set at the declaration. */
  readonly isDirect: boolean;
  /** Set while the provider has it, so that the provider can hand it back. */
  isWithProvider: boolean;
}

/** By the name in lower case. */
export const declarations: Part<Map<Bytes, Declaration>> = () => new Map();

export function declarationOf(cx: Context, name: Bytes): Declaration {
  const declared = cx.project.part(declarations);
  const declaration = declared.get(lower(name));
  if (declaration) return declaration;
  throw new FatalError(
    `"${name}" has not been declared with FetchContent_Declare().${didYouMean(lower(name), declared.keys())}`,
  );
}

type Fact = 'savedDetails' | 'find_package_args' | 'override_find_package' | 'sourceDir' | 'binaryDir' | 'populated';

function propertyFor(name: Bytes, fact: Fact): Bytes {
  return `_FetchContent_${lower(name)}_${fact}`;
}

export function factOf(cx: Context, name: Bytes, fact: Fact): Bytes | undefined {
  return cx.project.properties.get(propertyFor(name, fact));
}

export function recordFact(cx: Context, name: Bytes, fact: Fact, value: Bytes): void {
  const property = propertyFor(name, fact);
  if (cx.session.role === 'project') cx.invoke('define_property', 'GLOBAL', 'PROPERTY', property);
  cx.project.properties.set(property, value, cx.backtrace());
}

export function isPopulated(cx: Context, name: Bytes): boolean {
  return cx.project.properties.isOn(propertyFor(name, 'populated'));
}

export function recordPopulated(cx: Context, name: Bytes, sourceDir: Bytes, binaryDir: Bytes): void {
  recordFact(cx, name, 'sourceDir', sourceDir);
  recordFact(cx, name, 'binaryDir', binaryDir);
  recordFact(cx, name, 'populated', 'TRUE');
}
