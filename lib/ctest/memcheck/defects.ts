// Reads the defects out of what valgrind and the sanitizers print.

import type { Bytes } from '../../base/bytes';

export interface Frame {
  readonly routine?: Bytes;
  /** The source file, or the binary if it has no debug information. */
  readonly file: Bytes;
  readonly line?: Bytes;
}

export interface Defect {
  /** As CDash knows it. */
  readonly type: Bytes;
  readonly message: Bytes;
  /** The innermost first. */
  readonly frames: Frame[];
}

const VALGRIND_TYPES: readonly (readonly [RegExp, Bytes])[] = [
  [/^Invalid free\(\)/, 'FIM'],
  [/^Mismatched (?:free\(\)|new\/delete)/, 'Mismatched deallocation'],
  [/^[\d,]+ .*are definitely lost in loss record/, 'Memory Leak'],
  [/^[\d,]+ .*are (?:possibly lost|still reachable) in loss record/, 'Potential Memory Leak'],
  [/^Conditional jump or move depends on uninitialised/, 'Uninitialized Memory Conditional'],
  [/^(?:Use of uninitialised value|Invalid read of size|Jump to the invalid address)/, 'Uninitialized Memory Read'],
  [/^Syscall param .*uninitialised/, 'Uninitialized Memory Read'],
  [/^Syscall param .*unaddressable|^Argument .* has a fishy/, 'Invalid syscall param'],
  [/^Invalid write of size/, 'IPW'],
  [/^Source and destination overlap/, 'Overlapping copy'],
  [/^(?:Possible data race during|Conflicting (?:load|store) by thread)/, 'Data race'],
];

function valgrindDefect(line: Bytes): Defect | undefined {
  const message = /^==[\d:. ]+== ([^ ].*)/.exec(line)?.[1] ?? '';
  const type = VALGRIND_TYPES.find(([pattern]) => pattern.test(message))?.[1];
  return type ? { type, message: message.replace(/ in loss record .*/, ''), frames: [] } : undefined;
}

function sanitizerDefect(text: Bytes): Defect | undefined {
  const leak = /^((?:Direct|Indirect) leak) of .*?(?= allocated from|$)/.exec(text);
  if (leak) return { type: leak[1], message: leak[0], frames: [] };
  const [, file, line, fault] = /^(.*?)(?::(\d+))?(?::\d+)?: runtime error: (.*)/.exec(text) ?? [];
  if (fault) return { type: fault, message: fault, frames: [{ file, line }] };
  const type = /(?:ERROR|WARNING): \w+Sanitizer: (.*?)(?: on (?:unknown )?(?:address|0x).*|:? \(.*|: .*)?$/.exec(
    text,
  )?.[1];
  return type && type !== 'detected memory leaks' ? { type, message: type, frames: [] } : undefined;
}

const FRAMES = [
  /^==[\d:. ]+== +(?:at|by) 0x\w+: (.*?) \((?:in )?([^()]*?)(?::(\d+))?\)$/,
  /^ +#\d+ (?:0x\w+ in )?(.*?) ([^ (]*\/.*?|[^ (]+):(\d+)(?::\d+)?(?: \(.*\))?$/,
  /^ +#\d+ (?:0x\w+ +)?(?:in (.*?) )?\((.*?)\+0x\w+\)/,
];

/** Far longer than a line of either tool, even for templates. */
const LONGEST_LINE = 4096;

export function defectsIn(log: Bytes): Defect[] {
  const defects: Defect[] = [];
  let open: Defect | undefined;
  for (const whole of log.replace(/\x1b\[[\d;]*m/g, '').split('\n')) {
    const text = whole.slice(0, LONGEST_LINE);
    const defect = valgrindDefect(text) ?? sanitizerDefect(text);
    const frame = open && FRAMES.map((pattern) => pattern.exec(text)).find(Boolean);
    if (defect) {
      defects.push(defect);
      open = defect;
    } else if (frame) open?.frames.push({ routine: frame[1], file: frame[2], line: frame[3] });
    // Only the first stack is where the defect showed itself.
    else if (open?.frames.length) open = undefined;
  }
  return defects;
}
