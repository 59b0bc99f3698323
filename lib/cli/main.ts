import { nativeModules } from '../modules';

export function nativeModuleNames(): string[] {
  return Object.keys(nativeModules);
}
