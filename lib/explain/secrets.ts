// Masks what looks like a credential, in a report that is made to be shared.

import type { Bytes } from '../base/bytes';
import { memoize } from '../base/memo';
import { isOff, isOn } from '../language/values/truth';
import type { Replay } from '../record/replay';

const MASK = '***';

const SECRET_WORD =
  /^(?:auth|authorization|bearer|cookie|credentials?|creds|dsn|pass|pat|pw|pwd|sig|signature|webhook|\w*(?:apikey|passphrase|passwd|password|secret|token|userpwd)s?|keys?)$/;

/** By its words, so that AUTHOR, KEYBOARD and TOKENIZER are none. */
function isSecretName(name: Bytes): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, '$1 $2').toLowerCase();
  return name !== 'PWD' && words.split(/[^a-z]+/).some((word) => SECRET_WORD.test(word));
}

/** A switch is no credential, whatever its name. */
function canBeSecret(value: Bytes): boolean {
  return !isOff(value) && !(isOn(value) && value.length <= 4);
}

/** The first group of each is kept, and the rest is masked. */
const SHAPES: readonly RegExp[] = [
  /(:\/\/)[^\s/]+(?=@)/g,
  /(hooks\.slack\.com\/services\/|discord(?:app)?\.com\/api\/webhooks\/)[\w/-]+/g,
  /\b((?:Bearer|Basic) )(?![a-z]+(?![\w+/=-]))[\w.~+/=-]{8,}/g,
  /((?:^|[\s;])(?:-u|--user)[ =;][^\s;:]{1,100}:)[^\s;]+/g,
  /()-----BEGIN [A-Z ]*PRIVATE KEY-----[^"]*/g,
  /()(?<![\w-])eyJ[\w-]{8,}\.[\w-]{8,}\.[\w-]*/g,
  /()(?<![\w-])(?:gh[opsur]_|github_pat_|glpat-|xox[abprs]-|sk-|[rs]k_(?:live|test)_|npm_|pypi-|hf_|AIza)[\w-]{16,}/g,
  /()\bA[KS]IA[0-9A-Z]{16}\b/g,
];

/** A name and what joins it to a value: in a definition, an option, a header, the query of a URL, or source code. */
const NAMING =
  /#define (\w+) +|(?<![\w-])(?:(--[\w-]+)[ ;](?!-)|([\w-]+)(?:\\?"?:(?:[A-Z]+=| +(?:Bearer |Basic )?)| ?= ?))/g;
const VALUE = /(\\*["'])(?:(?!\1).)*\1|[^\s;]+/y;
const VALUE_IN_QUERY = /[^\s;&"']+/y;

function maskNamedValues(text: Bytes): Bytes {
  let masked = '';
  let done = 0;
  for (const { 0: naming, 1: macro, 2: option, 3: key, index } of text.matchAll(NAMING)) {
    const name = (macro ?? option ?? key).replace(/^-D/, '');
    if (index < done || !isSecretName(name)) continue;
    const pattern = /[?&]/.test(text[index - 1] ?? '') ? VALUE_IN_QUERY : VALUE;
    pattern.lastIndex = index + naming.length;
    const value = pattern.exec(text)?.[0] ?? '';
    if (!canBeSecret(value)) continue;
    masked += text.slice(done, index + naming.length) + MASK;
    done = pattern.lastIndex;
  }
  return masked + text.slice(done);
}

/** A shorter value would be found all over the report. */
const SHORTEST_SOUGHT = 6;

export class Secrets {
  /** The values of variables with telling names. They are masked wherever they turn up. */
  private readonly values = new Set<Bytes>();

  /** Listens to a replay that has not run yet. */
  constructor({ cx, cache }: Replay) {
    const isSecret = memoize(isSecretName);
    const note = (name: Bytes, value: Bytes | undefined): void => {
      if (!value || value.length < SHORTEST_SOUGHT || !isSecret(name) || !canBeSecret(value)) return;
      if (!(value.startsWith('/') && cx.files.exists(value))) this.values.add(value);
    };
    for (const [name, value] of cx.host.env) note(name, value);
    for (const [name, { value }] of cache.entries()) note(name, value);
    // Projects call many a loop's variable `key` or `token`, but write their settings in capitals.
    cx.runtime.assignmentListeners.add((_, name, value) => /[A-Z]/.test(name) && note(name, value));
  }

  /** A copy in which every text is masked. An object with a `name` has its `value` and `default` judged by that. */
  mask<T>(data: T): T {
    const values = [...this.values].sort((a, b) => b.length - a.length);
    const maskText = memoize((text) => {
      const known = values.reduce((rest, value) => rest.replaceAll(value, MASK), text);
      return maskNamedValues(SHAPES.reduce((rest, shape) => rest.replace(shape, `$1${MASK}`), known));
    });
    const replacer = function (this: { name?: unknown }, key: string, value: unknown): unknown {
      // These are the report's own words.
      if (typeof value !== 'string' || /^(?:kind|stage|type)$/.test(key)) return value;
      const isNamed = /^(?:value|default)$/.test(key) && typeof this.name === 'string' && isSecretName(this.name);
      return isNamed && canBeSecret(value) ? MASK : maskText(value);
    };
    return JSON.parse(JSON.stringify(data, replacer));
  }
}
