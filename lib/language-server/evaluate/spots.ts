// Turns backtraces into places that an editor can open.

import { type Bytes, toNative } from '../../base/bytes';
import { memoize } from '../../base/memo';
import { type Backtrace, type Site, sitesOf } from '../../diagnostics/backtrace';
import type { Files } from '../../host/files';
import { realLocation } from '../../host/guarded-disk';
import type { Call } from '../../language/syntax/tree';
import type { Project } from '../../model/project';
import { isOwnFile } from '../../record/places';
import type { Spot } from '../findings';

export function namesLiterally(site: Site, name: Bytes): boolean {
  return (site as Partial<Call>).args?.some(({ text }) => text === name) ?? false;
}

export class Spots {
  readonly fileOf: (path: Bytes) => string;
  /** Code that cmake_language(EVAL) runs has a label for a path. */
  private readonly isShown: (path: Bytes) => boolean;

  /** `files` are the real ones. */
  constructor(project: Project, files: Files) {
    this.fileOf = memoize((path) => toNative(path.startsWith('/') ? realLocation(files, path) : path));
    this.isShown = memoize((path) => path.startsWith('/') && !path.endsWith(':EVAL') && !isOwnFile(project, path));
  }

  of({ source, line }: Site): Spot {
    return { file: this.fileOf(source.path), line };
  }

  /** Innermost first, without those in tsmake's own files. */
  sites(backtrace: Backtrace | undefined): Site[] {
    return sitesOf(backtrace).filter(({ source }) => this.isShown(source.path));
  }

  /** Where a function was handed the name says more than the line inside it. */
  naming(backtrace: Backtrace | undefined, name: Bytes): Spot | undefined {
    const sites = this.sites(backtrace);
    const site =
      sites.find((each) => /^(?!add_subdirectory$|include$)/i.test(each.command) && namesLiterally(each, name)) ??
      sites[0];
    return site && this.of(site);
  }
}
