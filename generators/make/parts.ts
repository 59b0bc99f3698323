// The rules lie in many makefiles, called parts, of which a build reads only those that its goal needs.
//
// An index says which part has the rule for each name, and what that rule may lead to. A part opens with a comment for
// each of its records. An awk program follows both when Make starts, since Make itself would have to read them all.

import type { Bytes } from '../../lib/base/bytes';
import { addTo } from '../../lib/base/collections';
import type { Files } from '../../lib/host/files';
import type { OutputFiles } from '../common/output-files';
import { GOAL } from './preamble';
import { digest, HEADING, readRecords } from './records';

const PARTS = 'CMakeFiles/rules.d';
const INDEX = `${PARTS}/index`;
const CHOOSER = `${PARTS}/choose.awk`;

const PROGRAM = String.raw`# Written by tsmake. Arguments: the index, the part of a nested make or nothing, the goal.
# Prints shell text, which prints the parts and records to read and the signatures that no longer hold.
function want(entries,    numbers, i) {
  for (i = split(entries, numbers, " "); i > 0; i--)
    if (!wanted[numbers[i]]++) queue[++queued] = numbers[i]
}
function splitNames(text) {
  gsub(/\\ /, "\001", text)
  return split(text, names, " ")
}
# An input that a step discovered may be made by a part that nothing else asks for.
function follow(record,    line, status, i) {
  while ((status = (getline line < record)) > 0 && line ~ /^#/) continue
  close(record)
  for (i = status > 0 ? splitNames(line) : 0; i > 1; i--)
    if (names[i] in entriesOf) want(entriesOf[names[i]])
  return status > 0
}
function choose(part,    line, end, record) {
  if (isChosen[part]++) return
  while ((getline line < part) > 0 && line ~ /^#/) {
    if (!sub(/^#: /, "", line)) continue
    end = index(line, ";")
    record = substr(line, 1, end - 1)
    if (follow(record)) print "echo " record substr(line, end)
  }
  close(part)
  print "echo " part
}
BEGIN {
  if (ARGV[2] != "") { choose(ARGV[2]); exit }
  goal = ARGV[3]
  while ((getline line < ARGV[1]) > 0) {
    if (line == "" && goal in entriesOf) break
    if (split(line, fields, "\t") == 0) continue
    partOf[++total] = "${PARTS}/" fields[1]
    needsOf[total] = fields[2]
    for (n = splitNames(fields[3]); n > 0; n--) entriesOf[names[n]] = entriesOf[names[n]] " " total
  }
  if (goal in entriesOf) want(entriesOf[goal])
  else for (n = 1; n <= total; n++) want(n)
  for (n = 1; n <= queued; n++) { want(needsOf[queue[n]]); choose(partOf[queue[n]]) }
}
`;

/** `regenerates` says that the loss of a part reconfigures. */
export function includeParts(regenerates: boolean): Bytes {
  return `.chosen := $(shell eval "$$(LC_ALL=C awk -f ${CHOOSER} ${INDEX} '$(.nested)' ${GOAL})")
${readRecords()}${regenerates ? '-' : ''}include $(filter %.make,$(.chosen))
`;
}

/** The text of all the parts that belong to a Makefile. */
export function readParts(files: Files, top: Bytes, makefile: Bytes): Bytes {
  const names = makefile.includes(CHOOSER) ? files.list(`${top}/${PARTS}`) : [];
  const parts = names.filter((name) => name.endsWith('.make')).sort();
  return parts.map((name) => files.tryRead(`${top}/${PARTS}/${name}`) ?? '').join('');
}

export class Part {
  readonly chunks: Bytes[] = [];
  /** Declared in one line, since Make goes through all that it has for each further one. */
  phonyNames = '';
  private readonly declared = new Set<Bytes>();
  private header = '';

  constructor(readonly name: Bytes) {}

  get path(): Bytes {
    return `${PARTS}/${this.name}`;
  }

  get text(): Bytes {
    return `${HEADING}${this.header}${this.chunks.join('')}.PHONY:${this.phonyNames}\n`;
  }

  /** For text that several rules rely on, such as a variable's definition. */
  declare(text: Bytes): void {
    if (!this.declared.has(text)) this.chunks.push(text);
    this.declared.add(text);
  }

  /** `checks` are shell commands that print the record's signature if it no longer holds. */
  addRecord(record: Bytes, checks: readonly Bytes[]): void {
    this.header += `#: ${record}; ${checks.join('; ')}\n`;
  }
}

/** A line of the index: paths that have rules in a part, and the paths that those rules need. */
export interface Entry {
  readonly part: Part;
  readonly names: Bytes[];
  readonly needs: Set<Bytes>;
  /** Whether only a person asks for its names. They are then read only for a goal that no other entry has. */
  readonly isRare: boolean;
}

export class Parts {
  private readonly parts = new Map<Bytes, Part>();
  private readonly entries = new Map<Bytes, Entry>();

  part(key: Bytes): Part {
    const part = this.parts.get(key) ?? new Part(`${digest(key)}.make`);
    this.parts.set(key, part);
    return part;
  }

  entry(partKey: Bytes, key = partKey, isRare = false): Entry {
    const entry = this.entries.get(key) ?? { part: this.part(partKey), names: [], needs: new Set(), isRare };
    this.entries.set(key, entry);
    return entry;
  }

  /** `spell` gives paths as prerequisites. */
  write(output: OutputFiles, top: Bytes, spell: (paths: readonly Bytes[]) => Bytes): void {
    const all = [...this.entries.values()];
    const [usual, rare] = [false, true].map((wanted) => all.filter(({ isRare }) => isRare === wanted));
    const numbers = new Map<Bytes, number[]>();
    for (const [at, { names }] of usual.entries()) for (const name of names) addTo(numbers, name, at + 1);
    const lineOf = ({ part, names, needs }: Entry): Bytes => {
      const needed = new Set([...needs].flatMap((path) => numbers.get(path) ?? []));
      return `${part.name}\t${[...needed].join(' ')}\t${spell(names)}\n`;
    };
    for (const { path, text } of this.parts.values()) output.write(`${top}/${path}`, text);
    output.write(`${top}/${INDEX}`, [usual, rare].map((entries) => entries.map(lineOf).join('')).join('\n'));
    output.write(`${top}/${CHOOSER}`, PROGRAM);
    for (const name of output.files.list(`${top}/${PARTS}`))
      if (!output.paths.has(`${top}/${PARTS}/${name}`)) output.files.remove(`${top}/${PARTS}/${name}`);
  }
}
