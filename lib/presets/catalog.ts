// All the presets of a source folder, with includes, inheritance, macros and conditions worked out.

import type { Bytes } from '../base/bytes';
import { absolute, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Host } from '../host/host';
import { compareVersions } from '../language/values/truth';
import { CMAKE_VERSION } from '../language/version';
import { type Json, type JsonObject, PresetsFile } from './json-file';
import { expand, holds, type MacroScope, mapStrings, VendorMacro } from './macros';
import { KINDS, type Kind } from './schema';

interface Declared {
  readonly file: PresetsFile;
  readonly fields: JsonObject;
}

export interface Preset {
  readonly name: Bytes;
  /** Why it cannot be used, if it cannot. */
  readonly obstacle: string | undefined;
  readonly fields: JsonObject;
}

const NOT_INHERITED = ['name', 'hidden', 'inherits', 'displayName', 'description'];
/** Fields whose own fields are inherited one by one. */
const MERGED = [
  'environment',
  'cacheVariables',
  'variables',
  'warnings',
  'errors',
  'debug',
  'trace',
  'output',
  'execution',
  'filter',
  'include',
  'exclude',
];
const NOT_EXPANDED = [...NOT_INHERITED, 'condition', 'generator', 'configurePreset', 'steps', 'vendor'];
const FILE_DIR_IS_LOCAL_SINCE = 12;

function merge(own: JsonObject, inherited: JsonObject): JsonObject {
  const merged = { ...inherited, ...own };
  for (const name of MERGED) {
    const [mine, theirs] = [own[name], inherited[name]];
    if (mine && theirs && typeof mine === 'object' && typeof theirs === 'object')
      merged[name] = merge(mine as JsonObject, theirs as JsonObject);
  }
  return merged;
}

export function listOf(value: Json | undefined): Bytes[] {
  return [value ?? []].flat() as Bytes[];
}

export class Catalog {
  private readonly declared = new Map(KINDS.map((kind) => [kind, new Map<Bytes, Declared>()]));
  /** For each file, itself and all that it includes. */
  private readonly reach = new Map<Bytes, Set<Bytes>>();
  private readonly presets = new Map<Kind, Preset[]>();

  /** A fault in any preset refuses them all. */
  constructor(
    readonly sourceDir: Bytes,
    presetsFile: Bytes | undefined,
    private readonly host: Host,
  ) {
    const [shared, personal] = ['CMakePresets.json', 'CMakeUserPresets.json'].map((name) => `${sourceDir}/${name}`);
    const [hasShared, hasPersonal] = [shared, personal].map((path) => host.files.exists(path));
    if (presetsFile) this.load(presetsFile, [], []);
    else if (hasPersonal) this.load(personal, hasShared ? [shared] : [], []);
    else if (hasShared) this.load(shared, [], []);
    else throw new UserError(`There is no CMakePresets.json or CMakeUserPresets.json in\n ${sourceDir}`);
    for (const kind of KINDS)
      this.presets.set(
        kind,
        [...this.of(kind).values()].map((each) => this.resolve(kind, each)),
      );
  }

  usable(kind: Kind): Preset[] {
    return this.presets.get(kind)?.filter((preset) => !preset.obstacle) ?? [];
  }

  get(kind: Kind, name: Bytes): Preset {
    const preset = this.presets.get(kind)?.find((each) => each.name === name);
    if (preset && !preset.obstacle) return preset;
    const names = this.usable(kind).map((each) => each.name);
    const problem = preset
      ? `The ${kind} preset "${name}" ${preset.obstacle}.`
      : `There is no ${kind} preset "${name}".${didYouMean(name, names)}`;
    throw new UserError(`${problem}\nThese can be used: ${names.join(', ') || 'none'}.`);
  }

  private of(kind: Kind): Map<Bytes, Declared> {
    return this.declared.get(kind) as Map<Bytes, Declared>;
  }

  private scopeOf(file: PresetsFile): MacroScope {
    const { sourceDir, host } = this;
    return { version: file.version, sourceDir, fileDir: dirname(file.path), processEnv: host.env, environment: {} };
  }

  private load(path: Bytes, implied: readonly Bytes[], including: readonly Bytes[]): Set<Bytes> {
    const known = this.reach.get(path);
    if (known) return known;
    const file = new PresetsFile(path, this.host.files);
    const { content } = file;
    const { major = 0, minor = 0, patch = 0 } = (content.cmakeMinimumRequired ?? {}) as JsonObject;
    if (compareVersions(`${major}.${minor}.${patch}`, CMAKE_VERSION) > 0) {
      throw file.error(content.cmakeMinimumRequired as Json, `This file needs a later CMake than ${CMAKE_VERSION}.`);
    }
    for (const kind of KINDS)
      for (const fields of (content[`${kind}Presets`] ?? []) as JsonObject[]) this.declare(kind, { file, fields });

    const reach = new Set([path]);
    const written = file.version >= 7 ? expand(content.include, this.scopeOf(file)) : content.include;
    for (const included of [...listOf(written).map((each) => absolute(each, dirname(path))), ...implied]) {
      const problem = [path, ...including].includes(included)
        ? 'leads back to this file'
        : !this.host.files.isFile(included) && 'is not there';
      if (problem) throw file.error(content.include as Json, `The included file ${problem}:\n ${included}`);
      for (const each of this.load(included, [], [path, ...including])) reach.add(each);
    }
    this.reach.set(path, reach);
    return reach;
  }

  private declare(kind: Kind, declared: Declared): void {
    const { file, fields } = declared;
    if (fields.name === '') throw file.error(fields, 'A preset needs a name.');
    if (this.of(kind).has(fields.name as Bytes))
      throw file.error(fields, `There is another ${kind} preset "${fields.name}".`);
    this.of(kind).set(fields.name as Bytes, declared);
  }

  private referred(kind: Kind, name: Json | undefined, { file, fields }: Declared): Declared {
    const found = this.of(kind).get(name as Bytes);
    if (found && this.reach.get(file.path)?.has(found.file.path)) return found;
    const hint = found ? ' Its file is not included by this one.' : didYouMean(String(name), this.of(kind).keys());
    throw file.error(fields, `The preset "${fields.name}" refers to no ${kind} preset "${name}".${hint}`);
  }

  private inherit(kind: Kind, declared: Declared, heirs: readonly Declared[] = []): JsonObject {
    const { file, fields } = declared;
    if (heirs.includes(declared)) throw file.error(fields, `The preset "${fields.name}" inherits from itself.`);
    const localize = (text: Bytes): Bytes =>
      text.replaceAll('${fileDir}', () => dirname(file.path).replaceAll('$', '${dollar}'));
    let merged = file.version >= FILE_DIR_IS_LOCAL_SINCE ? (mapStrings(fields, localize) as JsonObject) : fields;
    for (const parent of listOf(fields.inherits)) {
      const inherited = Object.entries(this.inherit(kind, this.referred(kind, parent, declared), [...heirs, declared]));
      merged = merge(
        merged,
        Object.fromEntries(inherited.filter(([name, value]) => !NOT_INHERITED.includes(name) && value !== null)),
      );
    }
    return merged;
  }

  private checkWorkflow(declared: Declared): void {
    const steps = declared.fields.steps as JsonObject[];
    const fail = (message: string): UserError => declared.file.error(steps, message);
    if (steps.length === 0 || steps.some(({ type }, index) => (type === 'configure') !== (index === 0))) {
      throw fail('A workflow has one configure step, which comes first.');
    }
    for (const { type, name } of steps) {
      const { configurePreset = name } = this.inherit(type as Kind, this.referred(type as Kind, name, declared));
      if (configurePreset !== steps[0].name)
        throw fail(`The step "${name}" is for another configure preset than "${steps[0].name}".`);
    }
  }

  private resolve(kind: Kind, declared: Declared): Preset {
    const { file } = declared;
    let fields = this.inherit(kind, declared);
    const name = fields.name as Bytes;
    if (kind === 'workflow') this.checkWorkflow(declared);
    if (fields.hidden) return { name, fields, obstacle: 'is hidden' };
    if (kind === 'configure' && file.version < 3 && !(fields.generator && fields.binaryDir)) {
      throw file.error(declared.fields, 'Before version 3, a configure preset needs "generator" and "binaryDir".');
    }
    let { generator = '' } = fields;
    if (kind !== 'configure' && kind !== 'workflow') {
      const configure = this.inherit('configure', this.referred('configure', fields.configurePreset, declared));
      generator = configure.generator ?? '';
      if (fields.inheritConfigureEnvironment !== false) fields = merge(fields, { environment: configure.environment });
    }
    const environment = (fields.environment ?? {}) as JsonObject;
    const scope: MacroScope = { ...this.scopeOf(file), presetName: name, generator: generator as Bytes, environment };
    try {
      const entries = Object.entries(fields).map(([key, value]) => [
        key,
        NOT_EXPANDED.includes(key) ? value : expand(value, scope),
      ]);
      return {
        name,
        fields: Object.fromEntries(entries),
        obstacle: holds(fields.condition, scope) ? undefined : 'is disabled by its condition',
      };
    } catch (error) {
      if (error instanceof VendorMacro) return { name, fields, obstacle: "uses a vendor's macro" };
      throw error instanceof UserError
        ? file.error(declared.fields, `In the preset "${name}": ${error.message}`)
        : error;
    }
  }
}
