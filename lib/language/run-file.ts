import type { Bytes } from '../host/bytes';
import type { Interpreter } from './interpreter';

export interface FileOptions {
  readonly noPolicyScope?: boolean;
  readonly noDiagnosticScope?: boolean;
}
export function runFile(_cx: Interpreter, _path: Bytes, _options?: FileOptions): void {}
