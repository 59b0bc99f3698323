// What the cache does not say of the user's settings: which came from a preset or from the environment, and which
// folder a search turned down. A file beside the cache does.

import { LANGUAGES } from '../../toolchains/languages';
import { type Bytes, trim } from '../base/bytes';
import { hash } from '../base/hash';
import type { Files } from '../host/files';
import { isNotFound } from '../language/values/truth';
import type { Cache } from '../model/cache';
import type { PresetChoice, Request } from './request';

export const GIVERS_FILE = 'CMakeFiles/tsmake-givers';

/** Rows of these names are about the whole folder. */
const PRESET_ROWS = { preset: '--preset', presetsFile: '--presets-file' } as const;

/** `detail` is the preset's name, the value of the environment variable, or the value that a search replaced. */
type Row = [name: Bytes, kind: 'preset' | 'environment' | 'replaced', detail: Bytes, digest: Bytes];

/** Cache entries that start from an environment variable, with its name. */
export function entriesFromEnvironment(): Map<Bytes, Bytes> {
  const alike = ['BUILD_TYPE', 'CONFIGURATION_TYPES', 'TOOLCHAIN_FILE', 'INSTALL_PREFIX', 'POLICY_VERSION_MINIMUM'];
  alike.push('COLOR_DIAGNOSTICS', 'CROSSCOMPILING_EMULATOR', 'EXPORT_COMPILE_COMMANDS', 'TEST_LAUNCHER');
  const entries = new Map(['EXE', 'SHARED', 'MODULE'].map((kind) => [`CMAKE_${kind}_LINKER_FLAGS`, 'LDFLAGS']));
  for (const { name, compilerEnv, flagsEnv } of LANGUAGES) {
    entries.set(`CMAKE_${name}_COMPILER`, compilerEnv);
    if (flagsEnv) entries.set(`CMAKE_${name}_FLAGS`, flagsEnv);
    alike.push(`${name}_COMPILER_LAUNCHER`, `${name}_LINKER_LAUNCHER`);
  }
  for (const name of alike) entries.set(`CMAKE_${name}`, `CMAKE_${name}`);
  return entries;
}

function parseRows(text: Bytes | undefined): Row[] | undefined {
  try {
    return (JSON.parse(text ?? '') as Row[]).filter(Array.isArray);
  } catch {
    return undefined;
  }
}

export class Givers {
  /** False for a folder that was first configured by CMake, or by a tsmake that kept no such record. */
  readonly knowsEnvironment: boolean;
  private readonly rows: Row[];
  private readonly path: Bytes;

  /** `cache` is as it was loaded from the folder. An entry that has been edited since has no giver. */
  constructor(
    private readonly files: Files,
    binaryDir: Bytes,
    private readonly cache: Cache,
  ) {
    this.path = `${binaryDir}/${GIVERS_FILE}`;
    const isNew = cache.names().length === 0;
    const rows = isNew ? [] : (parseRows(files.tryRead(this.path)) ?? []);
    this.knowsEnvironment = isNew || rows.some(([name]) => name === '');
    this.rows = rows.filter(([name, , , digest]) => name !== '' && digest === this.digestOf(name));
  }

  /** The preset that last configured the folder. */
  get presetChoice(): PresetChoice {
    const anyPreset = this.rows.find(([, kind]) => kind === 'preset')?.[2];
    return {
      preset: this.presetOf(PRESET_ROWS.preset) ?? anyPreset,
      presetsFile: this.presetOf(PRESET_ROWS.presetsFile),
    };
  }

  presetOf(name: Bytes): Bytes | undefined {
    return this.detail(name, 'preset');
  }

  variableOf(name: Bytes): Bytes | undefined {
    return this.detail(name, 'environment') && entriesFromEnvironment().get(name);
  }

  /** What the user gave for an entry that a search has since set to NOTFOUND. */
  replacedValue(name: Bytes): Bytes | undefined {
    return this.detail(name, 'replaced');
  }

  /** The environment variables from which entries started, but for those that -U has removed. */
  environment(): [name: Bytes, value: Bytes][] {
    return this.rows.flatMap(([name, kind, value]) =>
      kind === 'environment' && this.cache.entry(name) ? [[this.variableOf(name) ?? '', value]] : [],
    );
  }

  /** Call once the edits have been applied. Call the result when the project has been read. */
  follow(request: Request, env: ReadonlyMap<Bytes, Bytes>): () => void {
    const { cache } = this;
    const { edits } = request;
    const choice = request.preset === undefined ? this.presetChoice : request;
    const present = new Set(cache.names());
    const given = new Map(edits.flatMap((edit) => (edit.kind === 'define' ? [[edit.name, edit]] : [])));
    const offered = [...entriesFromEnvironment()].flatMap(([name, variable]) => {
      const value = trim(env.get(variable) ?? '');
      return value && !present.has(name) ? [[name, value]] : [];
    });
    return () => {
      const values = new Map(cache.entries().map(([name, { value }]) => [name, value]));
      const rows = this.rows.filter(([name]) => present.has(name) && !given.has(name));
      for (const field of ['preset', 'presetsFile'] as const) {
        if (choice[field] !== undefined) rows.push([PRESET_ROWS[field], 'preset', choice[field], '']);
      }
      for (const { name, value, preset } of given.values()) {
        if (preset !== undefined) rows.push([name, 'preset', preset, '']);
        if (!isNotFound(value) && values.get(name) === `${name}-NOTFOUND`) rows.push([name, 'replaced', value, '']);
      }
      // Only what the cache tells anyway is stored. A compiler's name has merely been completed.
      for (const [name, value] of offered) {
        const cached = values.get(name);
        if (cached && (cached.includes(value) || name.endsWith('_COMPILER')))
          rows.push([name, 'environment', value, '']);
      }
      const signed = rows.map(([name, kind, detail]) => [name, kind, detail, digest(values.get(name))]);
      this.files.replaceIfDifferent(this.path, JSON.stringify(this.knowsEnvironment ? [[''], ...signed] : signed));
    };
  }

  private detail(name: Bytes, kind: Row[1]): Bytes | undefined {
    return this.rows.find((row) => row[0] === name && row[1] === kind)?.[2];
  }

  private digestOf(name: Bytes): Bytes {
    return digest(this.cache.get(name));
  }
}

function digest(value: Bytes | undefined): Bytes {
  return value === undefined ? '' : hash('SHA256', value).slice(0, 12);
}
