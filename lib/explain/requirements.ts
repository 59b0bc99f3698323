// A target's usage requirements and links one element at a time, each as written and as evaluated for a consumer.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import { ignoringUserErrors } from '../diagnostics/errors';
import type { GenexContext, Usage } from '../genex/context';
import { evaluateSequence } from '../genex/evaluate';
import { parseLinkMarker } from '../genex/nodes/link';
import { type Call, hasGenex, literalOf, parseGenex, type Sequence, splitOutsideGenex } from '../genex/parse';
import { splitList } from '../language/values/lists';
import type { Entry } from '../model/properties';
import type { Target, Visibility } from '../model/target';
import { compilesSources } from '../model/target-kinds';
import { evaluateEntries, propertyContext, type ResolverState } from '../resolve/state';
import { entriesOf } from '../resolve/usage/requirements';

/** One element of a property, as one command gave it. */
export interface Declaration {
  readonly owner: Target;
  /** Without INTERFACE_. */
  readonly property: Bytes;
  readonly visibility: Visibility;
  readonly written: Bytes;
  /** Whether a PRIVATE library is handed on for linking all the same, as those of an archive are. */
  readonly linkOnly: boolean;
  readonly backtrace: Backtrace | undefined;
  readonly directory: Entry['directory'];
}

export interface Expression {
  readonly expression: Bytes;
  readonly value: Bytes;
}

/** The values that an element could give: its text without the conditions that choose among them. */
export function candidatesOf({ written }: Declaration): Bytes[] {
  const chosen = (piece: Bytes | Call): Bytes[] => {
    if (typeof piece === 'string') return splitList(piece);
    const name = literalOf(piece.name) ?? '1';
    const isTransparent = /^(?:[01]|IF|BUILD_\w*INTERFACE|(?:LINK|COMPILE)_ONLY)$/.test(name);
    return isTransparent
      ? piece.parameters
          .slice(name === 'IF' ? 1 : 0)
          .flat()
          .flatMap(chosen)
      : [];
  };
  return parseGenex(written).flatMap(chosen);
}

const ESCAPED_CHARACTER = /^\$<(?:SEMICOLON|COMMA|ANGLE-R|QUOTE)>$/;
const LINK_ONLY = /^\$<LINK_ONLY:(.*)>$/s;

/** The model keeps a PUBLIC element twice, from one command: in the property and in its INTERFACE_ twin. */
export function declarationsOf(owner: Target, property: Bytes): Declaration[] {
  const read = (name: Bytes, visibility: Visibility): Declaration[] =>
    entriesOf(owner, name).flatMap(({ value, backtrace, directory }) =>
      (hasGenex(value) ? splitOutsideGenex : splitList)(value).map((element) => {
        const written = element.replace(/\$<TARGET_NAME:([^$>]*)>/g, '$1');
        return { owner, property, visibility, written, linkOnly: false, backtrace, directory };
      }),
    );
  const handedOn = read(`INTERFACE_${property}`, 'INTERFACE');
  const own = (owner.imported ? [] : read(property, 'PRIVATE')).map((declaration): Declaration => {
    const at = handedOn.findIndex(
      ({ backtrace, written }) =>
        backtrace?.site === declaration.backtrace?.site &&
        [written, LINK_ONLY.exec(written)?.[1]].includes(declaration.written),
    );
    if (at < 0) return declaration;
    const [twin] = handedOn.splice(at, 1);
    return twin.written === declaration.written
      ? { ...declaration, visibility: 'PUBLIC' }
      : { ...declaration, linkOnly: true };
  });
  return [...own, ...handedOn];
}

/** Evaluates declarations on behalf of the target that is asked about. */
export class Consumer {
  constructor(
    private readonly state: ResolverState,
    readonly head: Target,
    readonly language: Bytes,
    readonly usage: Usage,
  ) {}

  /** Whether the visibility lets the declaration count for the head, once its owner has been reached. */
  sees({ owner, visibility, linkOnly }: Declaration): boolean {
    // A target that compiles nothing is asked about for what it gives its users.
    if (owner === this.head && compilesSources(owner)) return visibility !== 'INTERFACE';
    return visibility !== 'PRIVATE' || (linkOnly && this.usage === 'link');
  }

  /** None for an expression that has a meaning only on another target. */
  values(declaration: Declaration): Bytes[] {
    const { written, backtrace } = declaration;
    const evaluate = (): Bytes[] =>
      evaluateEntries([{ value: written, backtrace }], this.contextOf(declaration)).map(({ value }) => value);
    return (hasGenex(written) ? (ignoringUserErrors(evaluate) ?? []) : [written]).filter(
      (value) => !parseLinkMarker(value),
    );
  }

  /** Each generator expression in a declaration with its value, and the conditions that decided it. */
  expressions(declaration: Declaration): Expression[] {
    const cx = this.contextOf(declaration);
    const calls = (sequence: Sequence): Call[] => sequence.filter((piece) => typeof piece !== 'string');
    const conditionsOf = ({ name, parameters }: Call): Sequence[] => {
      const word = literalOf(name);
      if (word === undefined) return [name, ...parameters];
      return /^(?:IF|AND|OR|NOT|BUILD_INTERFACE)$/.test(word) ? [...parameters] : [];
    };
    const explain = (call: Call): Expression[] => {
      if (ESCAPED_CHARACTER.test(call.source)) return [];
      const value = ignoringUserErrors(() => evaluateSequence([call], cx));
      return value === undefined
        ? []
        : [...conditionsOf(call).flatMap(calls).flatMap(explain), { expression: call.source, value }];
    };
    return calls(parseGenex(declaration.written)).flatMap(explain);
  }

  private contextOf({ owner, property, backtrace }: Declaration): GenexContext {
    const { head, language, usage, state } = this;
    if (property.startsWith('LINK_LIBRARIES')) {
      const frame = {
        target: owner,
        property: owner === head ? property : `INTERFACE_${property}`,
        parent: undefined,
        usage,
      };
      return { ...propertyContext(state, head, frame), directory: owner.directory, backtrace };
    }
    const own = { target: head, property, parent: undefined };
    const frame = owner === head ? own : { target: owner, property: `INTERFACE_${property}`, parent: own };
    return { ...propertyContext(state, head, frame, language), backtrace };
  }
}
