// The packages that are one program, or a few.

import { type Bytes, lower, trim } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments } from '../../../language/keywords';
import { standardModule } from '../../../model/module-path';
import type { Finder, Recipes } from '../finder';
import type { ProgramRows } from '../program-engine';

const SUBVERSION_FIELDS = {
  URL: 'URL',
  ROOT: 'Repository Root',
  REVISION: 'Revision',
  LAST_CHANGED_AUTHOR: 'Last Changed Author',
  LAST_CHANGED_REV: 'Last Changed Rev',
  LAST_CHANGED_DATE: 'Last Changed Date',
};

function subversionInfo(args: readonly Bytes[], finder: Finder): void {
  expectArguments(args, 2, 3, 'Subversion_WC_INFO(<folder> <prefix> [IGNORE_SVN_FAILURE])');
  const info = finder.ask([finder.cx.text('Subversion_SVN_EXECUTABLE'), 'info', args[0]]);
  if (info === undefined && args[2] !== 'IGNORE_SVN_FAILURE') throw new UserError(`"svn info ${args[0]}" failed.`);
  finder.set({ [`${args[1]}_WC_INFO`]: info });
  for (const [key, label] of Object.entries(SUBVERSION_FIELDS)) {
    finder.set({ [`${args[1]}_WC_${key}`]: new RegExp(`^${label}: (.*)`, 'm').exec(info ?? '')?.[1] });
  }
}

function subversionLog(args: readonly Bytes[], finder: Finder): void {
  expectArguments(args, 2, 2, 'Subversion_WC_LOG(<folder> <prefix>)');
  const log = finder.ask([
    finder.cx.text('Subversion_SVN_EXECUTABLE'),
    '--non-interactive',
    'log',
    '-r',
    'BASE',
    args[0],
  ]);
  if (log === undefined) throw new UserError(`"svn log ${args[0]}" failed.`);
  finder.set({ [`${args[1]}_LAST_CHANGED_LOG`]: log });
}

function mercurialInfo(args: readonly Bytes[], finder: Finder): void {
  expectArguments(args, 2, 2, 'Hg_WC_INFO(<folder> <prefix>)');
  const answer = finder.ask([finder.cx.text('HG_EXECUTABLE'), '--cwd', args[0], 'id', '-i', '-n']);
  if (answer === undefined) throw new UserError(`"hg id" failed in "${args[0]}".`);
  const [changeset, revision] = answer.replaceAll('+', '').split(' ');
  finder.set({ [`${args[1]}_WC_CHANGESET`]: changeset, [`${args[1]}_WC_REVISION`]: revision });
}

function inspectSwig(finder: Finder, swig: Bytes): void {
  const { cx, components } = finder;
  finder.path('SWIG_DIR', 'swig.swg', {
    hints: finder.ask([swig, '-swiglib'])?.split('\n').map(trim),
    options: ['NO_CMAKE_FIND_ROOT_PATH'],
  });
  finder.setting('SWIG_VERSION', cx.text('SWIG_VERSION'), 'The version of SWIG.');
  finder.set({ SWIG_USE_FILE: standardModule(cx, 'UseSWIG') });
  const help = components.length > 0 ? (finder.ask([swig, '-help'], 'both') ?? '') : '';
  for (const [, language] of help.matchAll(/^ *-(\w+) +- Generate .* wrappers/gm))
    finder.set({ [`SWIG_${language}_FOUND`]: true });
}

export const PROGRAMS: ProgramRows = {
  CVS: { names: 'cvs' },
  Git: { names: 'git', version: /^git version (.+)/, versionAliases: 'GIT_VERSION_STRING', target: 'Git::Git' },
  Gnuplot: {
    names: 'gnuplot pgnuplot wgnuplot',
    version: /^gnuplot ([0-9.]+)(?: patchlevel ([0-9]+))?/,
    versionAliases: 'GNUPLOT_VERSION_STRING',
    alias: 'GNUPLOT',
  },
  Hg: {
    names: 'hg',
    version: /\(version ([^)]+)\)/,
    versionAliases: 'HG_VERSION_STRING',
    commands: { hg_wc_info: mercurialInfo },
  },
  Icotool: { names: 'icotool', version: /\) ([0-9.]+)/, versionAliases: 'ICOTOOL_VERSION_STRING' },
  Patch: { variable: 'Patch_EXECUTABLE', names: 'patch', target: 'Patch::patch' },
  Perl: {
    names: 'perl perl5',
    versionArguments: ['-V:version'],
    version: /version='([^']+)'/,
    versionAliases: 'PERL_VERSION_STRING',
    alias: 'PERL',
  },
  Subversion: {
    variable: 'Subversion_SVN_EXECUTABLE',
    names: 'svn',
    version: /svn, version ([0-9.]+)/,
    versionAliases: 'Subversion_VERSION_SVN',
    commands: { subversion_wc_info: subversionInfo, subversion_wc_log: subversionLog },
    complete: (finder) => finder.set({ Subversion_SVN_FOUND: finder.cx.text('Subversion_FOUND') }),
  },
  SWIG: {
    names: 'swig4.0 swig3.0 swig2.0 swig',
    versionArguments: ['-version'],
    version: /SWIG Version ([0-9.]+)/,
    inspect: inspectSwig,
  },
  Wget: { names: 'wget', alias: 'WGET' },
};

const LATEX_COMPILERS = [
  'LATEX',
  'PDFLATEX',
  'XELATEX',
  'LUALATEX',
  'BIBTEX',
  'BIBER',
  'MAKEINDEX',
  'XINDY',
  'HTLATEX',
];
const LATEX_CONVERTERS = ['DVIPS', 'DVIPDF', 'PS2PDF', 'PDFTOPS', 'LATEX2HTML'];
const OTHER_NAMES: Readonly<Record<string, string>> = { DVIPDF: 'dvipdfm dvipdft dvipdf', PS2PDF: 'ps2pdf14 ps2pdf' };
const UNIX_COMMANDS = ['BASH', 'CP', 'GZIP', 'MV', 'RM', 'TAR'];

export const PROGRAM_SET_RECIPES: Recipes = {
  Pike(finder) {
    const versions = ['8.0', '7.8', '7.4'];
    const suffixes = versions.map((version) => `pike${version}/pike`);
    const headers = finder.path('PIKE_INCLUDE_PATH', 'program.h', { suffixes });
    const program = finder.program('PIKE_EXECUTABLE', [...versions.map((version) => `pike${version}`), 'pike']);
    finder.set({ Pike_FOUND: !!headers && !!program });
  },
  SelfPackers(finder) {
    const packers = ['EXECUTABLE', 'SHARED_LIB'].map((kind) => {
      const program = finder.program(`SELF_PACKER_FOR_${kind}`, 'upx');
      finder.setting(`SELF_PACKER_FOR_${kind}_FLAGS`, program?.includes('upx') ? '-q' : '', "The packer's options.");
      return program;
    });
    finder.set({ SelfPackers_FOUND: packers.every(Boolean) });
  },
  LATEX(finder) {
    for (const tool of [...LATEX_COMPILERS, ...LATEX_CONVERTERS]) {
      const program = finder.program(
        `${tool}_${LATEX_COMPILERS.includes(tool) ? 'COMPILER' : 'CONVERTER'}`,
        OTHER_NAMES[tool] ?? lower(tool),
      );
      if (tool !== 'LATEX') finder.set({ [`LATEX_${tool}_FOUND`]: !!program });
    }
    finder.conclude('LATEX_COMPILER', { handleComponents: true });
  },
  UnixCommands(finder) {
    for (const tool of UNIX_COMMANDS) finder.program(tool, lower(tool));
    finder.conclude(UNIX_COMMANDS);
  },
};
