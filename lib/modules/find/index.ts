import type { NativeModules } from '../../commands/context';

export const findModules: NativeModules = {};
