// FindGettext, with the rules that merge .po files and compile them.

import type { Bytes } from '../../../base/bytes';
import { basename } from '../../../base/paths';
import { expectArguments, MANY, parseKeywords } from '../../../language/keywords';
import type { Part } from '../../../model/project';
import type { Finder } from '../finder';

const OPTIONS = { ALL: 'flag', INSTALL_DESTINATION: 'value', PO_FILES: 'list', LANGUAGES: 'list' } as const;

const groupSizes: Part<Map<Bytes, number>> = () => new Map();

const stem = (path: Bytes): Bytes => basename(path).replace(/\.[^.]+$/, '');

/** Adds a numbered target for the catalogues, under one that builds them all. */
function addToGroup({ cx }: Finder, group: Bytes, catalogues: readonly Bytes[], all: boolean): void {
  const sizes = cx.project.part(groupSizes);
  sizes.set(group, (sizes.get(group) ?? 0) + 1);
  const target = `${group}_${sizes.get(group)}`;
  if (!cx.hasTarget(group)) cx.invoke('add_custom_target', group);
  cx.invoke('add_custom_target', target, ...(all ? ['ALL'] : []), 'DEPENDS', ...catalogues);
  cx.invoke('add_dependencies', group, target);
}

function install(
  { cx }: Finder,
  catalogue: Bytes,
  destination: Bytes | undefined,
  language: Bytes,
  domain: Bytes,
): void {
  if (destination)
    cx.invoke(
      'install',
      'FILES',
      catalogue,
      'DESTINATION',
      `${destination}/${language}/LC_MESSAGES`,
      'RENAME',
      `${domain}.mo`,
    );
}

function merge({ cx }: Finder, translation: Bytes, template: Bytes): Bytes[] {
  return [
    'COMMAND',
    cx.text('GETTEXT_MSGMERGE_EXECUTABLE'),
    '--quiet',
    '--update',
    '--backup=none',
    translation,
    template,
  ];
}

function compile({ cx }: Finder, translation: Bytes, catalogue: Bytes): Bytes[] {
  return ['COMMAND', cx.text('GETTEXT_MSGFMT_EXECUTABLE'), '-o', catalogue, translation];
}

function addRule({ cx }: Finder, output: Bytes, inputs: readonly Bytes[], ...details: readonly Bytes[]): void {
  cx.invoke('add_custom_command', 'OUTPUT', output, 'DEPENDS', ...inputs, ...details, 'VERBATIM');
}

function createTranslations(args: readonly Bytes[], finder: Finder): void {
  const { cx } = finder;
  expectArguments(args, 2, MANY, 'gettext_create_translations(<pot file> [ALL] <po file>...)');
  const template = cx.sourcePath(args[0]);
  const { ALL, rest } = parseKeywords({ ALL: 'flag' }, args, 1);
  const catalogues = rest.map((file) => {
    const [translation, language] = [cx.sourcePath(file), basename(file).split('.')[0]];
    const catalogue = cx.binaryPath(`${language}.gmo`);
    addRule(
      finder,
      catalogue,
      [template, translation],
      ...merge(finder, translation, template),
      ...compile(finder, translation, catalogue),
    );
    install(finder, catalogue, 'share/locale', language, stem(template));
    return catalogue;
  });
  addToGroup(finder, 'translations', catalogues, ALL);
}

function processTemplate(args: readonly Bytes[], finder: Finder): void {
  const { cx } = finder;
  expectArguments(args, 1, MANY, 'gettext_process_pot_file(<pot file> [ALL] LANGUAGES <language>...)');
  const template = cx.sourcePath(args[0]);
  const { ALL, INSTALL_DESTINATION, LANGUAGES = [] } = parseKeywords(OPTIONS, args, 1);
  const catalogues = LANGUAGES.map((language) => {
    const [translation, catalogue] = [cx.binaryPath(`${language}.po`), cx.binaryPath(`${language}.gmo`)];
    addRule(finder, translation, [template], ...merge(finder, translation, template));
    addRule(finder, catalogue, [template, translation], ...compile(finder, translation, catalogue));
    install(finder, catalogue, INSTALL_DESTINATION, language, stem(template));
    return catalogue;
  });
  addToGroup(finder, 'potfiles', catalogues, ALL);
}

function processTranslations(args: readonly Bytes[], finder: Finder): void {
  const { cx } = finder;
  expectArguments(args, 1, MANY, 'gettext_process_po_files(<language> [ALL] PO_FILES <po file>...)');
  const { ALL, INSTALL_DESTINATION, PO_FILES = [] } = parseKeywords(OPTIONS, args, 1);
  const catalogues = PO_FILES.map((translation) => {
    const catalogue = cx.binaryPath(`${stem(translation)}.gmo`);
    addRule(
      finder,
      catalogue,
      [translation],
      ...compile(finder, translation, catalogue),
      'WORKING_DIRECTORY',
      cx.sourceDir,
    );
    install(finder, catalogue, INSTALL_DESTINATION, args[0], stem(translation));
    return catalogue;
  });
  addToGroup(finder, 'pofiles', catalogues, ALL);
}

export function findGettext(finder: Finder): void {
  const msgmerge = finder.program('GETTEXT_MSGMERGE_EXECUTABLE', 'msgmerge', { visible: true });
  finder.program('GETTEXT_MSGFMT_EXECUTABLE', 'msgfmt', { visible: true });
  const version = msgmerge && /\) ([0-9][0-9.]*)/.exec(finder.ask([msgmerge, '--version']) ?? '')?.[1];
  finder.set({ Gettext_VERSION: version, GETTEXT_VERSION_STRING: version });
  finder.conclude('GETTEXT_MSGMERGE_EXECUTABLE GETTEXT_MSGFMT_EXECUTABLE');
  finder.define('gettext_create_translations', createTranslations);
  finder.define('gettext_process_pot_file', processTemplate);
  finder.define('gettext_process_po_files', processTranslations);
}
