// The systems that can be built for, by CMAKE_SYSTEM_NAME.

import type { Bytes } from '../../lib/base/bytes';
import { GENERIC, GENERIC_ELF } from './generic';
import { LINUX } from './linux';
import type { Platform } from './platform';
import { WINDOWS } from './windows';

export const PLATFORMS: ReadonlyMap<Bytes, Platform> = new Map([
  ['Linux', LINUX],
  ['Generic', GENERIC],
  ['Generic-ELF', GENERIC_ELF],
  ['Windows', WINDOWS],
]);
