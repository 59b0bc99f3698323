// Every word of a target's compile and link lines, with what put it there. No list of known flags decides that: a word
// is an element that the planner was given, or lies in a variable that it read, or goes away when a setting is hidden.

import type { Bytes } from '../../base/bytes';
import { addTo } from '../../base/collections';
import { basename, dirname } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import type { Target } from '../../model/target';
import { compilesSources, isLinked } from '../../model/target-kinds';
import { requiredStandard } from '../../plan/compile/standards';
import { Settings } from '../../plan/settings';
import type { Resolver } from '../../resolve/resolver';
import type { History } from '../history';
import { type Cause, causesOf, isByProject } from './causes';
import { Experiments, type Line, type Stage } from './experiments';
import { addItems, type Origin } from './items';

export interface Word {
  readonly stage: Stage;
  readonly value: Bytes;
}

/** A word, or the start or end of one, in the value of a variable. */
interface Token {
  readonly name: Bytes;
  readonly text: Bytes;
}

const STANDARD_OPTION = /^CMAKE_(\w+?)\d+_(?:STANDARD|EXTENSION)_COMPILE_OPTION$/;

const keyOf = ({ stage, value }: Word): Bytes => `${stage} ${value}`;

function tokensOf(reads: ReadonlyMap<Bytes, Bytes>): Token[] {
  return [...reads].flatMap(([name, value]) =>
    // The path of a program may have spaces.
    [...new Set([value, ...splitShellWords(value.replaceAll(';', ' '))])].map((text) => ({ name, text })),
  );
}

/** How much of a word a token accounts for, if it is joined to something else there. */
function shareOf(text: Bytes, word: Bytes): number {
  const [start] = text.replace(/^LINKER:/, '').split('<');
  const front = word.endsWith(text) && word.slice(0, -text.length);
  if (front && /^-(?:[A-Za-z]|.*[=,])$/.test(front)) return word.length;
  if (!start.startsWith('-') || start.length < 3) return 0;
  return word.startsWith(start) || (text.startsWith('LINKER:') && word.includes(start)) ? start.length : 0;
}

function countIn(lines: readonly Line[], { stage, value }: Word): number {
  return lines.reduce(
    (sum, line) => sum + (line.stage === stage ? line.words.filter((word) => word === value).length : 0),
    0,
  );
}

export class TargetWords {
  readonly lines: readonly Line[];
  /** Each once, in the order of the lines. */
  readonly words: readonly Word[];
  private readonly settings: Settings;
  private readonly items = new Map<Bytes, Origin[]>();
  private readonly tokens: Record<Stage, Token[]>;
  private readonly reads: ReadonlyMap<Bytes, Bytes>;
  private readonly outcomes = new Map<Cause, readonly Line[] | undefined>();
  private allCauses: Cause[] | undefined;

  constructor(
    private readonly all: Words,
    readonly target: Target,
  ) {
    const { lines, reads } = all.experiments.observe(target);
    this.settings = new Settings(all.resolver, target);
    this.lines = lines;
    this.reads = new Map([...reads.compile, ...reads.link]);
    this.tokens = { compile: tokensOf(reads.compile), link: tokensOf(reads.link) };
    const words = lines.flatMap(({ stage, words: values }) => values.map((value) => ({ stage, value })));
    this.words = [...new Map(words.map((word) => [keyOf(word), word])).values()];
    if (lines.length > 0)
      addItems(this.settings, lines, (stage, value, origin) => addTo(this.items, keyOf({ stage, value }), origin));
  }

  /** What is known with no experiment. */
  directOrigins(word: Word): Origin[] {
    const items = this.items.get(keyOf(word)) ?? [];
    return [...items, ...this.tokensIn(word, items.length > 0).map((token) => this.variableOrigin(token))];
  }

  /** Never empty. The most telling comes first. */
  origins(word: Word): Origin[] {
    const items = this.items.get(keyOf(word)) ?? [];
    const tokens = this.tokensIn(word, items.length > 0);
    const variables = tokens.map((token) => this.variableOrigin(token));
    const [chosen, builtIn] = [variables.filter(isChosen), variables.filter((origin) => !isChosen(origin))];
    const isSwitched = builtIn.length > 0 || items.length + chosen.length === 0;
    this.allCauses ??= causesOf(this.settings, this.all.history, this.reads);
    const holders = this.allCauses.filter((cause) => cause.holds(word.value) && this.isNeeded(cause, word));
    const switches = isSwitched && holders.length === 0 ? this.switches(word, this.allCauses) : [];
    const causes = [
      ...tokens.flatMap(({ name }) => this.standardOrigin(name)),
      ...[...holders, ...switches].map((cause) => cause.origin(word.value)),
      ...(isSwitched ? this.librariesIn(word) : []),
    ];
    const others = chosen.filter(
      ({ source }) => !causes.some((cause) => cause.source.startsWith(`${source.split(' ')[0]}=`)),
    );
    const found = [...items, ...others, ...causes, ...(causes.length > 0 ? [] : builtIn)];
    const fallback = {
      source: `tsmake's own step to ${word.stage} ${this.target.name}`,
      backtrace: undefined,
      isFile: true,
    };
    const distinct = new Map(found.map((origin) => [`${origin.source} ${origin.backtrace?.site.offset}`, origin]));
    return distinct.size > 0 ? [...distinct.values()] : [fallback];
  }

  /** The variables that have the word or, failing all else, the one that has most of it. */
  private tokensIn({ stage, value }: Word, isItem: boolean): Token[] {
    const tokens = this.tokens[stage];
    const whole = tokens.filter(({ text }) => text === value);
    if (whole.length > 0 || isItem) return whole;
    const most = tokens.reduce((best, { text }) => Math.max(best, shareOf(text, value)), 0);
    return most > 0 ? tokens.filter(({ text }) => shareOf(text, value) === most).slice(0, 1) : [];
  }

  private variableOrigin({ name, text }: Token): Origin {
    const { directory } = this.target;
    const backtrace = this.all.history.originOfWord(name, text, directory)?.backtrace;
    if (isByProject(directory.project, backtrace)) return { source: name, backtrace, written: text };
    if (directory.project.cache.get(name)?.includes(text))
      return { source: `${name} in the cache`, backtrace: undefined, written: text, entry: name };
    const isRule = this.reads.get(name)?.includes('<');
    return { source: `the toolchain's ${name}`, backtrace: undefined, isFile: isRule };
  }

  /** The property or the compile feature that asks for the newest standard. */
  private standardOrigin(variable: Bytes): Origin[] {
    const { settings, target } = this;
    const language = STANDARD_OPTION.exec(variable)?.[1];
    const standard = language && requiredStandard(settings, language);
    if (!standard) return [];
    const isProperty = standard === target.properties.entries(`${language}_STANDARD`)[0];
    if (isProperty) {
      const cause = this.allCauses?.find(({ key }) => key.startsWith(`${language}_STANDARD=`));
      return cause ? [cause.origin('')] : [];
    }
    const features = settings.resolver
      .compileFeatures(target)
      .filter(({ backtrace }) => backtrace === standard.backtrace);
    const brought = target.directory.list(`CMAKE_${language}${standard.value}_COMPILE_FEATURES`);
    return features
      .filter(({ value }) => brought.includes(value))
      .map(({ value, backtrace }) => ({
        source: `the compile feature ${value}`,
        backtrace,
        written: value,
        requirement: { property: 'COMPILE_FEATURES', value },
      }));
  }

  /** The linked shared libraries whose folders the word lists, as a run path does. */
  private librariesIn({ stage, value }: Word): Origin[] {
    if (stage !== 'link' || !isLinked(this.target)) return [];
    const folders = value.split(/[,:=]/);
    return this.settings.resolver
      .linkLine(this.target)
      .items.filter(
        (item) => item.kind === 'path' && !item.value.endsWith('.a') && folders.includes(dirname(item.value)),
      )
      .map((item) => ({ source: `the folder of ${basename(item.value)}, which is linked`, backtrace: item.backtrace }));
  }

  private isNeeded(cause: Cause, word: Word): boolean {
    if (!this.outcomes.has(cause)) this.outcomes.set(cause, this.all.experiments.without(this.target, cause.hide));
    const lines = this.outcomes.get(cause);
    return lines !== undefined && countIn(lines, word) < countIn(this.lines, word);
  }

  /** The settings without which the word is not there, or is there less often. */
  private switches(word: Word, causes: readonly Cause[]): Cause[] {
    const { known } = this.all;
    if (!known) return causes.filter((cause) => this.isNeeded(cause, word));
    // A word with a path or a file's name is one target's alone.
    if (/\/|\.\w/.test(word.value)) return [];
    const key = `${this.target.type} ${keyOf(word)}`;
    const keys = known.get(key)?.find((earlier) => earlier.every((each) => causes.some((cause) => cause.key === each)));
    const found = causes.filter((cause) => (keys ? keys.includes(cause.key) : this.isNeeded(cause, word)));
    if (!keys)
      addTo(
        known,
        key,
        found.map((cause) => cause.key),
      );
    return found;
  }
}

function isChosen({ backtrace, entry }: Origin): boolean {
  return backtrace !== undefined || entry !== undefined;
}

export class Words {
  readonly experiments: Experiments;
  /** For each type of target and word, the sets of settings that have been seen to cause it. */
  readonly known: Map<Bytes, Bytes[][]> | undefined;
  private readonly byTarget = new Map<Target, TargetWords>();

  /** `history` has followed the variables that match FLAG_VARIABLE. With `isSurvey`, like targets share experiments. */
  constructor(
    readonly resolver: Resolver,
    readonly history: History,
    isSurvey = false,
  ) {
    this.experiments = new Experiments(resolver);
    this.known = isSurvey ? new Map() : undefined;
  }

  /** Undefined for a target that compiles nothing. */
  of(target: Target): TargetWords | undefined {
    if (!compilesSources(target)) return undefined;
    const words = this.byTarget.get(target) ?? new TargetWords(this, target);
    if (!this.known) this.byTarget.set(target, words);
    return words;
  }
}
