// --why TEXT for a flag or a library: how each word with that text came onto the lines, or why there is none.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { relative } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import { unique } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import type { Plan } from '../../plan/step';
import { stepSubject } from '../../record/outcome';
import { type Place, placeOf, shortPath, spellPlace } from '../../record/places';
import { createState } from '../../resolve';
import { type Answer, firstOf, paragraphs } from '../answer';
import { requireTarget } from '../command';
import { reasonLines, reasonsForAbsence } from './absent';
import { mostTelling, valueLines } from './chain-lines';
import { type Chain, Tracer } from './chains';
import type { Inquiry } from './inquiry';
import type { Origin } from './items';
import { type Contest, contestsIn } from './rivals';
import { counted, listed } from './text';
import { type Lead, leadLines } from './trail';
import type { TargetWords, Word } from './words';

interface Flag {
  /** `compile flag` or `link flag`; `compile word` or `link word` for a file or a part of the rule. */
  readonly kind: Bytes;
  readonly value: Bytes;
  readonly source: Bytes;
  readonly place: Place | undefined;
  readonly trail: readonly Lead[];
}

interface Finding {
  readonly target: Bytes;
  readonly flags: readonly Flag[];
  readonly chains: readonly Chain[];
  readonly contests: readonly Contest[];
  lines(limit: number): Bytes[];
}

/** Of the targets whose lines have the words, how many are explained without --target. */
const MOST_EXAMPLES = 5;

/** The text may have been pasted from a line, with its quotes, or with a neighbour such as -isystem. */
function wordsWith(own: TargetWords | undefined, text: Bytes): Word[] {
  const words = own?.words ?? [];
  const [longest = text] = splitShellWords(text).sort((a, b) => b.length - a.length);
  const tests = [text, longest].flatMap((each) => [
    (value: Bytes) => value === each,
    (value: Bytes) => value.includes(each),
  ]);
  return tests.map((test) => words.filter(({ value }) => test(value))).find((found) => found.length > 0) ?? [];
}

function trailOf({ trail }: Inquiry, { directory }: Target, word: Word, origin: Origin, config: Bytes): Lead[] {
  const { backtrace, entry, written = word.value, source } = origin;
  const spellings = written.startsWith('/') ? [written, relative(directory.sourceDir, written)] : [written];
  const leads = entry ? trail.ofCache(entry, written) : trail.of(backtrace, spellings);
  const { root, traits } = directory.project;
  const isPerConfig = config !== '' && !traits.multiConfig && source.split(' ')[0].endsWith(`_${config}`);
  return isPerConfig ? [...leads, ...trail.ofFinal('CMAKE_BUILD_TYPE', root)] : leads;
}

function flagLines({ kind, value, source, place, trail }: Flag): Bytes[] {
  return [
    `The ${kind} ${value} comes from ${source}${place ? ` at ${spellPlace(place)}` : ''}.`,
    ...leadLines(trail, '  '),
  ];
}

/** A flag that is on both lines for one reason is told once. */
function mergeStages(flags: readonly Flag[]): Flag[] {
  const same = groupBy(flags, ({ value, source, place }) => `${value} ${source} ${spellPlace(place)}`);
  return [...same.values()].map(([first]) => first);
}

function find(inquiry: Inquiry, head: Target, text: Bytes): Finding {
  const { project, replay, trail } = inquiry;
  const { resolver, words } = inquiry.plan();
  const own = words.of(head);
  const matching = wordsWith(own, text);
  const contests = contestsIn(own?.lines ?? [], matching);
  const rivals = own?.words.filter((word) =>
    contests.some(({ stage, flags }) => stage === word.stage && flags.includes(word.value)),
  );
  const asked = unique([...matching, ...(rivals ?? [])]);
  const origins = asked.flatMap((word) => (own?.origins(word) ?? []).map((origin) => ({ word, origin })));
  const requirements = origins.flatMap(({ origin }) => origin.requirement ?? []);
  const isWhole = matching.some(({ value }) => value === text);
  const state = createState(project, replay.cx.host, replay.cx.reporter, resolver.config);
  const tracer = new Tracer(state, resolver, head, { text, isWhole, requirements }, trail);
  const chains = tracer.all();
  // A chain names the requirement and not the word, which only a feature's flag does not resemble.
  const isTold = ({ requirement: each }: Origin): boolean => each !== undefined && tracer.explained.has(each);
  const flags = origins
    .filter(({ origin }) => !isTold(origin) || origin.requirement?.property === 'COMPILE_FEATURES')
    .map(
      ({ word, origin }): Flag => ({
        kind: `${word.stage} ${origin.isFile ? 'word' : 'flag'}`,
        value: word.value,
        source: origin.source,
        place: placeOf(project, origin.backtrace),
        trail: isTold(origin) ? [] : trailOf(inquiry, head, word, origin, resolver.upperConfig),
      }),
    )
    .sort((a, b) => Number(a.kind.endsWith('word')) - Number(b.kind.endsWith('word')));
  const groups = mostTelling(chains, flags.length > 0);
  const contestLine = ({ flags: all, sources }: Contest, limit: number): Bytes => {
    const where = sources
      ? ` for ${listed(
          sources.map((path) => shortPath(project, path)),
          limit,
        )}`
      : '';
    return `Of ${all.join(' ')}, the last wins${where}: ${all.at(-1)}.`;
  };
  return {
    target: head.name,
    flags,
    chains: groups.flat(),
    contests,
    lines: (limit) =>
      paragraphs([
        contests.map((contest) => contestLine(contest, limit)),
        firstOf(mergeStages(flags), limit, (shown) => shown.flatMap(flagLines)),
        firstOf(groups, limit / 4, (shown) => paragraphs(shown.map((same) => valueLines(head, same, limit)))),
      ]),
  };
}

function caveatsOf({ replay }: Inquiry, plans: readonly Plan[], head?: Target): Bytes[] {
  // What a target gives its users shows only in their commands.
  const subjects =
    head && compilesSources(head) ? [stepSubject(head.name, 'compile'), stepSubject(head.name, 'link')] : undefined;
  return replay.caveats(() => replay.confirmsSteps(plans, subjects));
}

/** `inquiry` has run. */
export function explainFlag(inquiry: Inquiry, text: Bytes, targetName: Bytes): Answer {
  const { plans } = inquiry.plan();
  const head = requireTarget(inquiry.project, targetName);
  const { lines: found, ...finding } = find(inquiry, head, text);
  const isThere = finding.flags.length > 0 || finding.chains.some(({ outcome }) => outcome === 'reaches');
  // Where a chain stops, that is the reason.
  const reasons =
    isThere || finding.chains.some(({ outcome }) => outcome === 'stops') ? [] : reasonsForAbsence(inquiry, text);
  const absent = reasons.filter((reason) => finding.chains.length === 0 || !reason.text.endsWith('hand it on'));
  const lines = (limit: number): Bytes[] => {
    const none = `No word on the lines of ${head.name}, and no requirement of any target, contains "${text}".`;
    return [...(isThere || finding.chains.length > 0 ? found(limit) : [none]), ...reasonLines(absent, limit)];
  };
  return { data: { ...finding, text, absent }, lines, caveats: caveatsOf(inquiry, plans, head) };
}

/** Without --target: each way in which the text comes onto a line, shown on one target. Undefined if it is on none. */
export function explainFlagAnywhere(inquiry: Inquiry, text: Bytes): Answer | undefined {
  const { plans, words } = inquiry.plan();
  const all = inquiry.project.directories
    .flatMap(({ targets }) => targets)
    .flatMap((target) => {
      const own = words.of(target);
      const matching = wordsWith(own, text);
      return own && matching.length > 0 ? [{ own, matching }] : [];
    });
  const whole = all.filter(({ matching }) => matching.some(({ value }) => value === text));
  const having = whole.length > 0 ? whole : all;
  if (having.length === 0) return undefined;
  const wayOf = ({ own, matching }: (typeof all)[number]): Bytes => {
    const ways = matching.flatMap((word) =>
      own
        .directOrigins(word)
        .map(({ source, backtrace }) => `${source} ${backtrace?.site.source.path}:${backtrace?.site.line}`),
    );
    return unique(ways).sort().join();
  };
  const groups = [...groupBy(having, wayOf).values()].map((same) => same.map(({ own }) => own.target));
  const findings = groups.slice(0, MOST_EXAMPLES).map(([first]) => find(inquiry, first, text));
  const names = (targets: readonly Target[]): Bytes[] => targets.map(({ name }) => name);
  const lines = (limit: number): Bytes[] => {
    const others = names(groups.slice(MOST_EXAMPLES).flat());
    return paragraphs([
      ...findings.map((finding, at) => [
        groups[at].length > 1
          ? `It is on the lines of ${counted(groups[at].length, 'target')} (${listed(names(groups[at]), limit)}). For ${finding.target}:`
          : `It is on the lines of ${finding.target}:`,
        ...finding.lines(limit),
      ]),
      others.length > 0 ? [`It is also on those of ${listed(others, limit)}. Ask with --target.`] : [],
    ]);
  };
  const data = { text, targets: names(groups.flat()), examples: findings.map(({ lines: _, ...finding }) => finding) };
  return { data, lines, caveats: caveatsOf(inquiry, plans) };
}
