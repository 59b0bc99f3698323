// CMakeFiles/CMakeConfigureLog.yaml: for each check, its source, its commands and what they printed.

import type { Bytes } from '../base/bytes';
import { type Backtrace, sitesOf } from '../diagnostics/backtrace';
import type { Files } from '../host/files';
import { configureLogPath, type LOG_EVENT_KINDS } from '../model/file-api';
import type { Part, Project } from '../model/project';

export interface LogEvent {
  readonly backtrace: Backtrace | undefined;
  readonly kind: (typeof LOG_EVENT_KINDS)[number];
  /** In order. A nested record is a nested mapping. A check has none until it has ended. */
  fields?: Fields;
}

interface Fields {
  readonly [name: string]: Bytes | number | Fields | undefined;
}

export const logEvents: Part<LogEvent[]> = () => [];

function scalar(text: Bytes, indent: string): Bytes {
  if (!text.includes('\n')) return JSON.stringify(text);
  // A block holds no control characters, and its indentation is stated because its first line may have more.
  const lines = text
    .replace(/\n$/, '')
    .replace(/[^\t\n -~\x80-\xff]/g, '?')
    .split('\n');
  return `|2\n${lines.map((line) => `${indent}  ${line}`).join('\n')}`;
}

function mapping(fields: Fields, indent: string): Bytes {
  let text = '';
  for (const [name, value] of Object.entries(fields)) {
    if (value === undefined) continue;
    const key = `${indent}${/^\w+$/.test(name) ? name : JSON.stringify(name)}:`;
    if (typeof value === 'object') text += `${key}\n${mapping(value, `${indent}  `)}`;
    else text += `${key} ${typeof value === 'number' ? value : scalar(value, indent)}\n`;
  }
  return text;
}

/** Appends one document for this run. */
export function writeLog(project: Project, files: Files): void {
  const events = project
    .part(logEvents)
    .splice(0)
    .flatMap(({ kind, backtrace, fields }) => {
      if (!fields) return [];
      const sites = sitesOf(backtrace).map(
        (site) => `      - ${JSON.stringify(`${site.source.path}:${site.line} (${site.command})`)}\n`,
      );
      return `  -\n    kind: "${kind}"\n    backtrace:\n${sites.join('')}${mapping(fields, '    ')}`;
    });
  if (events.length > 0) files.append(configureLogPath(project), `---\nevents:\n${events.join('')}...\n`);
}
