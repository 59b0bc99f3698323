// cmake_file_api(QUERY): a project asks for File API replies itself.

import { type Bytes, upper } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { command } from '../language/declarations';
import { parseStrictly } from '../language/keywords';
import type { Commands, Context } from '../model/context';
import { OBJECT_VERSIONS, type ObjectKind, requestedObjects, supportsVersion } from '../model/file-api';

const QUERY = {
  API_VERSION: 'value <number>: Must be 1.',
  CODEMODEL: 'list <version>: Targets and their commands.',
  CACHE: 'list <version>: The cache.',
  CMAKEFILES: 'list <version>: The list files that were read.',
  TOOLCHAINS: 'list <version>: The compilers.',
} as const;

function checkVersions(kind: ObjectKind, versions: readonly Bytes[]): void {
  const keyword = upper(kind);
  for (const version of versions) {
    const [, major, minor = '0'] = /^([1-9]\d*)(?:\.(\d+))?$/.exec(version) ?? [];
    if (!major) throw new UserError(`"${version}" after ${keyword} is not a version of the form major[.minor].`);
    if (supportsVersion(kind, Number(major), Number(minor))) return;
  }
  const { major, minor } = OBJECT_VERSIONS[kind];
  throw new UserError(`${keyword} needs a version that tsmake can answer. It writes version ${major}.${minor}.`);
}

function query(args: readonly Bytes[], cx: Context): void {
  const parsed = parseStrictly(QUERY, args, 1);
  if (parsed.API_VERSION !== '1') throw new UserError('QUERY needs API_VERSION 1, the only version of the File API.');
  for (const kind of ['codemodel', 'cache', 'cmakeFiles', 'toolchains'] as const) {
    const versions = parsed[upper(kind) as Uppercase<typeof kind>];
    if (!versions) continue;
    checkVersions(kind, versions);
    cx.directory.project.part(requestedObjects).add(kind);
  }
}

export const fileApiCommands: Commands = {
  cmake_file_api: command('QUERY API_VERSION <number>', 'Asks for replies of the File API.', QUERY, query),
};
