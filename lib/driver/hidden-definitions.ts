// Warns of a -D that has no effect because the project sets a normal variable of the same name.

import { type Bytes, lower } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Runtime } from '../language/eval/runtime';
import { isOff, isOn } from '../language/values/truth';
import type { Context } from '../model/context';
import { isOwnFile } from '../record/places';

interface Override {
  readonly backtrace: Backtrace;
  /** Whether anything had looked at the user's value by then. */
  readonly wasRead: boolean;
}

/** True of a value that the project has only extended or spelled in another way. */
function honours(value: Bytes, given: Bytes): boolean {
  if (isOn(given)) return !isOff(value);
  if (isOff(given) && given !== '') return isOff(value);
  return given.split(/[; ]/).every((word) => lower(value).includes(lower(word)));
}

function isUnconditional(runtime: Runtime, { site, parent }: Backtrace): boolean {
  const isAtTopOfFile = runtime.compiled.get(site.source.path)?.block.nodes.some(({ call }) => call === site) ?? false;
  return isAtTopOfFile && (!parent || isUnconditional(runtime, parent));
}

/**
 * Watches the top directory for the given -D options. Call the result once the project has been read.
 * A project that looks at the user's value and then decides against it, in an if(), gets no warning.
 */
export function watchDefinitions(cx: Context, definitions: readonly { name: Bytes; value: Bytes }[]): () => void {
  const { cache, directory, project, reporter, runtime } = cx;
  if (definitions.length === 0 || cx.session.inTryCompile || reporter.actions['unused-cli'] === 'IGNORE')
    return () => {};
  const given = new Map(definitions.map(({ name, value }) => [name, value]));
  const overrides = new Map<Bytes, Override>();
  const stopListening = runtime.assignmentListeners.add((setter, name, value) => {
    const wanted = setter.scope === directory.variables ? given.get(name) : undefined;
    if (wanted === undefined) return;
    const backtrace = setter.backtrace();
    if (value === undefined || honours(value, wanted)) overrides.delete(name);
    else if (backtrace && lower(backtrace.site.command) === 'set' && !overrides.has(name)) {
      overrides.set(name, { backtrace, wasRead: !cache.unused.has(name) });
    }
  });
  return () => {
    stopListening();
    for (const [name, { backtrace, wasRead }] of overrides) {
      const value = directory.variables.get(name);
      const { source, offset } = backtrace.site;
      const written = source.text.slice(offset, source.text.indexOf(')', offset));
      // A set() that names the variable in its value derives the new value from the old.
      const isDeliberate = wasRead && (written.includes(`\${${name}}`) || !isUnconditional(runtime, backtrace));
      if (value === undefined || isDeliberate || isOwnFile(project, source.path)) continue;
      cache.unused.delete(name);
      reporter.advise(
        'unused-cli',
        `-D${name}=${given.get(name)} is hidden from here on by a normal variable of that name, which ends up as "${value}". ` +
          `To let the user choose, the project can set it only if(NOT DEFINED ${name}), or as a cache entry.`,
        backtrace,
        'WARN',
      );
    }
  };
}
