// tsmake --lsp: the language server, on standard input and output.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { type Option, parseOptions } from '../driver/option-parser';
import type { Host } from '../host/host';
import type { Settings } from '../language-server/locate';
import type { Installation } from '../model/project';

const choose =
  (name: keyof Settings): Option<Settings>['apply'] =>
  (settings, value) => {
    settings[name] = value;
  };

export const LSP_OPTIONS: readonly Option<Settings>[] = [
  {
    names: ['-B'],
    value: '<folder>',
    help: 'The build folder, if not the one that it would find.',
    apply: choose('buildDirectory'),
  },
  {
    names: ['-S'],
    value: '<folder>',
    help: 'The top source folder, while there is no build folder.',
    apply: choose('sourceDirectory'),
  },
  { names: ['--preset'], value: '<name>', help: 'Use a configure preset.', apply: choose('preset') },
  // Editors add these. The protocol's library reads the second.
  { names: ['--stdio'], apply: () => {} },
  { names: ['--clientProcessId'], value: '<id>', apply: () => {} },
];

export function runLspMode(args: readonly Bytes[], host: Host, { root }: Installation): Promise<number> {
  const settings: Settings = {};
  const [stray] = parseOptions(LSP_OPTIONS, args, settings);
  if (stray !== undefined) throw new UserError(`--lsp takes no "${stray}". Name a build folder with -B.`);
  const { serve } = require('../language-server') as typeof import('../language-server');
  return serve(host, root, settings);
}
