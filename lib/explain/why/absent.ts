// Why something is not there: the commands that name it and did not run, and those that took it away again.

import type { Bytes } from '../../base/bytes';
import { addIfNew } from '../../base/collections';
import { absolute, dirname } from '../../base/paths';
import type { Call } from '../../language/syntax/tree';
import { isOwnFile, shortPath } from '../../record/places';
import type { Replay } from '../../record/replay';
import { firstOf } from '../answer';
import { callsIn, enclosuresOf } from './branches';
import { DEPTH } from './conditions';
import type { Statement } from './flow';
import type { Inquiry } from './inquiry';
import { mentions } from './text';
import { type Lead, leadLines } from './trail';

/** They use a name, and put nothing into the build. */
const ONLY_TALKS = /^(?:message|option|mark_as_advanced|check_\w+|add_feature_info|unset)$/;

const MOST_USERS = 3;

/** The first list file in or below a folder, or the file itself, that has the text. */
function fileWith(replay: Replay, path: Bytes, text: Bytes): Bytes | undefined {
  const { files } = replay.cx;
  const file = files.isDirectory(path) ? `${path}/CMakeLists.txt` : path;
  const content = files.readIfReadable(file);
  if (content === undefined || replay.cx.runtime.compiled.has(file)) return undefined;
  if (mentions(content.replace(/^\s*#.*/gm, ''), text)) return file;
  const subfolders = file === path ? [] : files.entries(path).filter((entry) => entry.isDirectory());
  return subfolders.map(({ name }) => fileWith(replay, `${path}/${name}`, text)).find(Boolean);
}

function skippedCommands(inquiry: Inquiry, text: Bytes, commands: RegExp): Lead[] {
  const { flow, trail, project } = inquiry;
  return trail.allCalls().flatMap((call: Call) => {
    if (flow.runsOf(call).length > 0) return [];
    const opens = /^(?:add_subdirectory|include)$/.test(call.name) && call.args[0]?.text;
    const path =
      opens && absolute(opens.replace(/^\$\{CMAKE_CURRENT_(?:SOURCE|LIST)_DIR\}\//, ''), dirname(call.source.path));
    const file = path && fileWith(inquiry.replay, path, text);
    if (file)
      return [
        trail.lead(`${shortPath(project, file)} has it, and was not read`, undefined, [trail.conditions.skipped(call)]),
      ];
    const counts = commands.test(call.name) && !ONLY_TALKS.test(call.name);
    return counts && call.args.some((argument) => mentions(argument.text, text))
      ? [trail.conditions.skipped(call)]
      : [];
  });
}

/** The references, as written, through which a statement tried the text: in a check, a loop's round or a function's call. */
function triedThrough({ site, args, reads }: Statement, text: Bytes): Bytes[] {
  const isCheck = /check|^try_/.test(site.name);
  return site.args.flatMap((argument, at) =>
    Array.from(argument.text.matchAll(/\$\{(\w+)\}/g)).flatMap(([reference, name]) => {
      const read = reads.find((each) => each.name === name);
      // A macro's parameter is filled in, and not read.
      const isParameter = !read && !mentions(argument.text, text) && mentions(args[at], text);
      const isRead = mentions(read?.value, text) && (isCheck || read?.from?.kind === 'binding');
      return site.name !== 'foreach' && (isParameter || isRead) ? reference : [];
    }),
  );
}

/** The commands that would have handed the text on once it had been tried, and that may have run for other values. */
function withheld({ trail, replay }: Inquiry, text: Bytes, commands: RegExp): Lead[] {
  const { conditions } = trail;
  const [tried, told] = [new Set<Call>(), new Set<Call>()];
  return trail.runsOf(/./).flatMap((statement) => {
    const { site, turn } = statement;
    const references = tried.has(site) ? [] : triedThrough(statement, text);
    if (references.length === 0) return [];
    tried.add(site);
    const span = { from: turn, to: conditions.runsIn({ from: turn + 1, to: Infinity }, site)[0]?.turn ?? Infinity };
    const { runtime } = replay.cx;
    const block = enclosuresOf(runtime, site).find(({ branches }) => branches[0].call.name !== 'if');
    const body = block?.branches[0].body ?? runtime.compiled.get(site.source.path)?.block.nodes ?? [];
    return [...callsIn(body)]
      .filter(({ name, offset }) => offset > site.offset && commands.test(name) && !ONLY_TALKS.test(name))
      .filter(({ args }) => args.some((argument) => references.some((each) => argument.text.includes(each))))
      .filter((call) => conditions.runsIn(span, call).length === 0 && addIfNew(told, call))
      .map((call) => conditions.skipped(call, DEPTH, span));
  });
}

function removals({ flow, trail, project }: Inquiry, text: Bytes): Lead[] {
  const seen = new Set<unknown>();
  const forced = [...flow.offers.values()].flat().filter(({ kind }) => kind === 'force');
  const lost = [...flow.assignments, ...forced].flatMap(({ name, value, before, statement, kind }) => {
    if (kind === 'binding' || isOwnFile(project, statement.site.source.path) || /^CMAKE_(?:MATCH|REQUIRED)_/.test(name))
      return [];
    if (before.from?.kind === 'binding' || !mentions(before.value, text) || mentions(value, text)) return [];
    if (!addIfNew(seen, statement.site)) return [];
    const earlier = before.from ? trail.ofVariable(before.from, text) : trail.ofCache(name, text);
    return [
      trail.lead(`${name} loses it by ${trail.spell(statement)}`, statement, [
        ...trail.conditions.around(statement),
        ...earlier,
      ]),
    ];
  });
  const removed = trail
    .allCalls()
    .filter(({ name, args }) => name === 'remove_definitions' && args.some((argument) => mentions(argument.text, text)))
    .flatMap((call) => flow.runsOf(call).slice(0, 1))
    .map((run) => trail.lead(`${trail.spell(run)} takes it away`, run, trail.conditions.around(run)));
  return [...lost, ...removed];
}

/** The variables that end up with the text, although nothing hands them on. */
function holders({ flow, trail, project }: Inquiry, text: Bytes): Lead[] {
  const seen = new Set<Bytes>();
  return flow.assignments.flatMap(({ name, value, before, statement, kind }) => {
    const gains = kind === 'set' && mentions(value, text) && !mentions(before.value, text);
    const isWritten = gains && statement.site.args.some((argument) => mentions(argument.text, text));
    if (!isWritten || isOwnFile(project, statement.site.source.path) || !addIfNew(seen, name)) return [];
    const users = trail
      .allCalls()
      .filter((call) => !ONLY_TALKS.test(call.name) && flow.runsOf(call).length === 0)
      .filter(({ args }) => args.some((argument) => argument.text.includes(`\${${name}}`)));
    const leads = users.slice(0, MOST_USERS).map((call) => trail.conditions.skipped(call));
    return [trail.lead(`${name} gets it from ${trail.spell(statement)}, and does not hand it on`, statement, leads)];
  });
}

/** `commands` chooses those that could have brought it. */
export function reasonsForAbsence(inquiry: Inquiry, text: Bytes, commands = /./): Lead[] {
  // A definition is mostly written without its -D, and a library without its -l.
  const spelling = text.replace(/^-[DILl](?=.)/, '');
  const reasons = [
    ...removals(inquiry, spelling),
    ...skippedCommands(inquiry, spelling, commands),
    ...withheld(inquiry, spelling, commands),
  ];
  return reasons.length > 0 ? reasons : holders(inquiry, spelling);
}

export function reasonLines(reasons: readonly Lead[], limit: number): Bytes[] {
  return firstOf(reasons, limit / 4, (shown) => leadLines(shown, '  '));
}
