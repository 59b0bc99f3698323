// What the toolchain's variables say a $<LINK_LIBRARY> or $<LINK_GROUP> feature means.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { splitList, splitListKeepingEmpty } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import type { Target } from '../../model/target';
import { linkLanguage } from '../sources/languages';
import { evaluateProperty, type ResolverState } from '../state';
import { expandToolPrefix } from '../usage/options';
import type { Link } from './items';

export const DEFAULT_FEATURE = 'DEFAULT';

export interface FeatureSpelling {
  readonly before: Bytes;
  /** Patterns for an item that is a path, and for one that is a name. */
  readonly path: Bytes;
  readonly name: Bytes;
  readonly after: Bytes;
}

const OVERRIDE_OF = 'LINK_LIBRARY_OVERRIDE_';
const PLACEHOLDER = /<(?:LIBRARY|LIB_ITEM|LINK_ITEM)>/;

/** The features as one target's link step sees them. */
export class LinkFeatures {
  private readonly language: Bytes;
  private readonly overrides = new Map<Bytes, Bytes>();

  constructor(
    private readonly state: ResolverState,
    private readonly head: Target,
  ) {
    this.language = linkLanguage(state, head);
    const [feature, ...items] = (evaluateProperty(state, head, 'LINK_LIBRARY_OVERRIDE') ?? '').split(',');
    for (const item of items) this.overrides.set(item, feature);
    for (const property of head.properties.names()) {
      const item = property.startsWith(OVERRIDE_OF) && property.slice(OVERRIDE_OF.length);
      const own = item && evaluateProperty(state, head, property);
      if (own) this.overrides.set(item, own);
    }
  }

  /** The feature that applies to one mention of a library; undefined if it does not suit the library's type. */
  featureOf(link: Link): Bytes | undefined {
    const override = this.overrides.size > 0 ? this.overrides.get(link.target?.name ?? link.value) : undefined;
    const feature = override ?? link.feature ?? DEFAULT_FEATURE;
    if (feature === DEFAULT_FEATURE || !link.target || link.target.type === 'UNKNOWN_LIBRARY') return feature;
    const types = this.attribute(feature, 'LIBRARY_TYPE') ?? ['STATIC', 'SHARED', 'MODULE', 'EXECUTABLE'];
    if (types.includes(link.target.type.replace('_LIBRARY', ''))) return feature;
    const advice = `The link feature ${feature} does not apply to "${link.value}", of type ${link.target.type}, and is ignored.`;
    this.state.reporter.advise('author', advice, this.head.backtrace);
    return undefined;
  }

  /** The one feature of a library that is mentioned with two. */
  reconcile(link: Link, earlier: Bytes, later: Bytes): Bytes {
    if (earlier === later) return earlier;
    const earlierWins = this.attribute(earlier, 'OVERRIDE')?.includes(later) ?? false;
    const laterWins = this.attribute(later, 'OVERRIDE')?.includes(earlier) ?? false;
    if (earlierWins !== laterWins) return earlierWins ? earlier : later;
    const problem = `"${link.value}" is linked both with the feature ${earlier} and with ${later}.`;
    return this.refuse(`${problem} Choose one with the LINK_LIBRARY_OVERRIDE property.`);
  }

  /** Undefined leaves it to the library's type. */
  deduplicates(feature: Bytes): boolean | undefined {
    if (feature === DEFAULT_FEATURE) return undefined;
    const [answer] = this.attribute(feature, 'DEDUPLICATION') ?? ['DEFAULT'];
    return answer === 'DEFAULT' ? undefined : answer === 'YES';
  }

  librarySpelling(feature: Bytes): FeatureSpelling {
    const parts = this.definition('LIBRARY', feature);
    const [before, item, after] = parts.length === 1 ? ['', parts[0], ''] : parts;
    const variant = (keep: Bytes): Bytes =>
      item.replace(/(PATH|NAME)\{([^}]*)\}/g, (_, kind: Bytes, text: Bytes) => (kind === keep ? text : ''));
    if (
      (parts.length !== 1 && parts.length !== 3) ||
      !PLACEHOLDER.test(variant('PATH')) ||
      !PLACEHOLDER.test(variant('NAME'))
    ) {
      this.refuse(
        `The link feature ${feature} needs one or three elements, with <LIBRARY>, <LIB_ITEM> or <LINK_ITEM>.`,
      );
    }
    return {
      before: this.spell(before),
      path: this.spell(variant('PATH')),
      name: this.spell(variant('NAME')),
      after: this.spell(after),
    };
  }

  groupSpelling(feature: Bytes): [before: Bytes, after: Bytes] {
    const parts = this.definition('GROUP', feature);
    if (parts.length !== 2) this.refuse(`The link group feature ${feature} needs two elements.`);
    return [this.spell(parts[0]), this.spell(parts[1])];
  }

  refuse(problem: string): never {
    throw new UserError(`Cannot link target "${this.head.name}". ${problem}`, this.head.backtrace);
  }

  private spell(text: Bytes): Bytes {
    return expandToolPrefix(text, 'LINKER', this.head.directory, this.language).join(' ');
  }

  private definition(kind: 'LIBRARY' | 'GROUP', feature: Bytes): Bytes[] {
    const { directory } = this.head;
    const generic = `CMAKE_LINK_${kind}_USING_${feature}`;
    const specific = `CMAKE_${this.language}_LINK_${kind}_USING_${feature}`;
    const variable = directory.get(`${specific}_SUPPORTED`) === undefined ? generic : specific;
    const definition = directory.get(variable);
    if (definition !== undefined && isOn(directory.get(`${variable}_SUPPORTED`)))
      return splitListKeepingEmpty(definition);
    return this.refuse(
      `The feature ${feature} is not supported for ${this.language}. Set ${generic} and ${generic}_SUPPORTED.`,
    );
  }

  private attribute(feature: Bytes, name: Bytes): Bytes[] | undefined {
    const { directory } = this.head;
    const ending = `LINK_LIBRARY_${feature}_ATTRIBUTES`;
    const attributes = splitList(directory.get(`CMAKE_${this.language}_${ending}`) ?? directory.get(`CMAKE_${ending}`));
    const unknown = attributes.find(
      (each) =>
        !/^(?:LIBRARY_TYPE=(?:(?:STATIC|SHARED|MODULE|EXECUTABLE)(?:,|$))+|OVERRIDE=[\w,]+|DEDUPLICATION=(?:YES|NO|DEFAULT))$/.test(
          each,
        ),
    );
    if (unknown) this.refuse(`"${unknown}" in CMAKE_${ending} is not a valid attribute.`);
    return attributes
      .findLast((each) => each.startsWith(`${name}=`))
      ?.slice(name.length + 1)
      .split(',');
  }
}
