// Collates C++ modules: from what the scanner found (P1689), writes the dyndep file and a module map for each source.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { relativeIfWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import type { Files } from '../../host/files';
import type { Host } from '../../host/host';
import { quoteArgument } from '../../language/syntax/quote';
import { unique } from '../../language/values/lists';
import { MODULE_FILES, moduleMapOf, scanFileOf } from '../../model/cxx-modules';
import type { CxxCollateInfo } from '../../plan/compile/modules';
import { type Discovered, dyndepText, inModuleOrder, type ModuleUnit } from './dyndep';

/** An entry of a manifest. */
interface Module {
  readonly name: Bytes;
  readonly target: Bytes;
  readonly source: Bytes;
  readonly isPublic: boolean;
  /** It is not an internal partition. */
  readonly isInterface: boolean;
  /** The compiled interface. */
  readonly file: Bytes;
  /** The first output of the step that writes it. */
  readonly object: Bytes;
  /** The `file` of each module that it imports itself. */
  readonly imports: readonly Bytes[];
}

type Unit = ModuleUnit & CxxCollateInfo['sources'][number] & { readonly isInterface: boolean };
type Located = readonly [name: Bytes, path: Bytes];

interface MapFormat {
  readonly extension: Bytes;
  lines(own: Located | undefined, imported: readonly Located[]): Bytes[];
}

const quoted = (text: Bytes): Bytes => `"${text.replace(/["\\]/g, '\\$&')}"`;

const MAP_FORMATS: Readonly<Record<Bytes, MapFormat | undefined>> = {
  clang: {
    extension: 'pcm',
    lines: (own, imported) => [
      ...(own ? ['-x c++-module', `-fmodule-output=${quoted(own[1])}`] : []),
      ...imported.map((each) => `-fmodule-file=${quoted(each.join('='))}`),
    ],
  },
  gcc: {
    extension: 'gcm',
    lines: (own, imported) => ['$root .', ...(own ? [own, ...imported] : imported).map((each) => each.join(' '))],
  },
};

function readJson<T>(files: Files, path: Bytes): T {
  const text = files.read(path);
  try {
    return JSON.parse(text);
  } catch {
    throw new UserError(`"${path}" is not JSON. Remove it, and build again.`);
  }
}

type Named = { readonly 'logical-name': Bytes; readonly 'lookup-method'?: Bytes; readonly 'is-interface'?: boolean }[];

function readUnit(files: Files, given: CxxCollateInfo['sources'][number]): Unit {
  const { source, object, scope } = given;
  const scan = readJson<{ rules?: { provides?: Named; requires?: Named }[] }>(files, scanFileOf(object));
  const { provides = [], requires = [] } = scan.rules?.[0] ?? {};
  const names = (modules: Named): Bytes[] => unique(modules.map((each) => each['logical-name']));
  const header = requires.find((each) => each['lookup-method']?.startsWith('include'));
  if (header)
    throw new UserError(
      `${source} imports the header ${header['logical-name']}. Use #include: there are no header units.`,
    );
  if (provides.length > 0 && !scope) {
    throw new UserError(
      `${source} provides the module "${names(provides)}", but is in no file set of the type CXX_MODULES. ` +
        'Add it with target_sources(<target> PUBLIC FILE_SET CXX_MODULES FILES ...).',
    );
  }
  if (provides.length === 0 && scope) {
    throw new UserError(
      `${source} is in a CXX_MODULES file set, but is neither a module's interface nor a partition. ` +
        'List it as an ordinary source.',
    );
  }
  const isInterface = provides[0]?.['is-interface'] ?? true;
  return { ...given, provides: names(provides), requires: names(requires), isInterface };
}

class Collation {
  readonly own: Module[] = [];
  private readonly byFile = new Map<Bytes, Module>();
  /** A name is the target's own, or else that of the first provider which has it in a public set. */
  private readonly byName = new Map<Bytes, Module>();

  constructor(
    private readonly info: CxxCollateInfo,
    private readonly format: MapFormat,
    private readonly files: Files,
  ) {
    const read = (manifests: readonly Bytes[]): Module[] =>
      manifests.flatMap((path) => readJson<Module[]>(files, path));
    const visible = read(info.visible);
    for (const module of [...visible, ...read(info.hidden)]) this.byFile.set(module.file, module);
    for (const module of visible) if (!this.byName.get(module.name)?.isPublic) this.byName.set(module.name, module);
  }

  /** Takes the units in the order of their imports. Writes the unit's module map. */
  add(unit: Unit): Discovered {
    const { folder, interfacesOnly, target, top } = this.info;
    const { source, object, provides, scope, isInterface } = unit;
    const direct = unit.requires.flatMap((name) => this.find(name, unit) ?? []);
    const [name] = provides;
    const file = interfacesOnly ? object : name && `${folder}/${name.replace(':', '-')}.${this.format.extension}`;
    if (file) {
      const imports = direct.map((each) => each.file);
      const module = { name, target, source, isPublic: scope !== 'PRIVATE', isInterface, file, object, imports };
      this.own.push(module);
      this.byName.set(name, module);
      this.byFile.set(file, module);
    }
    const all = new Set(direct);
    for (const { imports } of all) for (const path of imports) all.add(this.byFile.get(path) as Module);
    const lines = this.format.lines(
      file ? [name, relativeIfWithin(top, file)] : undefined,
      [...all].map((each) => [each.name, relativeIfWithin(top, each.file)]),
    );
    this.files.replaceIfDifferent(moduleMapOf(object), lines.map((line) => `${line}\n`).join(''));
    // Ninja knows what makes an object before it has read the other target's dyndep file, but not what makes an interface.
    return {
      output: object,
      outputs: file && file !== object ? [file] : [],
      inputs: direct.map((each) => each.object),
    };
  }

  /** An unknown module is left to the compiler, which may have been told where it is. */
  private find(name: Bytes, { source, scope }: Unit): Module | undefined {
    const module = this.byName.get(name);
    if (!module || module.isPublic) return module;
    const isOwn = module.target === this.info.target;
    if (isOwn && scope !== 'PUBLIC') return module;
    throw new UserError(
      `${source}${isOwn ? ' is in a PUBLIC file set, and' : ''} imports "${name}", ` +
        `which is in a PRIVATE file set of target "${module.target}". Make that set PUBLIC.`,
    );
  }
}

function listingText(modules: readonly Module[]): Bytes {
  const columns = { names: 'name', sources: 'source', files: 'file' } as const;
  const lines = Object.entries(columns).map(
    ([list, key]) => `set(_module_${list} ${modules.map((each) => quoteArgument(each[key])).join(' ')})\n`,
  );
  return lines.join('');
}

function metadataText(modules: readonly Module[]): Bytes {
  const entries = modules.map(({ name, source, isInterface }) => ({
    'logical-name': name,
    'source-path': source,
    'is-interface': isInterface,
    'is-std-library': false,
  }));
  return `${JSON.stringify({ version: 1, revision: 1, modules: entries }, undefined, 2)}\n`;
}

export function collateCxx(info: CxxCollateInfo, { files }: Host): void {
  const format = MAP_FORMATS[info.format];
  if (!format) throw new UserError(`CMAKE_CXX_MODULE_MAP_FORMAT is "${info.format}". It must be clang or gcc.`);
  const units = info.sources.map((source) => readUnit(files, source));
  for (const [name, rivals] of groupBy(units, ({ provides }) => provides[0])) {
    if (name && rivals.length > 1)
      throw new UserError(`The module "${name}" is provided by both ${rivals[0].source} and ${rivals[1].source}.`);
  }
  const collation = new Collation(info, format, files);
  const steps = inModuleOrder(units, 'imports').map((unit) => collation.add(unit));
  const write = (name: Bytes, text: Bytes): boolean => files.replaceIfDifferent(`${info.folder}/${name}`, text);
  write(MODULE_FILES.manifest, JSON.stringify(collation.own));
  const offered = collation.own.filter(({ isPublic }) => isPublic);
  write(MODULE_FILES.listing, listingText(offered));
  write(MODULE_FILES.metadata, metadataText(offered));
  write(MODULE_FILES.dyndep, dyndepText(info.top, steps));
}
