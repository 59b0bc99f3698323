// The variables of a language that count as they stood when it was enabled. Setting one later has no effect.

import type { Bytes } from '../base/bytes';
import type { Part, Project } from './project';

const SETTINGS = ['LINKER_PREFERENCE', 'OUTPUT_EXTENSION', 'SOURCE_FILE_EXTENSIONS'] as const;

const fixed: Part<Map<Bytes, Bytes>> = () => new Map();

/** Call after enabling languages. Those that were enabled before keep their settings. */
export function fixLanguageSettings(project: Project, read: (variable: Bytes) => Bytes): void {
  const values = project.part(fixed);
  for (const language of project.languages) {
    for (const variable of SETTINGS.map((setting) => `CMAKE_${language}_${setting}`)) {
      if (!values.has(variable)) values.set(variable, read(variable));
    }
  }
}

/** A check's project enables nothing itself, and is given the variables. */
export function languageSetting(project: Project, language: Bytes, setting: (typeof SETTINGS)[number]): Bytes {
  const variable = `CMAKE_${language}_${setting}`;
  return project.part(fixed).get(variable) ?? project.root.text(variable);
}
