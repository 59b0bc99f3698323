// An open file, with all that is known of its project. Every answer starts here.

import type { Location } from 'vscode-languageserver';
import { type Bytes, toNative } from '../../base/bytes';
import { isWithin, relativeIfWithin } from '../../base/paths';
import { realLocation } from '../../host/guarded-disk';
import type { Declaration } from '../../language/declarations';
import { topicsOf } from '../../manual';
import type { Evaluation } from '../evaluation';
import type { Findings, Observation, Spot } from '../findings';
import type { Sources } from '../sources';
import type { ListFile } from '../text/list-file';
import { type Kind, type Mention, mentionsIn } from '../text/mentions';
import type { ScannedCall } from '../text/scan';

let builtins: ReadonlyMap<string, Declaration> | undefined;

export function builtinCommands(): ReadonlyMap<string, Declaration> {
  builtins ??= new Map(topicsOf('command').map(({ name, help, forms = [] }) => [name, { help, forms }]));
  return builtins;
}

/** A mention, and where it is. */
export interface Occurrence extends Mention {
  readonly file: ListFile;
  readonly call: ScannedCall;
}

export function locationOf({ file, start, end }: Pick<Occurrence, 'file' | 'start' | 'end'>): Location {
  return { uri: file.uri, range: file.rangeOf({ start, end }) };
}

export class View {
  readonly findings: Findings | undefined;
  /** Real. */
  readonly sourceDir: string;

  /** `root` is CMAKE_ROOT. */
  constructor(
    readonly file: ListFile,
    readonly evaluation: Evaluation,
    readonly sources: Sources,
    readonly root: Bytes,
  ) {
    this.findings = evaluation.outcome?.findings;
    this.sourceDir = toNative(realLocation(sources.files, evaluation.setup.sourceDir));
  }

  /** A project that wraps a built-in command takes its arguments, and reaches it as `_name`. */
  declarationOf(name: string): Declaration | undefined {
    return builtinCommands().get(name.replace(/^_+/, '')) ?? this.findings?.commands.get(name)?.declaration;
  }

  occurrencesIn(call: ScannedCall, file = this.file): Occurrence[] {
    return mentionsIn(call, this.declarationOf(call.name)).map((mention) => ({ ...mention, file, call }));
  }

  /** The innermost. The cursor may be just after a name, or on the `${` of a reference. */
  occurrenceAt(offset: number): Occurrence | undefined {
    const call = this.file.callAt(offset);
    const all = call ? this.occurrencesIn(call) : [];
    const opening = ({ isReference, written }: Mention): number => (isReference ? written.indexOf('{') + 1 : 0);
    return (
      all.findLast((each) => each.start - opening(each) <= offset && offset < each.end + (each.isReference ? 1 : 0)) ??
      all.findLast(({ end }) => end === offset)
    );
  }

  /** If the findings are of an older text, that of the same call there. */
  observationOf(call: ScannedCall): Observation | undefined {
    const { file } = this;
    const then = this.evaluation.outcome?.files.get(file.path);
    const twinsIn = ({ scan, text }: ListFile): ScannedCall[] =>
      scan.calls.filter(
        ({ start, end }) =>
          end - start === call.end - call.start && text.slice(start, end) === file.text.slice(call.start, call.end),
      );
    const line = then === file ? call.line : then && twinsIn(then)[twinsIn(file).indexOf(call)]?.line;
    return this.findings?.observations.get(file.path)?.get(line ?? 0);
  }

  /** Those that were read first, in that order. */
  *projectFiles(word?: string): Generator<ListFile> {
    const { setup, script } = this.evaluation;
    const own: string = toNative(realLocation(this.sources.files, this.root));
    const read = [...(this.findings?.files ?? [])].filter(
      (path) => !isWithin(path, own) && !path.includes('/CMakeFiles/'),
    );
    for (const path of new Set([
      ...read,
      this.file.path,
      ...(script ? [] : this.sources.listFilesUnder(setup.sourceDir)),
    ])) {
      const file = this.sources.get(path, word);
      if (file) yield file;
    }
  }

  /** Wherever the name is written as one of that kind. */
  search(kind: Kind, name: string, files: Iterable<ListFile> = this.projectFiles(name)): Occurrence[] {
    const lower = name.toLowerCase();
    return [...files].flatMap((file) =>
      file.scan.calls
        .filter(({ start, end }) => file.text.slice(start, end).toLowerCase().includes(lower))
        .flatMap((call) => this.occurrencesIn(call, file))
        .filter((each) => each.name === name && each.kinds.includes(kind)),
    );
  }

  /** The name in the call, or else the reference that may have given it. */
  locate({ file: path, line }: Spot, name = ''): Location {
    const file = this.sources.get(path);
    const args = file?.callOn(line)?.args ?? [];
    const argument =
      args.find(({ text }) => text === name) ??
      args.find(({ text }) => name && (text.toLowerCase() === name || text.includes('${')));
    const start = { line: Math.max(line - 1, 0), character: 0 };
    return file
      ? locationOf({ ...(argument ?? file.stretchOfLine(line)), file })
      : { uri: this.sources.uriOf(path), range: { start, end: start } };
  }

  shortPath(path: string): string {
    return relativeIfWithin(this.sourceDir, path);
  }
}
