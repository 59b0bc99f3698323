// Goes through the record of the last configure. If every answer is the same, so would all be that a new one does.

import type { Bytes } from '../../base/bytes';
import type { Stream } from '../../diagnostics/reporter';
import { rename, setTime, touch } from '../../host/file-changes';
import type { Host } from '../../host/host';
import { isReplyIndex, newReplyIndex } from '../../model/file-api';
import { answerOf, type Finished, mayChangeFiles, passedTo, perform, STREAMS } from './calls';
import { changes, firstChange } from './facts';
import { noteContents, notingAnswers, type Past } from './past';
import { type Effect, nextKey, RecordReader, type Stage } from './record-file';

export type Verdict =
  | { readonly printed: Stage['printed'] }
  /** A full configure is due. It need not run the `finished` programs again. */
  | { readonly reason: string; readonly finished: Finished[] };

function redo({ files, world }: Host, path: Bytes, effect: Effect): void {
  if (effect.kind === 'reply') {
    const [old, index] = [files.list(path).find(isReplyIndex), `${path}/${newReplyIndex()}`];
    if (old) rename(files, `${path}/${old}`, index);
    touch(files, index, false);
    return;
  }
  if (effect.kind === 'write' && effect.mode === 'replace') files.replace(path, effect.content, effect.permissions);
  else if (effect.kind === 'write') files.write(path, effect.content);
  // The kernel's clock for files lags behind ours. With one clock for all, their times keep their order.
  if (files.isFile(path)) setTime(files, path, world.now() + 1);
}

/** So many bytes of files are kept in memory, in case a program changes them. */
const MOST_KEPT = 64 * 2 ** 20;

interface Passed extends Stage {
  readonly answers: Map<Bytes, unknown>;
}

function pastOf({ files, world }: Host, { facts, effects, answers }: Passed): Past {
  const lost = effects.filter(([path, each]) => each.kind === 'write' && files.readIfReadable(path) !== each.content);
  return { changed: new Set([...changes(world.disk, facts), ...lost.map(([path]) => path)]), answers };
}

/** The caller holds the folder's lock. Nothing is printed. */
export function checkRecord(host: Host, binaryDir: Bytes, firstKey: Bytes): Verdict {
  const record = new RecordReader(host.files, binaryDir);
  const base = new Map(host.env);
  const { disk } = host.world;
  const passed: Passed[] = [];
  let [room, kept] = [MOST_KEPT, 0];
  const finished: Finished[] = [];
  const printed: (readonly [Stream, Bytes])[] = [];
  const due = (reason: string): Verdict => ({
    reason,
    finished: finished.map((done, at) => ({ ...done, past: pastOf(host, passed[at]) })),
  });
  for (let key = firstKey; ; ) {
    const stage = record.next(key);
    const last = finished.at(-1)?.call;
    if (!stage && last) return due(`${'command' in last ? last.command[0] : last.commands[0][0]} gave another answer`);
    if (!stage) return due('the last record is of other arguments, another environment or another tsmake');
    const answers = new Map<Bytes, unknown>();
    const changed = firstChange(stage.call ? notingAnswers(disk, answers) : disk, stage.facts);
    if (changed !== undefined) return due(`${changed} has changed`);
    for (const [path, effect] of stage.effects) redo(host, path, effect);
    for (const text of stage.printed) printed.push(text);
    if (!stage.call) return { printed };
    passed.push({ ...stage, answers });
    for (; mayChangeFiles(stage.call) && kept < passed.length; kept++)
      room = noteContents(disk, passed[kept].facts, passed[kept].answers, room);
    if (room < 0) return due('it reads large files before it runs a program');
    const done = perform(host.world.programs, stage.call, base);
    for (const stream of STREAMS) {
      const shown = passedTo(done.call, stream);
      if (shown && done.texts[stream]) printed.push([shown, done.texts[stream]]);
    }
    finished.push(done);
    key = nextKey(key, answerOf(done));
  }
}
