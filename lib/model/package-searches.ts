// What each find_package() did: where it looked, and why it turned candidates down.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Part } from './project';

/** A folder to search, and the setting that named it, such as CMAKE_PREFIX_PATH or HINTS. */
export interface Place {
  readonly path: Bytes;
  readonly origin: string;
}

export interface Candidate {
  readonly file: Bytes;
  readonly version: Bytes | undefined;
  /** Undefined for the one that was taken. */
  rejection: string | undefined;
}

/** A find_library() or one of its kin. */
export interface ItemSearch {
  readonly command: string;
  readonly variable: Bytes;
  readonly names: readonly Bytes[];
  readonly places: readonly Place[];
  readonly result: Bytes | undefined;
}

export interface PackageSearch {
  readonly name: Bytes;
  readonly args: readonly Bytes[];
  readonly backtrace: Backtrace | undefined;
  /** What gave the answer. */
  mode: 'module' | 'config' | 'provider' | 'disabled';
  found: boolean;
  /** The Find module or package file that was loaded. */
  file: Bytes | undefined;
  /** Why it was not found, when a module or package file said so. */
  reason: Bytes | undefined;
  fileNames: readonly Bytes[];
  /** The installation prefixes that were searched, in order. */
  readonly prefixes: Place[];
  readonly candidates: Candidate[];
  readonly items: ItemSearch[];
}

/** The property that marks a target of a package in the Common Package Specification. */
export const FROM_CPS = '_IMPORTED_FROM_CPS';

/** Those that found nothing, in a package or not. */
export const failedItemSearches: Part<ItemSearch[]> = () => [];

export const packageSearches: Part<PackageSearch[]> = () => [];
