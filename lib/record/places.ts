// Places in list files, as answers name them.

import { type Bytes, lower } from '../base/bytes';
import { isWithin, relativeIfWithin } from '../base/paths';
import { type Backtrace, type Site, sitesOf } from '../diagnostics/backtrace';
import type { Project } from '../model/project';

export interface Location {
  /** Relative to the source folder, if it lies in it. */
  readonly file: Bytes;
  readonly line: number;
  readonly command: Bytes;
}

export interface Place extends Location {
  /** For a command in a function or macro: the call that led to it. */
  readonly calledFrom?: Location;
}

/** Whether tsmake supplied or generated the list file. */
export function isOwnFile({ installation }: Project, path: Bytes): boolean {
  return isWithin(path, installation.root) || path.includes('/CMakeFiles/');
}

export function shortPath({ sourceDir }: Project, path: Bytes): Bytes {
  return relativeIfWithin(sourceDir, path);
}

const READS_A_FILE = /^(?:include|add_subdirectory|subdirs|fetchcontent_makeavailable|)$/;

/** The innermost place in a file that is not tsmake's own. */
export function placeOf(project: Project, backtrace: Backtrace | undefined): Place | undefined {
  const [site, ...callers] = sitesOf(backtrace).filter(({ source }) => !isOwnFile(project, source.path));
  if (!site) return undefined;
  const locate = ({ source, line, command }: Site): Location => ({
    file: shortPath(project, source.path),
    line,
    command: lower(command),
  });
  const fileStart = callers.findIndex(({ command }) => READS_A_FILE.test(lower(command)));
  const caller = callers[(fileStart < 0 ? callers.length : fileStart) - 1];
  return { ...locate(site), calledFrom: caller && locate(caller) };
}

export function spellPlace(place: Place | undefined): Bytes {
  if (!place) return '';
  const { file, line, calledFrom } = place;
  return `${file}:${line}${calledFrom ? ` (from ${calledFrom.file}:${calledFrom.line})` : ''}`;
}
