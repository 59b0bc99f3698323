// The systems that can be built for, by CMAKE_SYSTEM_NAME.

import type { Bytes } from '../../lib/base/bytes';
import { FREEBSD, NETBSD } from './bsd';
import { DARWIN } from './darwin';
import { GENERIC, GENERIC_ELF } from './generic';
import { LINUX } from './linux';
import type { Platform } from './platform';
import { EMSCRIPTEN, WASI } from './wasm';
import { WINDOWS } from './windows';

export const PLATFORMS: ReadonlyMap<Bytes, Platform> = new Map([
  ['Linux', LINUX],
  ['Generic', GENERIC],
  ['Generic-ELF', GENERIC_ELF],
  ['Windows', WINDOWS],
  ['Darwin', DARWIN],
  ['FreeBSD', FREEBSD],
  ['NetBSD', NETBSD],
  ['Emscripten', EMSCRIPTEN],
  ['WASI', WASI],
]);
