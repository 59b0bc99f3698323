// A target's properties and its directory's variables, as they stand in the configuration being built.

import { languageNamed } from '../../toolchains/languages';
import type { Bytes } from '../base/bytes';
import { joinShellWords, quoteForShell } from '../base/shell';
import { hasGenex } from '../genex/parse';
import { splitList } from '../language/values/lists';
import { isOn } from '../language/values/truth';
import type { Directory } from '../model/directory';
import type { Traits } from '../model/generators';
import type { Properties } from '../model/properties';
import type { Target } from '../model/target';
import type { Derivation, Item, Resolver } from '../resolve/resolver';

export class Settings {
  readonly directory: Directory;
  readonly properties: Properties;
  private readonly upperConfig: Bytes;
  private optimizes: boolean | undefined = undefined;

  constructor(
    readonly resolver: Resolver,
    readonly target: Target,
    readonly traits: Traits = resolver.project.traits,
  ) {
    this.directory = target.directory;
    this.properties = target.properties;
    this.upperConfig = resolver.upperConfig;
  }

  derived<V>(derive: Derivation<V>, language: Bytes): V {
    return this.resolver.derived(derive, this.directory, language);
  }

  /** NAME, then NAME_<CONFIG> if there is a configuration. */
  perConfig(name: Bytes): Bytes[] {
    return this.upperConfig ? [name, `${name}_${this.upperConfig}`] : [name];
  }

  flags(variable: Bytes): Bytes {
    return flagsIn(this.directory, variable, this.upperConfig);
  }

  options(variable: Bytes): Bytes {
    return optionsIn(this.directory, variable);
  }

  /** A property with its generator expressions evaluated. `owner` may be one of the target's sources or file sets. */
  evaluated(name: Bytes, language?: Bytes, owner: Properties = this.properties): Bytes {
    const value = owner.get(name);
    return value ? this.evaluate(value, owner.entries(name)[0].backtrace, language) : '';
  }

  /** The elements of an evaluated list property. */
  items(name: Bytes, language?: Bytes, owner: Properties = this.properties): Item[] {
    if (!owner.has(name)) return [];
    return owner
      .entries(name)
      .flatMap(({ value, backtrace }) =>
        splitList(this.evaluate(value, backtrace, language)).map((element) => ({ value: element, backtrace })),
      );
  }

  /** A property that the target, its directory, a parent directory or the whole project may set. */
  inherited(name: Bytes, language?: Bytes): Bytes {
    if (this.properties.has(name)) return this.evaluated(name, language);
    for (let directory: Directory | undefined = this.directory; directory; directory = directory.parent) {
      if (directory.properties.has(name)) return this.evaluated(name, language, directory.properties);
    }
    return this.evaluated(name, language, this.directory.project.properties);
  }

  /** Whether link-time optimization is asked for and applies to the language. */
  optimizesAtLinkTime(language: Bytes): boolean {
    if (!languageNamed(language)?.hasLinkTimeOptimization) return false;
    this.optimizes ??= this.asksForOptimization();
    return this.optimizes;
  }

  private asksForOptimization(): boolean {
    const name = this.perConfig('INTERPROCEDURAL_OPTIMIZATION').findLast((each) => this.properties.has(each));
    return name !== undefined && isOn(this.properties.get(name)) && this.target.policies.isNew('CMP0069');
  }

  private evaluate(text: Bytes, backtrace: Item['backtrace'], language: Bytes | undefined): Bytes {
    if (!hasGenex(text)) return text;
    const { directory, target } = this;
    return this.resolver.evaluate(text, {
      directory,
      backtrace: backtrace ?? target.backtrace,
      head: target,
      language,
    });
  }
}

/** The shell text in a variable and in its twin for the configuration. A line break in it only separates flags. */
export function flagsIn(directory: Directory, variable: Bytes, config: Bytes): Bytes {
  const text = joinFlags([directory.get(variable), config && directory.get(`${variable}_${config}`)]);
  return text.includes('\n') ? text.replaceAll('\n', ' ') : text;
}

/** A variable that lists options, as shell text. */
export function optionsIn(directory: Directory, variable: Bytes): Bytes {
  const options = directory.get(variable);
  return options ? joinShellWords(splitList(options)) : '';
}

/** Pieces of shell text as one, without the empty ones. */
export function joinFlags(pieces: readonly (Bytes | false | undefined)[]): Bytes {
  let text = '';
  for (let at = 0; at < pieces.length; at++) {
    const piece = pieces[at];
    if (piece) text = text === '' ? piece : `${text} ${piece}`;
  }
  return text;
}

export function valuesOf(items: readonly Item[]): Bytes[] {
  return items.map((item) => item.value);
}

/** Each argument as shell text. */
export function quoteItems(items: readonly Item[]): Item[] {
  return items.map(({ value, backtrace }) => ({ value: quoteForShell(value), backtrace }));
}

/** Shell text that no one command is responsible for; nothing if it is empty. */
export function anonymous(value: Bytes): Item[] {
  return value === '' ? [] : [{ value, backtrace: undefined }];
}
