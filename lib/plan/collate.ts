// The step that finds out, once for a target and a language, which of its sources provide and need which modules.

import type { Bytes } from '../base/bytes';
import { literal, path, raw, words } from './command';
import type { Settings } from './settings';
import type { Step } from './step';

/** What `-E collate` reads. Each language adds what its collator needs. */
export interface CollateInfo {
  readonly language: Bytes;
  readonly target: Bytes;
  /** The top build folder, from which a dyndep file names its paths. */
  readonly top: Bytes;
}

/** The step reruns when the file changes, and should leave alone the outputs that stay the same. */
export function planCollate<Info extends CollateInfo>(
  { directory, target }: Settings,
  infoFile: Bytes,
  info: Info,
  files: Pick<Step, 'outputs' | 'byproducts' | 'inputs' | 'orderOnly' | 'depfile'>,
): Step {
  const line = words([literal(directory.project.installation.cmakeCommand), raw('-E collate'), path(infoFile)]);
  return {
    ...files,
    kind: 'custom',
    commands: [{ line, cwd: info.top }],
    inputs: [...files.inputs, infoFile],
    infoFile: { path: infoFile, content: `${JSON.stringify(info)}\n` },
    phony: false,
    restat: true,
    description: `Ordering the ${info.language} modules of ${target.name}`,
    target,
    backtrace: target.backtrace,
  };
}
