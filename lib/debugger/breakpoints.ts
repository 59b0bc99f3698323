// Breakpoints by file and line.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Bytes, fromNative } from '../base/bytes';
import { memoize } from '../base/memo';
import { absolute } from '../base/paths';
import { ignoringUserErrors } from '../diagnostics/errors';
import { realLocation } from '../host/guarded-disk';
import type { Host } from '../host/host';
import { parse } from '../language/syntax/parser';
import { sourceTextOf } from '../language/syntax/source-text';
import { isBlockCommand } from '../language/syntax/structure';
import type { Call } from '../language/syntax/tree';

const NONE: readonly number[] = [];

export class Breakpoints {
  /** By real path. A file that the run has yet to write keeps the lines as they were given. */
  private readonly byFile = new Map<Bytes, { readonly id: number; readonly line: number }[]>();
  private readonly realPath: (path: Bytes) => Bytes;
  private lastId = 0;

  constructor(private readonly host: Host) {
    this.realPath = memoize((path) => realLocation(host.files, absolute(path, host.cwd)));
  }

  /** Replaces those of the file. Each moves to the command that it is in, or else to the next. */
  set(source: DebugProtocol.Source, lines: readonly number[]): DebugProtocol.Breakpoint[] {
    const path = this.realPath(fromNative(source.path ?? ''));
    const calls = ignoringUserErrors(() => parse(sourceTextOf(path, this.host.files.read(path))));
    const runs = ({ name }: Call): boolean => !(name.startsWith('end') && isBlockCommand(name));
    const placed = lines.map((wanted) => {
      const line = calls?.find((call) => call.endLine >= wanted && runs(call))?.line;
      return { id: ++this.lastId, line: line ?? wanted, verified: line !== undefined, source };
    });
    this.byFile.set(path, placed);
    return placed;
  }

  /** The ids of those on the call. */
  on({ source, line }: Call): readonly number[] {
    const all = this.byFile.get(this.realPath(source.path));
    return all ? all.filter((each) => each.line === line).map(({ id }) => id) : NONE;
  }
}
