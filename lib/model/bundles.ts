// Apple's bundles: which targets are one, and how a path names a framework.

import type { Bytes } from '../base/bytes';
import type { Target, TargetType } from './target';

export type BundleKind = 'application' | 'framework' | 'plugin';

/** The property that makes a bundle of each type of target. */
const KINDS: Partial<Record<TargetType, readonly [property: Bytes, kind: BundleKind]>> = {
  EXECUTABLE: ['MACOSX_BUNDLE', 'application'],
  SHARED_LIBRARY: ['FRAMEWORK', 'framework'],
  STATIC_LIBRARY: ['FRAMEWORK', 'framework'],
  MODULE_LIBRARY: ['BUNDLE', 'plugin'],
};

/** The property that makes the target a bundle, if one does. */
export function bundleProperty({ type, properties, directory }: Target): Bytes | undefined {
  const property = KINDS[type]?.[0];
  return property && properties.isOn(property) && directory.isOn('APPLE') ? property : undefined;
}

export function bundleKind(target: Target): BundleKind | undefined {
  return bundleProperty(target) === undefined ? undefined : KINDS[target.type]?.[1];
}

export interface FrameworkPath {
  /** The folder that holds the framework, for -F. Empty if the path is only a name. */
  readonly parent: Bytes;
  /** For -framework. */
  readonly name: Bytes;
  /** Whether the path is that of the framework's folder, and not of the library in it. */
  readonly isFolder: boolean;
}

/** Takes `Name.framework`, or the library in one. */
export function parseFrameworkPath(path: Bytes): FrameworkPath | undefined {
  const match = /^(?:(.*)\/)?([^/]+)\.framework(?:\/|(?:\/Versions\/[^/]+)?\/(\2[^/]*))?$/.exec(path);
  return match ? { parent: match[1] ?? '', name: match[2], isFolder: match[3] === undefined } : undefined;
}
