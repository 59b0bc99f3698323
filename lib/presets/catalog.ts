// All the presets of a source folder, with includes, inheritance, macros and conditions worked out.

import { alg, Graph } from 'graphlib';
import type { Bytes } from '../base/bytes';
import { absolute, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Host } from '../host/host';
import { compareVersions } from '../language/values/truth';
import { CMAKE_VERSION } from '../language/version';
import { heritageOf, merge, NOT_INHERITED } from './inheritance';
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
  /** The same, before macros were expanded. */
  readonly written: JsonObject;
}

const NOT_EXPANDED = [...NOT_INHERITED, 'condition', 'generator', 'configurePreset', 'steps', 'vendor'];
const DISABLED = 'is disabled by its condition';
const FILE_DIR_IS_LOCAL_SINCE = 12;

/** The nodes, each after all that its edges lead to. `onCycle` is given a node that leads back to itself. */
function inOrder(graph: Graph, onCycle: (node: Bytes) => UserError): Bytes[] {
  if (!alg.isAcyclic(graph)) throw onCycle(alg.findCycles(graph)[0][0]);
  return alg.topsort(graph).reverse();
}

export function listOf(value: Json | undefined): Bytes[] {
  return [value ?? []].flat() as Bytes[];
}

export class Catalog {
  private readonly declared = new Map(KINDS.map((kind) => [kind, new Map<Bytes, Declared>()]));
  /** For each file, itself and all that it includes. */
  private readonly reach = new Map<Bytes, Set<Bytes>>();
  /** Each preset's fields with those that it inherits. */
  private readonly merged = new Map<Declared, JsonObject>();
  private readonly presets = new Map<Kind, Preset[]>();

  /** A fault in any preset refuses them all. */
  constructor(
    readonly sourceDir: Bytes,
    presetsFile: Bytes | undefined,
    private readonly host: Host,
  ) {
    const [shared, personal] = ['CMakePresets.json', 'CMakeUserPresets.json'].map((name) => `${sourceDir}/${name}`);
    const [hasShared, hasPersonal] = [shared, personal].map((path) => host.files.exists(path));
    if (presetsFile) this.load(presetsFile, []);
    else if (hasPersonal) this.load(personal, hasShared ? [shared] : []);
    else if (hasShared) this.load(shared, []);
    else throw new UserError(`There is no CMakePresets.json or CMakeUserPresets.json in\n ${sourceDir}`);
    for (const kind of KINDS) this.inherit(kind);
    for (const kind of KINDS)
      this.presets.set(
        kind,
        [...this.of(kind).values()].map((each) => this.resolve(kind, each)),
      );
  }

  usable(kind: Kind): Preset[] {
    return this.presets.get(kind)?.filter((preset) => !preset.obstacle) ?? [];
  }

  /** With `despiteCondition`, a preset that its condition disables is given too. */
  get(kind: Kind, name: Bytes, despiteCondition = false): Preset {
    const preset = this.presets.get(kind)?.find((each) => each.name === name);
    if (preset && (!preset.obstacle || (despiteCondition && preset.obstacle === DISABLED))) return preset;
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

  /** Reads the file and all that it includes, among which are the `implied` ones. */
  private load(top: Bytes, implied: readonly Bytes[]): void {
    const includes = new Graph<string, PresetsFile>();
    const visit = (path: Bytes, more: readonly Bytes[]): void => {
      const file = this.read(path);
      includes.setNode(path, file);
      const written = file.version >= 7 ? expand(file.content.include, this.scopeOf(file)) : file.content.include;
      for (const included of [...listOf(written).map((each) => absolute(each, dirname(path))), ...more]) {
        if (!this.host.files.isFile(included))
          throw file.error(file.content.include as Json, `The included file is not there:\n ${included}`);
        if (!includes.hasNode(included)) visit(included, []);
        includes.setEdge(path, included);
      }
    };
    visit(top, implied);
    const onCycle = (path: Bytes): UserError => {
      const file = includes.node(path);
      return file.error(file.content.include as Json, 'An included file leads back to this file.');
    };
    for (const path of inOrder(includes, onCycle)) {
      const below = (includes.successors(path) || []).flatMap((each) => [...(this.reach.get(each) ?? [])]);
      this.reach.set(path, new Set([path, ...below]));
    }
  }

  private read(path: Bytes): PresetsFile {
    const file = new PresetsFile(path, this.host.files);
    const { content } = file;
    const { major = 0, minor = 0, patch = 0 } = (content.cmakeMinimumRequired ?? {}) as JsonObject;
    if (compareVersions(`${major}.${minor}.${patch}`, CMAKE_VERSION) > 0) {
      throw file.error(content.cmakeMinimumRequired as Json, `This file needs a later CMake than ${CMAKE_VERSION}.`);
    }
    for (const kind of KINDS)
      for (const fields of (content[`${kind}Presets`] ?? []) as JsonObject[]) this.declare(kind, { file, fields });
    return file;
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

  private inherit(kind: Kind): void {
    const parents = new Graph<string, Declared>();
    for (const [name, declared] of this.of(kind)) {
      parents.setNode(name, declared);
      for (const parent of listOf(declared.fields.inherits)) {
        parents.setNode(parent, this.referred(kind, parent, declared)).setEdge(name, parent);
      }
    }
    const onCycle = (name: Bytes): UserError => {
      const { file, fields } = parents.node(name);
      return file.error(fields, `The preset "${name}" inherits from itself.`);
    };
    for (const name of inOrder(parents, onCycle)) {
      const declared = parents.node(name);
      const { file, fields } = declared;
      const localize = (text: Bytes): Bytes =>
        text.replaceAll('${fileDir}', () => dirname(file.path).replaceAll('$', '${dollar}'));
      const own = file.version >= FILE_DIR_IS_LOCAL_SINCE ? (mapStrings(fields, localize) as JsonObject) : fields;
      const heritages = listOf(fields.inherits).map((parent) => heritageOf(this.fieldsOf(parents.node(parent))));
      this.merged.set(declared, heritages.reduce(merge, own));
    }
  }

  private fieldsOf(declared: Declared): JsonObject {
    return this.merged.get(declared) as JsonObject;
  }

  private checkWorkflow(declared: Declared): void {
    const steps = declared.fields.steps as JsonObject[];
    const fail = (message: string): UserError => declared.file.error(steps, message);
    if (steps.length === 0 || steps.some(({ type }, index) => (type === 'configure') !== (index === 0))) {
      throw fail('A workflow has one configure step, which comes first.');
    }
    for (const { type, name } of steps) {
      const { configurePreset = name } = this.fieldsOf(this.referred(type as Kind, name, declared));
      if (configurePreset !== steps[0].name)
        throw fail(`The step "${name}" is for another configure preset than "${steps[0].name}".`);
    }
  }

  private resolve(kind: Kind, declared: Declared): Preset {
    const { file } = declared;
    let fields = this.fieldsOf(declared);
    const name = fields.name as Bytes;
    if (kind === 'workflow') this.checkWorkflow(declared);
    if (fields.hidden) return { name, fields, written: fields, obstacle: 'is hidden' };
    if (kind === 'configure' && file.version < 3 && !(fields.generator && fields.binaryDir)) {
      throw file.error(declared.fields, 'Before version 3, a configure preset needs "generator" and "binaryDir".');
    }
    let { generator = '' } = fields;
    if (kind !== 'configure' && kind !== 'workflow') {
      const configure = this.fieldsOf(this.referred('configure', fields.configurePreset, declared));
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
        written: fields,
        obstacle: holds(fields.condition, scope) ? undefined : DISABLED,
      };
    } catch (error) {
      if (error instanceof VendorMacro) return { name, fields, written: fields, obstacle: "uses a vendor's macro" };
      throw error instanceof UserError
        ? file.error(declared.fields, `In the preset "${name}": ${error.message}`)
        : error;
    }
  }
}
