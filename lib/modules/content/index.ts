import type { NativeModules } from '../../commands/context';

export const contentModules: NativeModules = {};
