// The preset that a step uses, from CTEST_PRESET and its kin.

import { type Bytes, upper } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { folderOf, type PresetKind, type Presets, type Session } from '../session';

export interface StepPreset {
  readonly presets: Presets;
  readonly source: Bytes;
  readonly name: Bytes;
  /** Choose it on a command line that runs in the source folder. */
  readonly args: readonly Bytes[];
}

export function presetOf(session: Session, kind: PresetKind): StepPreset | undefined {
  const { variable, host, printer } = session;
  const own = variable(`CTEST_${upper(kind)}_PRESET`);
  const name = own ?? variable('CTEST_PRESET');
  if (!name) return undefined;
  const source = variable('CTEST_SOURCE_DIRECTORY') ? folderOf(session, 'SOURCE') : host.cwd;
  const file = variable('CTEST_PRESETS_FILE');
  const presetsFile = file && absolute(file, source);
  const presets = session.openPresets(source, presetsFile);
  if (!own && kind !== 'configure' && !presets.has(kind, name)) {
    printer.say(`Warning: there is no ${kind} preset "${name}", so this step ignores CTEST_PRESET.`, 'stderr');
    return undefined;
  }
  return { presets, source, name, args: ['--preset', name, ...(presetsFile ? ['--presets-file', presetsFile] : [])] };
}

/** The build folder that the configure preset names, if there is one. */
export function presetFolder(session: Session): Bytes | undefined {
  const preset = presetOf(session, 'configure');
  const folder = preset?.presets.binaryDir(preset.name);
  return preset && folder ? absolute(folder, preset.source) : undefined;
}
