// The toolchain's commands that link or archive a target, with their placeholders filled in.

import type { Bytes } from '../../base/bytes';
import { joinShellWords, quoteForShell } from '../../base/shell';
import type { Artifacts } from '../../resolve/resolver';
import { supportDirectory } from '../../resolve/sources/object-names';
import { type CommandLine, literal, path, raw } from '../command';
import { languageFlags } from '../compile/flags';
import { buildToolText, linkText } from '../custom/build-tool-text';
import { bindForm, type Filling, type Form, fillRule, formOf, missingRule, withLaunchers } from '../rule';
import { joinFlags, type Settings, valuesOf } from '../settings';
import { buildOnlyLinkFlags, chosenLinker, linkFlags } from './flags';
import { allSymbolsCommands, manifests } from './system-flags';

/** The rule variables, after `CMAKE_<LANG>_`. */
const RULES = {
  EXECUTABLE: 'LINK_EXECUTABLE',
  SHARED_LIBRARY: 'CREATE_SHARED_LIBRARY',
  MODULE_LIBRARY: 'CREATE_SHARED_MODULE',
  STATIC_LIBRARY: 'CREATE_STATIC_LIBRARY',
} as const;
export type LinkedType = keyof typeof RULES;

export interface Linking {
  readonly settings: Settings;
  readonly language: Bytes;
  readonly type: LinkedType;
  readonly artifacts: Artifacts;
  readonly cwd: Bytes;
  readonly objects: CommandLine;
  readonly libraries: CommandLine;
}

function readForms({ settings, language, type }: Linking, linker?: Bytes): Form[] {
  const { directory } = settings;
  const variable = (rule: Bytes): Bytes => {
    const name = `CMAKE_${language}_${rule}`;
    return settings.optimizesAtLinkTime(language) && directory.get(`${name}_IPO`) ? `${name}_IPO` : name;
  };
  const whole = variable(RULES[type]);
  const isInParts = type === 'STATIC_LIBRARY' && !directory.get(whole);
  const first = isInParts ? variable('ARCHIVE_CREATE') : whole;
  const templates = directory.list(first);
  if (templates.length === 0) throw missingRule(settings, first);
  if (isInParts) templates.push(...directory.list(variable('ARCHIVE_FINISH')));
  return templates.map((template) => formOf(template, directory, 'LINK', { CMAKE_LINKER: linker }));
}

/** By the type of target, without link-time optimization and with it. */
function knownForms(): Map<LinkedType, Form[]>[] {
  return [new Map(), new Map()];
}

function formsOf(linking: Linking): Form[] {
  const { settings, language, type } = linking;
  const runsLinker = type !== 'STATIC_LIBRARY' && settings.directory.get(`CMAKE_${language}_LINK_MODE`) === 'LINKER';
  const linker = runsLinker && chosenLinker(settings, language);
  if (linker) return readForms(linking, linker);
  const known = settings.derived(knownForms, language)[settings.optimizesAtLinkTime(language) ? 1 : 0];
  const forms = known.get(type) ?? readForms(linking);
  known.set(type, forms);
  return forms;
}

/** Empty for a target that has no soname. */
function sonameFlag({ settings, language, type }: Linking): Bytes {
  if (type !== 'SHARED_LIBRARY' || settings.properties.isOn('NO_SONAME')) return '';
  return settings.directory.text(`CMAKE_SHARED_LIBRARY_SONAME_${language}_FLAG`);
}

function versionPart({ settings }: Linking, index: number): Bytes {
  return String(Number(/^(\d+)(?:\.(\d+))?/.exec(settings.properties.get('VERSION') ?? '')?.[index] ?? 0));
}

type Placeholder = (linking: Linking) => Filling;

const targetFile: Placeholder = ({ artifacts }) => [path(artifacts.file)];
const objectDirectory: Placeholder = ({ settings }) => [path(settings.resolver.objectDirectory(settings.target))];
const compileFlags: Placeholder = ({ settings, language }) => buildToolText(languageFlags(settings, language));

const debugFile: Placeholder = ({ settings }) => {
  const file = settings.resolver.linkerDebugFile(settings.target);
  return file ? [path(file)] : '';
};
const manifestOptions: Placeholder = ({ settings, language }) => {
  const flag = settings.directory.text(`CMAKE_${language}_LINKER_MANIFEST_FLAG`);
  return joinFlags(manifests(settings, language).map((file) => flag + quoteForShell(file)));
};

const PLACEHOLDERS = new Map<string, Placeholder>([
  ['OBJECTS', ({ objects }) => objects],
  ['LINK_LIBRARIES', ({ libraries }) => libraries],
  ['FLAGS', (linking) => (linking.type === 'EXECUTABLE' ? compileFlags(linking) : '')],
  ['LANGUAGE_COMPILE_FLAGS', compileFlags],
  [
    'LINK_FLAGS',
    ({ settings, language, type, cwd }) =>
      joinFlags([
        linkText(joinFlags(valuesOf(linkFlags(settings, language))), settings.traits),
        type !== 'STATIC_LIBRARY' && buildOnlyLinkFlags(settings, language, cwd),
      ]),
  ],
  ['TARGET', targetFile],
  ['TARGET_QUOTED', targetFile],
  ['TARGET_UNQUOTED', targetFile],
  ['TARGET_BASE', ({ artifacts }) => [path(artifacts.file.replace(/\.[^./]*$/, ''))]],
  [
    'TARGET_IMPLIB',
    ({ artifacts: { possibleImportLibrary } }) => (possibleImportLibrary ? [path(possibleImportLibrary)] : ''),
  ],
  ['SONAME_FLAG', sonameFlag],
  // An install name has its folder in it.
  [
    'TARGET_SONAME',
    (linking) => sonameFlag(linking) && quoteForShell(linking.settings.resolver.installName(linking.settings.target)),
  ],
  ['TARGET_INSTALLNAME_DIR', () => ''],
  ['TARGET_VERSION_MAJOR', (linking) => versionPart(linking, 1)],
  ['TARGET_VERSION_MINOR', (linking) => versionPart(linking, 2)],
  ['OBJECT_DIR', objectDirectory],
  ['TARGET_SUPPORT_DIR', ({ settings }) => [path(supportDirectory(settings.target))]],
  ['TARGET_PDB', debugFile],
  ['MANIFESTS', manifestOptions],
]);

const REMOVE = raw('rm -f ');

export function linkCommands(linking: Linking): CommandLine[] {
  const { settings, language, type, artifacts } = linking;
  const { directory, properties } = settings;
  const isArchive = type === 'STATIC_LIBRARY';
  const forms = withLaunchers(
    formsOf(linking),
    settings,
    'LINK',
    settings.inherited('RULE_LAUNCH_LINK', language),
    isArchive ? '' : joinShellWords(valuesOf(settings.items(`${language}_LINKER_LAUNCHER`, language))),
  );
  const fillingOf = (name: string): Filling => PLACEHOLDERS.get(name)?.(linking);
  // An archiver adds to an archive, which would keep the objects of sources that are gone.
  const commands: CommandLine[] = isArchive ? [[REMOVE, path(artifacts.file)]] : allSymbolsCommands(settings);
  for (const form of forms) commands.push(fillRule(bindForm(form, settings, language, 'LINK', fillingOf)));
  const check = !isArchive && properties.isOn('LINK_WHAT_YOU_USE') && settings.options('CMAKE_LINK_WHAT_YOU_USE_CHECK');
  if (check && directory.get(`CMAKE_${language}_LINK_WHAT_YOU_USE_FLAG`)) {
    commands.push([raw(`{ ${check} `), literal(artifacts.file), raw(' || true; }')]);
  }
  return commands;
}
