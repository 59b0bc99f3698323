// What every part of the test driver is given.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import type { Installation } from '../model/project';
import type { Options } from './options';
import type { Printer } from './printer';

/** Reads a setting by the name that it has in a script, such as CTEST_SITE. An empty one is undefined. */
export type Variables = (name: string) => Bytes | undefined;

export type PresetKind = 'configure' | 'build' | 'test';

/** A project's presets, which the command line wires in. */
export interface Presets {
  has(kind: PresetKind, name: Bytes): boolean;
  binaryDir(configurePreset: Bytes): Bytes | undefined;
  /** Also gives the host the preset's environment. */
  testArguments(testPreset: Bytes, host: Host): Bytes[];
}

export interface Session {
  readonly host: Host;
  readonly installation: Installation;
  readonly options: Options;
  readonly printer: Printer;
  readonly variable: Variables;
  readonly openPresets: (sourceDir: Bytes, file: Bytes | undefined) => Presets;
  /** For a script, finding no tests is an error unless something says otherwise. */
  readonly isScripted?: boolean;
}

/** A value that is undefined leaves the variable as it is. */
export function withVariables<S extends Session>(session: S, values: Readonly<Record<string, Bytes | undefined>>): S {
  return { ...session, variable: (name) => values[name] || session.variable(name) };
}

export function folderOf({ variable, host }: Session, kind: 'SOURCE' | 'BINARY'): Bytes {
  const folder = variable(`CTEST_${kind}_DIRECTORY`);
  if (!folder) throw new UserError(`CTEST_${kind}_DIRECTORY is not set.`);
  return fullPath(folder, host.cwd, host);
}

export function numberOf({ variable }: Session, name: string): number | undefined {
  const text = variable(name);
  if (text !== undefined && !/^\d+(?:\.\d*)?$/.test(text)) throw new UserError(`${name} is a number, not "${text}".`);
  return text === undefined ? undefined : Number(text);
}

/** The source folder, if it is known, and the build folder; each also without its symbolic links. */
export function projectFolders(session: Session): Bytes[] {
  const kinds = session.variable('CTEST_SOURCE_DIRECTORY') ? (['SOURCE', 'BINARY'] as const) : (['BINARY'] as const);
  return kinds
    .map((kind) => folderOf(session, kind))
    .flatMap((path) => [path, session.host.files.realPath(path) ?? path]);
}
