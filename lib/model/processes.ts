// How the programs of the latest execute_process() ended, whether or not the project asked.

import type { Bytes } from '../base/bytes';
import type { Part } from './project';

export const lastProcess: Part<{ results?: readonly Bytes[] }> = () => ({});
