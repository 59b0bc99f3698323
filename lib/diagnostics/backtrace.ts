// Where something happened: a command in a list file, and the calls that led to it.

export interface SourceText {
  readonly path: string;
  readonly text: string;
}

export interface Site {
  readonly source: SourceText;
  readonly line: number;
  /** Offset into the source text. The column is worked out only when a message is printed. */
  readonly offset: number;
  /** The command's name as written; empty for a place that is not a command. */
  readonly command: string;
}

export interface Backtrace {
  readonly site: Site;
  readonly parent: Backtrace | undefined;
}

/** Innermost call first. */
export function sitesOf(backtrace: Backtrace | undefined): Site[] {
  const sites: Site[] = [];
  for (let frame = backtrace; frame; frame = frame.parent) sites.push(frame.site);
  return sites;
}

/** A place in a file that is not a list file, such as a cache or a preset file. */
export function placeAt(source: SourceText, offset: number): Backtrace {
  let line = 1;
  for (let at = source.text.indexOf('\n'); at >= 0 && at < offset; at = source.text.indexOf('\n', at + 1)) line++;
  return { site: { source, line, offset, command: '' }, parent: undefined };
}
