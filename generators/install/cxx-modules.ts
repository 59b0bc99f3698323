// Installing and exporting C++ modules. Only the build learns their names, so the code reads the collator's listing.

import { type Bytes, upper } from '../../lib/base/bytes';
import { absolute, dirname, isAbsolute, relative } from '../../lib/base/paths';
import { quoteArgument } from '../../lib/language/syntax/quote';
import type { TextFile } from '../../lib/model/additions';
import { MODULE_FILES, providesModules } from '../../lib/model/cxx-modules';
import type { ExportedTarget, InstallRule } from '../../lib/model/install';
import type { Target } from '../../lib/model/target';
import type { Resolver } from '../../lib/resolve/resolver';
import { indent } from '../common/cmake-code';
import { copyCode, destinationUnder, PREFIX, quoteLate } from './code';
import { IMPORT_PREFIX } from './export/expressions';
import { type Exporting, exportedFileSets } from './export/properties';
import { placedFileSet } from './target-rules';

/** Runs `body` with `_module_0`, `_module_1` and `_module_2` as the name, source and compiled interface of each module. */
function forEachModule(resolver: Resolver, target: Target, body: readonly Bytes[]): Bytes[] {
  const lists = '_module_names _module_sources _module_files';
  return [
    ...lists.split(' ').map((list) => `unset(${list})`),
    `include(${quoteArgument(`${resolver.objectDirectory(target)}/${MODULE_FILES.listing}`)} OPTIONAL)`,
    `foreach(_module IN ZIP_LISTS ${lists})`,
    ...indent(body),
    'endforeach()',
  ];
}

/** For CXX_MODULES_BMI. */
export function compiledModulesCode(resolver: Resolver, rule: InstallRule<'modules'>): Bytes[] {
  if (!providesModules(rule.target)) return [];
  const destination = destinationUnder(resolver, rule, PREFIX);
  return forEachModule(resolver, rule.target, copyCode(rule, { destination, type: 'FILE', files: [`\${_module_2}`] }));
}

const configName = ({ resolver }: Exporting): Bytes => resolver.config || 'noconfig';

function propertyStart(job: Exporting, target: Target): Bytes {
  const property = `IMPORTED_CXX_MODULES_${upper(configName(job))}`;
  return `set_property(TARGET ${job.names.own(target)} APPEND PROPERTY ${property}`;
}

/** For an export of the build tree: sets IMPORTED_CXX_MODULES_<CONFIG> from what has been built by then. */
export function builtModulesCode(job: Exporting): Bytes[] {
  if (!job.file.modulesDirectory) return [];
  return job.file.set.targets.flatMap(({ target }) => {
    const set = `${propertyStart(job, target)} "\${_module_0}=\${_module_1},\${_module_2}")`;
    return providesModules(target) ? forEachModule(job.resolver, target, [set]) : [];
  });
}

/** The file that an installed export includes, relative to that. */
export function modulesIndexOf({ file }: Exporting, config?: Bytes): Bytes {
  return `${file.modulesDirectory}/cxx-modules-${file.set.name}${config ? `-${config}` : ''}.cmake`;
}

/** As forEachModule, but `_module_1` is what `spell` makes of the path of the installed source. */
function forEachInstalled(
  job: Exporting,
  exported: ExportedTarget,
  spell: (path: Bytes) => Bytes,
  body: readonly Bytes[],
): Bytes[] {
  const { resolver } = job;
  const { target } = exported;
  const sets = exportedFileSets(job, exported).filter(({ fileSet }) => fileSet.type === 'CXX_MODULES');
  const sources = sets.flatMap(({ fileSet }) => placedFileSet(resolver, target, fileSet).map(({ source }) => source));
  return [
    `set(_module_originals ${sources.map(quoteArgument).join(' ')})`,
    `set(_module_copies ${sets.flatMap(({ files }) => files.map(spell).map(quoteArgument)).join(' ')})`,
    ...forEachModule(resolver, target, [
      `list(FIND _module_originals "\${_module_1}" _module_1)`,
      `list(GET _module_copies \${_module_1} _module_1)`,
      ...body,
    ]),
  ];
}

const writeText = (path: Bytes): Bytes =>
  `file(CONFIGURE OUTPUT ${quoteArgument(path)} CONTENT "@_module_text@" @ONLY)`;

function descriptionName(job: Exporting, target: Target, extension: Bytes): Bytes {
  const name = target.properties.get('EXPORT_NAME') || target.name;
  return `target-${name.replaceAll(':', '_')}-${configName(job)}.${extension}`;
}

/** Writes `path`, which says where the target's modules are installed. */
function descriptionCode(job: Exporting, exported: ExportedTarget, path: Bytes): Bytes[] {
  const { resolver } = job;
  const { target, rules } = exported;
  const rule = rules.find(({ kind }) => kind === 'modules');
  const compiled = rule
    ? `,${quoteArgument(destinationUnder(resolver, rule, IMPORT_PREFIX)).slice(1, -1)}/\${_module_2}`
    : '';
  return [
    'set(_module_text "")',
    ...forEachInstalled(job, exported, (source) => source, [
      `get_filename_component(_module_2 "\${_module_2}" NAME)`,
      `string(APPEND _module_text "${propertyStart(job, target)} \\"\${_module_0}=\${_module_1}${compiled}\\")\\n")`,
    ]),
    writeText(path),
  ];
}

/** For CXX_MODULES_DIRECTORY of an install(EXPORT), in one configuration. `folder` is where the export is staged. */
export function installedModules(
  job: Exporting,
  rule: InstallRule<'export'>,
  folder: Bytes,
): { files: TextFile[]; code: Bytes[] } {
  const config = configName(job);
  const providers = job.file.set.targets.filter(({ target }) => providesModules(target));
  const names = providers.map(({ target }) => descriptionName(job, target, 'cmake'));
  const [index, part] = [undefined, config].map((each) => `${folder}/${modulesIndexOf(job, each)}`);
  const here = `\${CMAKE_CURRENT_LIST_DIR}`;
  const loading = [
    `file(GLOB _export_parts ${quoteLate(`${here}/cxx-modules-${job.file.set.name}-*.cmake`)})`,
    'foreach(_export_part IN LISTS _export_parts)',
    `  include("\${_export_part}")`,
    'endforeach()\n',
  ];
  const descriptions = names.map((name) => `${dirname(index)}/${name}`);
  const destination = `${destinationUnder(job.resolver, rule, PREFIX)}/${job.file.modulesDirectory}`;
  return {
    files: [
      { path: index, content: loading.join('\n') },
      { path: part, content: names.map((name) => `include(${quoteLate(`${here}/${name}`)})\n`).join('') },
    ],
    code: [
      ...providers.flatMap((exported, at) => descriptionCode(job, exported, descriptions[at])),
      ...copyCode(rule, { destination, type: 'FILE', files: [index, part, ...descriptions] }),
    ],
  };
}

const builtMetadata = ({ resolver }: Exporting, target: Target): Bytes =>
  `${resolver.objectDirectory(target)}/${MODULE_FILES.metadata}`;

/** The file that lists the target's modules for a CPS file, which is installed to `folder` if that is given. */
export function moduleMetadataOf(job: Exporting, target: Target, folder?: Bytes): Bytes | undefined {
  const { modulesDirectory } = job.file;
  if (!modulesDirectory || !providesModules(target)) return undefined;
  if (folder === undefined) return builtMetadata(job, target);
  return `${folder}/${modulesDirectory}/${descriptionName(job, target, 'modules.json')}`;
}

/** As installedModules, for an install(PACKAGE_INFO). Sources are named from the file's folder, so that the prefix can move. */
export const installedModuleMetadata: typeof installedModules = (job, rule, folder) => {
  const prefix = absolute(rule.directory.text('CMAKE_INSTALL_PREFIX'), '/');
  const within = `/${job.file.modulesDirectory}`;
  const home = absolute(destinationUnder(job.resolver, rule, prefix) + within, '/');
  const spell = (source: Bytes): Bytes =>
    JSON.stringify(
      isAbsolute(source) ? source : relative(home, absolute(prefix + source.slice(IMPORT_PREFIX.length), '/')),
    );
  const destination = destinationUnder(job.resolver, rule, PREFIX) + within;
  const code = job.file.set.targets.flatMap((exported) => {
    const path = moduleMetadataOf(job, exported.target, folder);
    if (!path) return [];
    return [
      `file(READ ${quoteArgument(builtMetadata(job, exported.target))} _module_text)`,
      ...forEachInstalled(job, exported, spell, [
        `list(FIND _module_names "\${_module_0}" _module_0)`,
        `string(JSON _module_text SET "\${_module_text}" modules \${_module_0} source-path "\${_module_1}")`,
      ]),
      writeText(path),
      ...copyCode(rule, { destination, type: 'FILE', files: [path] }),
    ];
  });
  return { files: [], code };
};
