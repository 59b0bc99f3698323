// AutogenInfo.json, which tells a target's moc and uic step what to do. Qt's own tools read it too, so it has CMake's keys.

import type { Bytes } from '../base/bytes';
import type { Target } from './target';

/** `M` if moc is to see a file and `m` if not, then `U` or `u` for uic. */
export type ToolLetters = `${'M' | 'm'}${'U' | 'u'}`;

export interface MocInfo {
  readonly QT_MOC_EXECUTABLE: Bytes;
  /** Includes every moc file that no source includes. */
  readonly MOC_COMPILATION_FILE: Bytes;
  readonly MOC_DEFINITIONS: readonly Bytes[];
  readonly MOC_DEPEND_FILTERS: readonly (readonly [keyword: Bytes, pattern: Bytes])[];
  readonly MOC_INCLUDES: readonly Bytes[];
  readonly MOC_MACRO_NAMES: readonly Bytes[];
  readonly MOC_OPTIONS: readonly Bytes[];
  readonly MOC_PATH_PREFIX: boolean;
  /** Empty if the compiler's macros are not wanted. */
  readonly MOC_PREDEFS_CMD: readonly Bytes[];
  readonly MOC_PREDEFS_FILE: Bytes;
  readonly MOC_RELAXED_MODE: boolean;
  readonly MOC_SKIP: readonly Bytes[];
}

export interface UicInfo {
  /** Empty if there is no uic, which matters only once a form is included. */
  readonly QT_UIC_EXECUTABLE: Bytes;
  readonly UIC_OPTIONS: readonly Bytes[];
  readonly UIC_SEARCH_PATHS: readonly Bytes[];
  readonly UIC_SKIP: readonly Bytes[];
  readonly UIC_UI_FILES: readonly (readonly [form: Bytes, options: readonly Bytes[]])[];
}

export interface CommonInfo {
  readonly MULTI_CONFIG: boolean;
  readonly BUILD_DIR: Bytes;
  readonly INCLUDE_DIR: Bytes;
  readonly DEP_FILE: Bytes;
  readonly PARSE_CACHE_FILE: Bytes;
  /** Keeps what each output was made from. */
  readonly SETTINGS_FILE: Bytes;
  readonly TIMESTAMP_FILE: Bytes;
  /** 0 for as many as there are processors. */
  readonly PARALLEL: number;
  readonly VERBOSITY: number;
  /** Both 0 if only moc itself can tell. */
  readonly QT_VERSION_MAJOR: number;
  readonly QT_VERSION_MINOR: number;
  readonly HEADER_EXTENSIONS: readonly Bytes[];
  /** `output` starts from BUILD_DIR, or with MULTI_CONFIG from INCLUDE_DIR, and is used unless a source includes the header's moc file. */
  readonly HEADERS: readonly (readonly [path: Bytes, tools: ToolLetters, output: Bytes])[];
  readonly SOURCES: readonly (readonly [path: Bytes, tools: ToolLetters])[];
  /** For each compiled source, a file to touch when something that it includes has been made again. */
  readonly SOURCE_STAMPS: Readonly<Record<Bytes, Bytes>>;
  /** The same for the header of each form that the target lists, which other targets may include. */
  readonly HEADER_STAMPS: Readonly<Record<Bytes, Bytes>>;
  /** What the target generates after this step, which therefore must not depend on it. */
  readonly LATER_FILES: readonly Bytes[];
}

/** It has the keys of a tool only if that tool is on. */
export type AutogenInfo = CommonInfo & (MocInfo | object) & (UicInfo | object);

/** A target's step, as far as it is known before planning. */
export interface Autogen {
  readonly infoFile: Bytes;
  /** Whether its configuration is the first. */
  readonly isFirst: boolean;
  /** Makes the generated files that the step reads. */
  readonly prerequisites: Target;
  readonly common: Omit<CommonInfo, 'LATER_FILES'>;
  /** MOC_INCLUDES is set only where the project has chosen them. */
  readonly moc: (Omit<MocInfo, 'MOC_DEFINITIONS' | 'MOC_INCLUDES'> & Partial<MocInfo>) | undefined;
  readonly uic: UicInfo | undefined;
}
