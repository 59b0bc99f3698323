// The languages in a target and in the archives that it links to, and which of them drives the link.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { splitList, unique } from '../../language/values/lists';
import { languageSetting } from '../../model/language-settings';
import type { Target } from '../../model/target';
import { importedProperty } from '../imported';
import { directLinks, forgetDirectLinks, InterfaceLinks, linksVary, reachableTargets } from '../link/items';
import { forget, type Query, type ResolverState, remembered, tableOf } from '../state';
import { forgetSources, languageOf, objectOwner, sources } from '.';

/** Of its sources, and of the object libraries whose objects it holds. */
export const ownLanguages: Query<Target, ReadonlySet<Bytes>> = remembered((state, target) => {
  if (target.imported) return new Set(splitList(importedProperty(state, target, 'IMPORTED_LINK_INTERFACE_LANGUAGES')));
  const languages = new Set<Bytes>();
  for (const { path, kind, language, properties } of sources(state, target)) {
    const owner = kind === 'object' ? objectOwner(state, path) : undefined;
    if (owner) for (const each of ownLanguages(state, owner)) languages.add(each);
    const written = language ?? languageOf(state, path, properties);
    if (written) languages.add(written);
  }
  return languages;
});

/** Every language whose runtime libraries the link needs. */
export function closureLanguages(state: ResolverState, target: Target): ReadonlySet<Bytes> {
  const own = ownLanguages(state, target);
  if (state.project.languages.every((language) => own.has(language))) return own;
  const links = directLinks(state, target, 'link');
  const known = tableOf<Target, readonly Bytes[]>(state, closureLanguages);
  const languagesAmong = (reached: readonly Target[]): Bytes[] =>
    unique(
      reached.flatMap(
        (each) => known.get(each) ?? (each.type === 'STATIC_LIBRARY' ? [...ownLanguages(state, each)] : []),
      ),
    );
  const reached = reachableTargets(state, target, links, 'link', known);
  if (!linksVary(state, undefined)) {
    // Remembering what each library brings along, deepest first, keeps a long chain of archives linear.
    const interfaces = InterfaceLinks.for(state, 'link');
    for (const library of reached.filter((each) => !known.has(each)).reverse()) {
      const beyond = reachableTargets(state, target, interfaces.of(library, target), 'link', known);
      known.set(library, languagesAmong([library, ...beyond]));
    }
  }
  return new Set([...own, ...languagesAmong(reached)]);
}

function preferredLanguage(state: ResolverState, target: Target): Bytes {
  const own = ownLanguages(state, target);
  const candidates = [...closureLanguages(state, target)].filter(
    (language) => own.has(language) || target.directory.isOn(`CMAKE_${language}_LINKER_PREFERENCE_PROPAGATES`),
  );
  if (candidates.length < 2) return candidates[0] ?? '';
  const preference = (language: Bytes): number =>
    Number(languageSetting(state.project, language, 'LINKER_PREFERENCE')) || 0;
  const [best, second] = candidates.sort((a, b) => preference(b) - preference(a));
  if (preference(best) > preference(second)) return best;
  const problem = `Target "${target.name}" could be linked as ${best} or as ${second}.`;
  throw new UserError(`${problem} Set its LINKER_LANGUAGE property.`, target.backtrace);
}

/** The state of a choice that link libraries may ask about through $<LINK_LANGUAGE>. */
interface Choice {
  language: Bytes;
  wasAsked: boolean;
}

/** Empty if the target has nothing to tell it by. */
export function linkLanguage(state: ResolverState, target: Target): Bytes {
  const choices = tableOf<Target, Choice>(state, linkLanguage);
  const known = choices.get(target);
  if (known) {
    known.wasAsked = true;
    return known.language;
  }
  const declared = target.properties.get('LINKER_LANGUAGE');
  const choice = { language: declared ?? '', wasAsked: false };
  choices.set(target, choice);
  if (declared) return declared;
  choice.language = preferredLanguage(state, target);
  if (choice.wasAsked) {
    // The first pass saw no language. The second must confirm the one that it found.
    forgetDirectLinks(state, target);
    forgetSources(state, target);
    forget(state, ownLanguages, target);
    if (preferredLanguage(state, target) !== choice.language) {
      const problem = `The libraries that $<LINK_LANGUAGE> selects change the link language of "${target.name}".`;
      throw new UserError(`${problem} Set its LINKER_LANGUAGE property.`, target.backtrace);
    }
  }
  return choice.language;
}
