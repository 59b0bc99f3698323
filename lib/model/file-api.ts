// The kinds of File API object that tsmake writes, and those that the project itself asked for.

import type { Bytes } from '../base/bytes';
import type { Host } from '../host/host';
import type { Part, Project } from './project';

export const OBJECT_VERSIONS = {
  codemodel: { major: 2, minor: 11 },
  configureLog: { major: 1, minor: 0 },
  cache: { major: 2, minor: 0 },
  cmakeFiles: { major: 1, minor: 1 },
  toolchains: { major: 1, minor: 1 },
} as const;

export type ObjectKind = keyof typeof OBJECT_VERSIONS;

export function isObjectKind(name: string): name is ObjectKind {
  return Object.hasOwn(OBJECT_VERSIONS, name);
}

/** Whether the version that tsmake writes serves a client that asks for this one. */
export function supportsVersion(kind: ObjectKind, major: number, minor: number): boolean {
  return OBJECT_VERSIONS[kind].major === major && OBJECT_VERSIONS[kind].minor >= minor;
}

export const REPLY_FOLDER = '.cmake/api/v1/reply';

export const isReplyIndex = (name: Bytes): boolean => name.startsWith('index-');

/** Clients take the index whose name sorts last, without its stem. */
export function newReplyIndex(stem: 'index' | 'error' = 'index'): Bytes {
  return `${stem}-${new Date().toISOString().replace(/[:.]/g, '-').slice(0, -1)}.json`;
}

/** From cmake_file_api(QUERY). */
export const requestedObjects: Part<Set<ObjectKind>> = () => new Set();

export const LOG_EVENT_KINDS = ['message-v1', 'try_compile-v1'] as const;

export function configureLogPath({ binaryDir }: Project): Bytes {
  return `${binaryDir}/CMakeFiles/CMakeConfigureLog.yaml`;
}

/** Where a user keeps settings for every build, such as queries. */
export function configFolder({ env }: Host): Bytes {
  return env.get('CMAKE_CONFIG_DIR') ?? `${env.get('XDG_CONFIG_HOME') ?? `${env.get('HOME')}/.config`}/cmake`;
}
