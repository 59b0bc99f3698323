import type { NativeModules } from '../../commands/context';

export const standardModules: NativeModules = {};
