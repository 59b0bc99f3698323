// The text of an export in the Common Package Specification (CPS), which is JSON.

import { type Bytes, lower } from '../../../lib/base/bytes';
import { addTo } from '../../../lib/base/collections';
import { isAbsolute, isWithin } from '../../../lib/base/paths';
import { UserError } from '../../../lib/diagnostics/errors';
import { hasGenex, splitOutsideGenex } from '../../../lib/genex/parse';
import { unique } from '../../../lib/language/values/lists';
import type { ExportedTarget } from '../../../lib/model/install';
import type { TargetType } from '../../../lib/model/target';
import { moduleMetadataOf } from '../cxx-modules';
import { IMPORT_PREFIX } from './expressions';
import { type Exporting, exportedFileSets, interfaceProperties, linkDetails, locations } from './properties';

type Attributes = Record<string, unknown>;

const CPS_VERSION = '0.14.1';

const COMPONENT_TYPES: Partial<Record<TargetType, string>> = {
  EXECUTABLE: 'executable',
  STATIC_LIBRARY: 'archive',
  SHARED_LIBRARY: 'dylib',
  MODULE_LIBRARY: 'module',
  INTERFACE_LIBRARY: 'interface',
};

/** Empty attributes are left out. Text is bytes already, which JSON.stringify leaves as they are. */
function jsonText(value: Attributes): Bytes {
  const dropEmpty = (_: string, each: unknown): unknown =>
    Array.isArray(each) && each.length === 0 ? undefined : each;
  return `${JSON.stringify(value, dropEmpty, 2).replaceAll(IMPORT_PREFIX, '@prefix@')}\n`;
}

class PackageWriter {
  /** The components that are used of each other package. */
  readonly requires = new Map<Bytes, Bytes[]>();

  constructor(private readonly job: Exporting) {}

  /** One entry for each target for which `describe` has something to say. */
  components(describe: (exported: ExportedTarget) => Attributes | undefined): Attributes {
    const { file, names } = this.job;
    const nameOf = ({ target }: ExportedTarget): Bytes => names.own(target).slice(file.namespace.length);
    return Object.fromEntries(file.set.targets.map((exported) => [nameOf(exported), describe(exported)]));
  }

  usage(exported: ExportedTarget): Attributes {
    const { target } = exported;
    const values = interfaceProperties(this.job, exported);
    const plain = (items: Bytes[]): Bytes[] => {
      const expression = items.find(hasGenex);
      if (!expression) return items;
      throw new UserError(
        `CPS cannot express "${expression}" of the target "${target.name}".`,
        this.job.file.backtrace,
      );
    };
    const list = (name: string): Bytes[] => plain(splitOutsideGenex(values.get(`INTERFACE_${name}`) ?? ''));
    const links = splitOutsideGenex(values.get('INTERFACE_LINK_LIBRARIES') ?? '').map((item) => {
      const [, only = '', name = item] = /^\$<(LINK|COMPILE)_ONLY:(.*)>$/s.exec(item) ?? [];
      return { only, name: plain([name])[0] };
    });
    const linked = (only: string): Bytes[] =>
      links.flatMap((link) => (link.only === only && link.name.includes('::') ? this.reference(link.name) : []));
    const definitions = list('COMPILE_DEFINITIONS').map((text) => {
      const [name, ...value] = text.split('=');
      return [name, value.length > 0 ? value.join('=') : null];
    });
    const headerFolders = exportedFileSets(this.job, exported).flatMap((each) =>
      each.fileSet.type === 'HEADERS' ? each.baseDirectories : [],
    );
    return {
      type: COMPONENT_TYPES[target.type] ?? 'unknown',
      license: values.get('SPDX_LICENSE'),
      includes: unique([...list('INCLUDE_DIRECTORIES'), ...headerFolders]),
      definitions: definitions.length > 0 ? { '*': Object.fromEntries(definitions) } : undefined,
      compile_features: list('COMPILE_FEATURES')
        .filter((feature) => /^c(xx)?_std_/.test(feature))
        .map((feature) => feature.replace('xx', '++').replace('_std_', ''))
        .sort(),
      compile_flags: list('COMPILE_OPTIONS'),
      link_flags: list('LINK_OPTIONS'),
      requires: linked(''),
      link_requires: linked('LINK'),
      compile_requires: linked('COMPILE'),
      link_libraries: links.flatMap(({ only, name }) => (only === 'COMPILE' || name.includes('::') ? [] : name || [])),
    };
  }

  /** `folder` is where the package's files are installed, if they are. */
  files(job: Exporting, exported: ExportedTarget, folder?: Bytes): Attributes | undefined {
    const files = locations(job, exported);
    if (!files.has('IMPORTED_LOCATION')) return undefined;
    const details = linkDetails(job, exported.target);
    const list = (name: string): Bytes[] => splitOutsideGenex(details.get(`IMPORTED_LINK_${name}`) ?? '');
    return {
      location: files.get('IMPORTED_LOCATION'),
      link_location: files.get('IMPORTED_IMPLIB'),
      link_languages: list('INTERFACE_LANGUAGES').map((language) => (language === 'CXX' ? 'cpp' : lower(language))),
      dyld_requires: list('DEPENDENT_LIBRARIES').map((name) => this.reference(name)),
      cpp_module_metadata: moduleMetadataOf(job, exported.target, folder),
    };
  }

  /** Call once the components have been described. */
  mainText(path: Bytes, components: Attributes): Bytes {
    const unnamed = [...this.job.names.outside].find((target) => target.imported && !target.name.includes('::'));
    if (unnamed) {
      throw new UserError(`CPS cannot refer to "${unnamed.name}": its name has no package.`, this.job.file.backtrace);
    }
    const { metadata, set, backtrace } = this.job.file;
    const isKnown = (name: Bytes): boolean =>
      name in components || set.targets.some(({ target }) => target.name === name);
    const stray = [metadata?.default_components ?? []].flat().find((name) => !isKnown(name));
    if (stray) throw new UserError(`"${stray}" of DEFAULT_TARGETS is not in the export "${set.name}".`, backtrace);
    const requires = [...this.requires].map(([name, used]) => [name, { components: unique(used).sort() }]);
    return jsonText({
      cps_version: CPS_VERSION,
      cps_path: path,
      ...this.job.file.metadata,
      requires: requires.length > 0 ? Object.fromEntries(requires) : undefined,
      components,
    });
  }

  /** Package::name is Package:name, or :name within the same package. */
  private reference(name: Bytes): Bytes {
    const [owner, ...rest] = name.split('::');
    const component = rest.join('::');
    if (`${owner}::` === this.job.file.namespace) return `:${component}`;
    addTo(this.requires, owner, component);
    return `${owner}:${component}`;
  }
}

function configurationName({ resolver }: Exporting): Bytes {
  return resolver.config || 'noconfig';
}

export function builtPackageText(jobs: readonly Exporting[]): Bytes {
  const writer = new PackageWriter(jobs[0]);
  const components = writer.components((exported) => {
    const files = jobs.map((job) => [configurationName(job), writer.files(job, exported)]).filter(([, each]) => each);
    return { ...writer.usage(exported), configurations: files.length > 0 ? Object.fromEntries(files) : undefined };
  });
  return writer.mainText('@prefix@', components);
}

export function installedPackageTexts(jobs: readonly Exporting[], destination: Bytes): [main: Bytes, parts: Bytes[]] {
  const { directory, backtrace } = jobs[0].file;
  if (isAbsolute(destination) && !isWithin(destination, directory.text('CMAKE_INSTALL_PREFIX'))) {
    throw new UserError(`The DESTINATION "${destination}" of a CPS file must be under the install prefix.`, backtrace);
  }
  const writer = new PackageWriter(jobs[0]);
  const usage = writer.components((exported) => writer.usage(exported));
  const folder = isAbsolute(destination) ? destination : `@prefix@/${destination}`;
  const parts = jobs.map((job) => {
    const components = writer.components((exported) => writer.files(job, exported, folder));
    return jsonText({ name: job.file.metadata?.name, configuration: configurationName(job), components });
  });
  return [writer.mainText(folder, usage), parts];
}
