// The options that choose a preset in --build, --workflow and tscpack.

import type { Option } from '../driver/option-parser';
import type { PresetChoice } from '../driver/request';

// biome-ignore format: one option a line
export function presetOptions(kind: 'build' | 'package' | 'workflow'): Option<PresetChoice>[] {
  return [
    { names: ['--preset'], value: '<name>', help: `Use a ${kind} preset.`, apply: (request, preset) => Object.assign(request, { preset }) },
    { names: ['--presets-file'], value: '<file>', help: 'Read presets from this file.', apply: (request, presetsFile) => Object.assign(request, { presetsFile }) },
    { names: ['--list-presets'], help: `List the ${kind} presets.`, apply: (request) => Object.assign(request, { listPresets: kind }) },
  ];
}
