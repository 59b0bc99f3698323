// What linking a target's CUDA device code takes.

import type { Bytes } from '../../base/bytes';
import { splitShellWords } from '../../base/shell';
import { DEVICE_OPTION } from '../../genex/nodes/link';
import { unique } from '../../language/values/lists';
import type { Target } from '../../model/target';
import { isLinked } from '../../model/target-kinds';
import type { DeviceLink } from '../resolver';
import { objectOwner, sources } from '../sources';
import { closureLanguages } from '../sources/languages';
import { type Query, type ResolverState, remembered } from '../state';
import { expandToolPrefix } from '../usage/options';
import { gather, linkPropertyUsage } from '../usage/requirements';
import { linkClosure } from './items';
import { buildLinkLine } from './line';

const RESOLVES = 'CUDA_RESOLVE_DEVICE_SYMBOLS';

/** The target, and those whose objects it gets, as far as they have separable code that is not linked yet. */
function separableParts(state: ResolverState, target: Target): Target[] {
  const archives = linkClosure(state, target, 'link').filter(
    ({ type, properties }) => type === 'STATIC_LIBRARY' && !properties.isOn(RESOLVES),
  );
  const holders = [target, ...archives].filter(({ imported }) => !imported);
  const objects = holders.flatMap((each) => sources(state, each).flatMap(({ path }) => objectOwner(state, path) ?? []));
  return unique([target, ...archives, ...objects]).filter(({ properties }) =>
    properties.isOn('CUDA_SEPARABLE_COMPILATION'),
  );
}

/** In it, `$<DEVICE_LINK>` counts and `$<HOST_LINK>` does not. */
const deviceState: Query<undefined, ResolverState> = remembered((state) => ({
  ...state,
  tables: new Map(),
  isDeviceLink: true,
}));

/** An option for any link is the host compiler's, and is wrapped so that the CUDA compiler hands it on. */
function spellOption(given: Bytes, { directory }: Target): Bytes[] {
  const isOwn = given.startsWith(DEVICE_OPTION);
  const option = isOwn ? given.slice(DEVICE_OPTION.length) : given;
  const wrapper = directory.text('CMAKE_CUDA_DEVICE_COMPILER_WRAPPER_FLAG');
  const wraps = !isOwn && wrapper !== '' && !/^(?:LINKER:|-Wl,|-Xlinker|-Xcompiler|-Xnvlink)/.test(option);
  const words = option.startsWith('SHELL:') ? splitShellWords(option.slice(6)) : [option];
  if (wraps) return words.length === 0 ? [] : [wrapper + words.join(',')];
  return words.flatMap((word) =>
    expandToolPrefix(isOwn ? word : word.replace(/^-Wl,/, 'LINKER:'), 'LINKER', directory, 'CUDA_DEVICE'),
  );
}

/** Undefined if the target needs none. Call only where CUDA is enabled. */
export function deviceLink(state: ResolverState, target: Target): DeviceLink | undefined {
  const { properties } = target;
  const isChosen = properties.has(RESOLVES);
  // A static library leaves its own separable code to its users, but not that of another.
  const mayLink =
    isLinked(target) || (target.type === 'STATIC_LIBRARY' && !properties.isOn('CUDA_SEPARABLE_COMPILATION'));
  if (isChosen ? !properties.isOn(RESOLVES) : !mayLink || !closureLanguages(state, target).has('CUDA'))
    return undefined;
  const separable = separableParts(state, target);
  const counts = ({ type }: Target): boolean => isLinked(target) || type === 'STATIC_LIBRARY';
  if (!isChosen && !separable.some(counts)) return undefined;
  const options = target.policies.isNew('CMP0105')
    ? gather(deviceState(state, undefined), target, 'LINK_OPTIONS', linkPropertyUsage(target), 'CUDA')
    : [];
  return {
    separable,
    line: buildLinkLine(state, target),
    options: options.flatMap(({ value, backtrace }) =>
      spellOption(value, target).map((word) => ({ value: word, backtrace, written: value.replace(DEVICE_OPTION, '') })),
    ),
  };
}
