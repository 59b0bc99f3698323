// Reads a Fortran source for the modules that it defines and uses, and the files that it includes.

import { type Bytes, lower } from '../lib/base/bytes';

/** How a compiler reads a source. */
export interface SourceForm {
  /** The last column that counts, if the form is fixed. */
  readonly fixedWidth: number | undefined;
  /** Whether the lines that start with OpenMP's `!$` are code. */
  readonly hasOpenMp: boolean;
}

/** Names are in lower case. A submodule is `<its module>:<its name>`. */
export interface Scan {
  readonly provides: readonly Bytes[];
  readonly uses: readonly Bytes[];
  /** Those used with `, intrinsic`. */
  readonly intrinsics: readonly Bytes[];
  /** The modules and submodules that its submodules extend. */
  readonly extends: readonly Bytes[];
}

/** From the source's name, and the flags with which it is compiled. */
export function sourceForm(source: Bytes, flags: readonly Bytes[]): SourceForm {
  const last = (pattern: RegExp): Bytes | undefined =>
    pattern.exec(flags.findLast((flag) => pattern.test(flag)) ?? '')?.[1];
  const form = last(/^-f?(fixed|free)(?:-form)?$/) ?? (/\.(?:f|for|ftn|fpp|f77)$/i.test(source) ? 'fixed' : 'free');
  const width = Number(last(/^-ffixed-line-length[-=](\w+)$/) ?? 72) || Number.MAX_SAFE_INTEGER;
  return {
    fixedWidth: form === 'fixed' ? width : undefined,
    hasOpenMp: last(/^-[fq](no-|)openmp/) === '',
  };
}

interface Line {
  readonly code: Bytes;
  /** Whether fixed form marks it as going on from the last. */
  readonly continues: boolean;
}

function fixedLine(text: Bytes, width: number, hasOpenMp: boolean): Line | undefined {
  const line = hasOpenMp ? text.replace(/^[!cC*]\$(?=[ \d]{3}|[ \d]*\t)/, '  ') : text;
  const [start, mark] = /^[ \d]{0,5}\t([1-9]?)/.exec(line) ?? /^[ \d]{5}(.)/.exec(line) ?? /^ *&/.exec(line) ?? [];
  if (start === undefined) return undefined;
  const code = line.slice(start.length, start.length + width - 6);
  const continues = mark === undefined || !' 0'.includes(mark);
  // Flang's preprocessor continues lines in the ways of both forms.
  return continues || !/^[ \t]*(?:!|$)/.test(code) ? { code: code.replace(/& *$/, ''), continues } : undefined;
}

function freeLine(text: Bytes, hasOpenMp: boolean): Line | undefined {
  const code = hasOpenMp ? text.replace(/^[ \t]*!\$(?=[ \t&])/, '') : text;
  return /^[ \t]*(?:[!#]|$)/.test(code) ? undefined : { code, continues: false };
}

/** Without comments, and with continued lines joined. */
function statementsOf(text: Bytes, { fixedWidth, hasOpenMp }: SourceForm): Bytes[] {
  const statements: Bytes[] = [];
  let [current, quote, isOpen] = ['', '', false];
  for (const physical of text.replace(/^\xef\xbb\xbf/, '').split(/\r?\n/)) {
    const line = fixedWidth ? fixedLine(physical, fixedWidth, hasOpenMp) : freeLine(physical, hasOpenMp);
    if (!line) continue;
    if (!isOpen && !line.continues) {
      statements.push(current);
      current = quote = '';
    }
    let piece = '';
    const code: Bytes = isOpen ? line.code.replace(/^[ \t]*&|^/, (mark) => (mark ? '' : ' ')) : line.code;
    for (const token of code.split(/(['"!;])/)) {
      if (quote === '' && token === '!') break;
      if (quote === '' && token === ';') {
        statements.push(current + piece);
        current = piece = '';
      } else piece += token;
      if (token === quote) quote = '';
      else if (quote === '' && (token === '"' || token === "'")) quote = token;
    }
    const ampersand = fixedWidth ? -1 : piece.search(/&[ \t]*$/);
    isOpen = ampersand >= 0;
    current += isOpen ? piece.slice(0, ampersand) : piece;
  }
  return [...statements, current];
}

const RELEVANT = /^[ \t\f\d]*(?:u[ \t]*s|m[ \t]*o|s[ \t]*u|i[ \t]*n)/i;
const INCLUDE = /^[ \t]*include[ \t]*(['"])(.*)\1[ \t]*$/i;

/** These match a statement that has lost its blanks. */
const USE = /^use(?:(?:,(intrinsic|non_intrinsic))?::)?([a-z][\w$]*)(?:,|$)/;
const SUBMODULE = /^submodule\(([\w$]+)(:[\w$]+)?\)([a-z][\w$]*)$/;
const MODULE = /^module([a-z][\w$]*)$/;
const PROCEDURE = /^(?:procedure|(?:(?:im)?pure|elemental|(?:non_)?recursive)*subroutine)./;

/** `include` gives the text of a file that an INCLUDE line names, unless it is missing or has been read. */
export function scanFortran(text: Bytes, form: SourceForm, include: (name: Bytes) => Bytes | undefined): Scan {
  const [provides, uses, intrinsics, parents] = [0, 1, 2, 3].map(() => new Set<Bytes>());
  const texts = [text];
  for (const each of texts) {
    for (const statement of statementsOf(each, form).filter((one) => RELEVANT.test(one))) {
      const file = INCLUDE.exec(statement)?.[2];
      const included = file && include(file);
      if (included) texts.push(included);
      const words = lower(statement)
        .replace(/^[ \t\f\d]*/, '')
        .split(/[ \t]+/)
        .filter(Boolean);
      const compact = words.join('');
      const [, nature, used] = USE.exec(compact) ?? [];
      if (used) (nature === 'intrinsic' ? intrinsics : uses).add(used);
      const [, ancestor, parent = '', submodule] = SUBMODULE.exec(compact) ?? [];
      if (submodule) provides.add(`${ancestor}:${submodule}`);
      if (submodule) parents.add(ancestor + parent);
      // Where blanks mean nothing, "module procedure p" looks like a module too.
      const module = MODULE.exec(compact)?.[1];
      const isPlain = words.length === 2 && words[0] === 'module';
      if (module && (isPlain || (form.fixedWidth && !PROCEDURE.test(module)))) provides.add(module);
    }
  }
  const foreign = (names: Set<Bytes>): Bytes[] => [...names].filter((name) => !provides.has(name));
  return { provides: [...provides], uses: foreign(uses), intrinsics: foreign(intrinsics), extends: foreign(parents) };
}
