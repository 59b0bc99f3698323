import type { NativeModules } from '../../commands/context';

export const checkModules: NativeModules = {};
