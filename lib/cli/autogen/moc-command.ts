// How moc is run for one file, and what its output depends on.

import type { Bytes } from '../../base/bytes';
import { parseDepfile } from '../../base/depfile';
import { absolute, dirname, isWithin, relative, under } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import { compileGlobalRegex } from '../../language/regex';
import { compareVersions } from '../../language/values/truth';
import type { CommonInfo, MocInfo } from '../../model/autogen-info';
import type { Job } from './jobs';

const TAKES_PREDEFINES = '5.8';
const WRITES_DEPFILE = '5.15';
const PLUGIN_METADATA = ['Q_PLUGIN_METADATA', 'Q_PLUGIN_METADATA[ \t]*\\([^)]*FILE[ \t\r\n]*"([^"]+)"'] as const;

function versionOf(info: CommonInfo & MocInfo, host: Host): Bytes {
  if (info.QT_VERSION_MAJOR > 0) return `${info.QT_VERSION_MAJOR}.${info.QT_VERSION_MINOR}`;
  const { stdout, stderr } = runProgram(host, [info.QT_MOC_EXECUTABLE, '-v']);
  return /\d+\.\d+/.exec(stdout + stderr)?.[0] ?? '0';
}

function writePredefines({ MOC_PREDEFS_CMD, MOC_PREDEFS_FILE }: MocInfo, host: Host): void {
  const { status, failure, stdout, stderr } = runProgram(host, MOC_PREDEFS_CMD);
  if (status !== 0) {
    const problem = `The compiler did not list its macros for moc:\n${joinShellWords(MOC_PREDEFS_CMD)}\n${failure ?? stderr}`;
    throw new UserError(`${problem}\nAUTOMOC_COMPILER_PREDEFINES turns this off.`);
  }
  host.files.replaceIfDifferent(MOC_PREDEFS_FILE, stdout);
}

export class MocCommand {
  private readonly start: readonly Bytes[];
  private readonly predefines: readonly Bytes[];
  private readonly writesDepfile: boolean;

  /** Writes the compiler's macros, where they are wanted. */
  constructor(
    private readonly info: CommonInfo & MocInfo,
    private readonly host: Host,
  ) {
    const version = versionOf(info, host);
    const usesPredefines = info.MOC_PREDEFS_CMD.length > 0 && compareVersions(version, TAKES_PREDEFINES) >= 0;
    if (usesPredefines) writePredefines(info, host);
    this.predefines = usesPredefines ? [info.MOC_PREDEFS_FILE] : [];
    this.writesDepfile = compareVersions(version, WRITES_DEPFILE) >= 0;
    this.start = [
      info.QT_MOC_EXECUTABLE,
      ...info.MOC_DEFINITIONS.map((definition) => `-D${definition}`),
      ...info.MOC_INCLUDES.map((folder) => `-I${folder}`),
      ...this.predefines.flatMap((file) => ['--include', file]),
    ];
  }

  job(input: Bytes, output: Bytes, warning?: Bytes): Job {
    const depfile = this.writesDepfile ? ['--output-dep-file'] : [];
    return {
      tool: 'AutoMoc',
      input,
      output,
      command: [...this.start, ...this.pathPrefix(input), ...this.info.MOC_OPTIONS, ...depfile, '-o', output, input],
      includers: [],
      warning,
      dependencies: () => [
        input,
        ...this.predefines,
        ...(this.writesDepfile ? this.reported(output) : this.filtered(input)),
      ],
    };
  }

  /** Has the output include its header by way of an include directory. */
  private pathPrefix(input: Bytes): Bytes[] {
    const base = this.info.MOC_PATH_PREFIX && this.info.MOC_INCLUDES.find((folder) => isWithin(input, folder));
    return base ? ['-p', relative(base, dirname(input)) || './'] : [];
  }

  private reported(output: Bytes): Bytes[] {
    const names = parseDepfile(this.host.files.tryRead(`${output}.d`) ?? '') ?? [];
    return names.map((name) => under(this.host.cwd, name));
  }

  /** The files that AUTOMOC_DEPEND_FILTERS finds named in the input. */
  private filtered(input: Bytes): Bytes[] {
    const { files } = this.host;
    const content = files.read(input);
    const folders = [dirname(input), ...this.info.MOC_INCLUDES];
    return [PLUGIN_METADATA, ...this.info.MOC_DEPEND_FILTERS]
      .filter(([keyword]) => content.includes(keyword))
      .flatMap(([, pattern]) => [...content.matchAll(compileGlobalRegex(pattern))])
      .flatMap(
        ([, name]) => (name && folders.map((each) => absolute(name, each)).find((path) => files.isFile(path))) || [],
      );
  }
}
