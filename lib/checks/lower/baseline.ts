// What a check's own project has after project(). It is read in memory, with IN_TRY_COMPILE on, so the toolchain file
// and the project's platform files are read again. One reading serves every check that would read the same.

import type { Variables } from '../../../toolchains/variables';
import type { Bytes } from '../../base/bytes';
import { isWithin } from '../../base/paths';
import { FatalError, Stop } from '../../diagnostics/errors';
import { Reporter } from '../../diagnostics/reporter';
import { Scope } from '../../language/eval/scope';
import { CMAKE_VERSION } from '../../language/version';
import { Cache, type CacheEntry } from '../../model/cache';
import type { Context } from '../../model/context';
import { type Part, Project } from '../../model/project';
import type { Properties } from '../../model/properties';
import type { ProbeStep } from '../run/probe';

export interface Baseline {
  /** Normal variables and new cache entries. */
  readonly variables: Scope;
  /** What a toolchain file gives to every target, with add_compile_options() and its kin. */
  readonly properties: Properties;
  /** The commands that have been planned from it. Most checks of a project differ only in their source text. */
  readonly plans: Map<Bytes, ProbeStep[]>;
  /** Whether a normal variable hides the cache entry of that name. */
  hides(name: Bytes): boolean;
}

interface Reading extends Baseline {
  readonly given: Variables;
  /** The names that it looked for in the cache. */
  readonly asked: ReadonlySet<Bytes>;
}

/** For a check's project: what is known of the compilers that are being detected, by language. */
export const unsavedFacts: Part<Map<Bytes, Variables>> = () => new Map();

class ObservedCache extends Cache {
  readonly asked = new Set<Bytes>();

  override entry(name: Bytes): CacheEntry | undefined {
    this.asked.add(name);
    return super.entry(name);
  }
}

function read(cx: Context, given: Variables, onUserFile: () => void): Reading {
  const { project, host } = cx;
  const cache = new ObservedCache();
  for (const [name, value] of Object.entries(given)) if (value !== undefined) cache.set(name, value, 'STRING', '');
  const factsFolder = cx.text('CMAKE_PLATFORM_INFO_DIR');
  cache.set('CMAKE_PLATFORM_INFO_DIR', factsFolder, 'INTERNAL', '');
  cache.set('CMAKE_PLATFORM_INFO_INITIALIZED', '1', 'INTERNAL', '');
  cache.asked.clear();

  const folder = `${project.binaryDir}/CMakeFiles/CMakeScratch/Project`;
  const own = new Project(folder, folder, cache, project.traits.checksWith, project.installation);
  for (const [language, facts] of project.part(unsavedFacts)) own.part(unsavedFacts).set(language, facts);
  const ownHost = host.fork();
  ownHost.effectListeners.add((path) => host.beforeEffect(path));
  const reporter = new Reporter((stream, text) => stream === 'stderr' && cx.reporter.write(stream, text));
  const inner = cx.session.openTestProject(own, ownHost, reporter);
  inner.invoke('cmake_minimum_required', 'VERSION', CMAKE_VERSION);
  inner.invoke('project', 'CMAKE_TRY_COMPILE', ...project.languages);
  if (reporter.errorCount > 0) throw new FatalError('The toolchain could not be read for a check.');
  const isOwnFile = (path: Bytes): boolean => isWithin(path, factsFolder) || isWithin(path, project.installation.root);
  if (![...inner.runtime.listFiles].every(isOwnFile)) onUserFile();

  const asked = new Set(cache.asked);
  const variables = new Scope();
  for (const name of cache.names()) if (given[name] === undefined) variables.set(name, cache.get(name));
  for (const name of inner.scope.names()) variables.set(name, inner.scope.get(name));
  const hides = (name: Bytes): boolean => inner.scope.get(name) !== undefined;
  return { variables, properties: inner.directory.properties, plans: new Map(), hides, given, asked };
}

class Baselines {
  private readings: Reading[] = [];
  /** A file of the user's may read anything, and do anything. */
  private readsUserFiles = false;
  private surroundings = '';

  /** Call when the languages, or what is known of them, have changed. */
  forget(): void {
    this.readings = [];
  }

  /** `given` are the entries that the project's cache starts with. */
  get(cx: Context, given: Variables, isGuess: boolean): Baseline {
    const surroundings = this.readsUserFiles ? [...cx.host.env].join('\0') : '';
    if (surroundings !== this.surroundings) this.forget();
    const isSame = (reading: Reading) => (name: Bytes) =>
      given[name] === reading.given[name] || !reading.asked.has(name);
    const earlier = this.readings.find(
      (reading) => Object.keys(given).every(isSame(reading)) && Object.keys(reading.given).every(isSame(reading)),
    );
    if (earlier) return earlier;
    if (isGuess && (this.readsUserFiles || this.readings.length === 0)) throw new Stop();
    const reading = read(cx, given, () => {
      if (!this.readsUserFiles) cx.host.effectListeners.add(() => this.forget());
      this.readsUserFiles = true;
    });
    this.surroundings = this.readsUserFiles ? [...cx.host.env].join('\0') : '';
    this.readings.push(reading);
    return reading;
  }
}

export const baselines: Part<Baselines> = () => new Baselines();
