// Which version of Qt a target uses, and where its moc, uic and rcc are.

import { type Bytes, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Target } from '../../model/target';
import type { Resolver } from '../../resolve/resolver';

export const TOOL_NAMES = ['moc', 'uic', 'rcc'] as const;
export type ToolName = (typeof TOOL_NAMES)[number];

export interface QtVersion {
  /** 0 if there is no Qt. */
  readonly major: number;
  /** Undefined if find_package() was called in another scope. */
  readonly minor: number | undefined;
}

export interface Tool {
  readonly program: Bytes;
  /** The targets and files that must be there before it runs. */
  readonly depends: readonly Bytes[];
}

export const propertyOf = (tool: ToolName): Bytes => `AUTO${upper(tool)}`;

/** The one that it links to, or else the newest that its directory has found. */
export function qtVersionOf(resolver: Resolver, target: Target): QtVersion {
  const { directory } = target;
  const linked = Number(resolver.agreedString(target, 'QT_MAJOR_VERSION')) || 0;
  for (const prefix of ['Qt6Core', 'Qt5Core', 'QT']) {
    for (const scope of [directory, directory.properties]) {
      const major = Number(scope.get(`${prefix}_VERSION_MAJOR`));
      if (major > 0 && (linked === 0 || major === linked))
        return { major, minor: Number(scope.get(`${prefix}_VERSION_MINOR`)) || 0 };
    }
  }
  return { major: directory.findTarget(`Qt${linked}::moc`) ? linked : 0, minor: undefined };
}

export function isAvailable(target: Target, tool: ToolName, { major }: QtVersion): boolean {
  return major > 0 || Boolean(target.properties.get(`${propertyOf(tool)}_EXECUTABLE`));
}

export function findTool(resolver: Resolver, target: Target, tool: ToolName, { major }: QtVersion): Tool | undefined {
  const { backtrace, directory, properties } = target;
  const chosen = properties.get(`${propertyOf(tool)}_EXECUTABLE`);
  if (!chosen) {
    const name = `Qt${major}::${tool}`;
    const found = directory.findTarget(name);
    return found && { program: resolver.artifacts(found).file, depends: [name] };
  }
  const usedTargets = new Set<Target>();
  const program = resolver.evaluate(chosen, { directory, backtrace, usedTargets });
  const depends = [...usedTargets].map(({ name }) => name);
  return program === '' ? undefined : { program, depends: program.startsWith('/') ? [...depends, program] : depends };
}

export function requireTool(resolver: Resolver, target: Target, tool: ToolName, version: QtVersion): Tool {
  const found = findTool(resolver, target, tool, version);
  if (found) return found;
  const property = propertyOf(tool);
  throw new UserError(
    `Target "${target.name}" has ${property} on, but there is no ${tool}. Call find_package(Qt${version.major || 6} ` +
      `COMPONENTS Core) in this directory or above it, or set ${property}_EXECUTABLE to the program.`,
    target.backtrace,
  );
}
