// A macro's arguments. They are not variables: they replace text in the raw arguments of its body.

import type { Bytes } from '../../base/bytes';
import type { Call, RawArgument } from '../syntax/tree';

const MEANS_SOMETHING = /[$\\]/;

export class MacroFrame {
  /** No argument would be read as an escape or a reference, so a hole can be filled with no parsing. */
  readonly plain: boolean;

  constructor(
    readonly parameters: readonly Bytes[],
    readonly args: readonly Bytes[],
  ) {
    this.plain = !args.some((argument) => MEANS_SOMETHING.test(argument));
  }

  substituteText(text: Bytes): Bytes {
    let result = text;
    const replace = (name: Bytes, value: Bytes): void => {
      if (result.includes(name)) result = result.split(`\${${name}}`).join(value);
    };
    for (let index = 0; index < this.parameters.length; index++) replace(this.parameters[index], this.args[index]);
    if (!result.includes('${ARG')) return result;
    replace('ARGC', String(this.args.length));
    replace('ARGN', this.args.slice(this.parameters.length).join(';'));
    replace('ARGV', this.args.join(';'));
    for (let index = 0; index < this.args.length && result.includes('${ARGV'); index++) {
      replace(`ARGV${index}`, this.args[index]);
    }
    return result;
  }

  substituteArguments(args: readonly RawArgument[]): RawArgument[] {
    return args.map((each) => (each.quoting === 'bracket' ? each : { ...each, text: this.substituteText(each.text) }));
  }

  substituteCall(call: Call): Call {
    return { ...call, args: this.substituteArguments(call.args) };
  }
}

/** Gives a hole's text; undefined for an ARGV<n> beyond the arguments, which stays a variable reference. */
export type HoleReader = (frame: MacroFrame) => Bytes | undefined;

/** Undefined if `${name}` is not a hole in a macro with these parameters. */
export function holeReader(parameters: readonly Bytes[], name: Bytes): HoleReader | undefined {
  const position = /^ARGV(0|[1-9]\d*)$/.exec(name);
  const index = parameters.includes(name) ? parameters.indexOf(name) : position ? Number(position[1]) : -1;
  if (index >= 0) return (frame) => frame.args[index];
  if (name === 'ARGC') return (frame) => String(frame.args.length);
  if (name === 'ARGV') return (frame) => frame.args.join(';');
  if (name === 'ARGN') return (frame) => frame.args.slice(parameters.length).join(';');
  return undefined;
}

/** `simple` holes stand by themselves. A `tangled` one is inside a reference, or after a `$` or `\`. */
export function findHoles(parameters: readonly Bytes[], text: Bytes): 'none' | 'simple' | 'tangled' {
  let found: 'none' | 'simple' = 'none';
  for (let at = text.indexOf('${'); at >= 0; at = text.indexOf('${', at + 2)) {
    const name = text.slice(at + 2, text.indexOf('}', at));
    if (!holeReader(parameters, name)) continue;
    if (/\\$|[${][^}]*$/.test(text.slice(0, at)) || !/^\w+$/.test(name) || /\$\w*\{[^}]*\$\{/.test(text))
      return 'tangled';
    found = 'simple';
  }
  return found;
}
