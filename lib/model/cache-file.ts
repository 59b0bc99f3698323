// CMakeCache.txt, in the format that CMake and editors read.

import type { Bytes } from '../base/bytes';
import { placeAt } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import { sourceTextOf } from '../language/syntax/source-text';
import { type Cache, type CacheEntry, type CacheType, isCacheType } from './cache';

export const CACHE_FILE = 'CMakeCache.txt';

export interface Assignment {
  readonly name: Bytes;
  readonly type: CacheType;
  readonly value: Bytes;
}

const TYPED = /^(?:"([^"]*)"|([^=:]*)):([^=]*)=(.*)$/s;
const UNTYPED = /^(?:"([^"]*)"|([^=]*))()=(.*)$/s;
/** The result of a check that is named after its flag. CMake does not quote it, and its help tells it from `NAME=value`. */
const BARE_RESULT = /^(\w[^:="]*=[^:"]*)(?=:INTERNAL=)/;
const PROPERTY = /^(.+)-(ADVANCED|MODIFIED|STRINGS)$/;

/** Reads `NAME:TYPE=value` or `NAME=value`, as in the file and after -D. */
export function parseAssignment(text: Bytes): Assignment | undefined {
  const typed = TYPED.exec(text);
  const match = typed ?? UNTYPED.exec(text);
  if (!match) return undefined;
  const [, quotedName, name, type, written] = match;
  let end = written.length;
  while (end > 0 && ' \t\r'.includes(written[end - 1])) end--;
  const value = written.slice(0, end);
  return {
    name: quotedName ?? name,
    type: !typed ? 'UNINITIALIZED' : isCacheType(type) ? type : 'STRING',
    value: value.length > 1 && value.startsWith("'") && value.endsWith("'") ? value.slice(1, -1) : value,
  };
}

/** Adds the file's entries to the cache. */
export function parseCacheFile(cache: Cache, path: Bytes, content: Bytes): void {
  const source = sourceTextOf(path, content);
  let help = '';
  let offset = 0;
  for (const whole of source.text.split('\n')) {
    const line = whole.replace(/^[ \t]+/, '');
    if (line.startsWith('//')) help += line.startsWith('//\\n') ? `\n${line.slice(4)}` : line.slice(2);
    else if (line !== '' && !line.startsWith('#')) {
      const assignment = line.includes('\0')
        ? undefined
        : parseAssignment(help ? line.replace(BARE_RESULT, '"$1"') : line);
      if (!assignment) {
        const advice = 'Correct or delete the line to keep the other settings, or start over with --fresh.';
        throw new UserError(`The cache is damaged: expected NAME:TYPE=VALUE. ${advice}`, placeAt(source, offset));
      }
      const { name, type, value } = assignment;
      const property = type === 'INTERNAL' ? PROPERTY.exec(name) : null;
      if (!property) cache.set(name, value, type, help);
      else
        (cache.entry(property[1]) ?? cache.set(property[1], '', 'UNINITIALIZED', '')).properties.set(
          property[2],
          value,
        );
      help = '';
    }
    offset += whole.length + 1;
  }
}

const ODD_NAME = /[:=]|^(?:\/\/|#|[ \t])/;
const ODD_VALUE = /[ \t\r]$|^'.*'$/s;

export function formatAssignment({ name, type, value }: Assignment): Bytes {
  const key = ODD_NAME.test(name) ? `"${name}"` : name;
  const line = value.includes('\n') ? value.slice(0, value.indexOf('\n')) : value;
  return `${key}:${type}=${ODD_VALUE.test(line) ? `'${line}'` : line}`;
}

function formatLine(name: Bytes, type: CacheType, value: Bytes, help: Bytes): Bytes {
  const lines = /[\r\n]/.test(help) ? help.replaceAll('\r', '').replaceAll('\n', '\n//\\n') : help;
  const line = formatAssignment({ name, type, value });
  const isBare = lines !== '' && name.includes('=') && BARE_RESULT.exec(`${name}:${type}=`)?.[1] === name;
  return `${help && `//${lines}\n`}${isBare ? name + line.slice(name.length + 2) : line}\n`;
}

function formatProperties(name: Bytes, { properties }: CacheEntry): Bytes {
  let text = '';
  properties.forEach((value, property) => {
    const key = `${name}-${property}`;
    if (PROPERTY.test(key)) text += formatLine(key, 'INTERNAL', value, `${property} property for variable: ${name}`);
  });
  return text;
}

const HEADER = `# The cache of this build folder, written by tsmake.
# Each entry is NAME:TYPE=VALUE. Change a value here or with -D, and the next build uses it.
`;

export function isOwnCacheFile(content: Bytes): boolean {
  return content.includes(HEADER.slice(0, HEADER.indexOf('\n')));
}

/** A value ends at its first line break, which the format cannot hold. */
export function formatCacheFile(cache: Cache): Bytes {
  const external: Bytes[] = [];
  const internal: Bytes[] = [];
  for (const [name, entry] of cache.entries()) {
    if (entry.properties.size > 0) internal.push(formatProperties(name, entry));
    (entry.type === 'INTERNAL' ? internal : external).push(formatLine(name, entry.type, entry.value, entry.help));
  }
  const section = (title: string, body: Bytes): Bytes =>
    `\n${'#'.repeat(24)}\n# ${title} cache entries\n${'#'.repeat(24)}\n\n${body}\n`;
  return HEADER + section('EXTERNAL', external.join('\n')) + section('INTERNAL', internal.join(''));
}
