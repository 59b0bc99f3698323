// Finds the variable references and generator expressions in an argument, also those that are still being typed.

export interface Span {
  readonly kind: 'variable' | 'ENV' | 'CACHE' | 'expression';
  /** Of the `$`. */
  readonly start: number;
  /** After the opening bracket. */
  readonly inner: number;
  /** After the closing bracket, or the end of the text if there is none. */
  end: number;
  isClosed: boolean;
}

const MARK = /\\.|\$(ENV|CACHE)?\{|\$<|[}>]/gs;
/** Each span is looked at by itself, so deeper ones would cost time in the square. */
const MOST_NESTED = 32;

/** Outer ones come before those inside them. */
export function spansIn(text: string): Span[] {
  const spans: Span[] = [];
  if (!text.includes('$')) return spans;
  const open: Span[] = [];
  for (const { 0: mark, 1: domain, index } of text.matchAll(MARK)) {
    const inner = index + mark.length;
    const last = open.at(-1);
    if (mark[0] === '$') {
      const kind = mark === '$<' ? 'expression' : ((domain as Span['kind'] | undefined) ?? 'variable');
      const span = { kind, start: index, inner, end: text.length, isClosed: false };
      if (open.push(span) <= MOST_NESTED) spans.push(span);
    } else if (last && mark === (last.kind === 'expression' ? '>' : '}')) {
      Object.assign(last, { end: inner, isClosed: true });
      open.pop();
    }
  }
  return spans;
}
