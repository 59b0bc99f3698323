import type { Bytes } from '../host/bytes';
import type { Interpreter } from './interpreter';

export function invokeCommand(_cx: Interpreter, _name: Bytes, _args: readonly Bytes[]): void {}
