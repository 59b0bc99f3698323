// The languages in a target and in the archives that it links to, and which of them drives the link.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { splitList, unique } from '../language/lists';
import { languageSetting } from '../model/language-settings';
import type { Target } from '../model/target';
import { importedProperty } from './imported';
import { directLinks, forgetDirectLinks, InterfaceLinks, linksVary, reachableTargets } from './link-items';
import { forget, type Query, remembered, type Session, tableOf } from './session';
import { forgetSources, languageOf, objectOwner, sources } from './sources';

/** Of its sources, and of the object libraries whose objects it holds. */
export const ownLanguages: Query<Target, ReadonlySet<Bytes>> = remembered((session, target) => {
  if (target.imported)
    return new Set(splitList(importedProperty(session, target, 'IMPORTED_LINK_INTERFACE_LANGUAGES')));
  const languages = new Set<Bytes>();
  for (const { path, kind, language, properties } of sources(session, target)) {
    const owner = kind === 'object' ? objectOwner(session, path) : undefined;
    if (owner) for (const each of ownLanguages(session, owner)) languages.add(each);
    const written = language ?? languageOf(session, path, properties);
    if (written) languages.add(written);
  }
  return languages;
});

/** Every language whose runtime libraries the link needs. */
export function closureLanguages(session: Session, target: Target): ReadonlySet<Bytes> {
  const own = ownLanguages(session, target);
  if (session.project.languages.every((language) => own.has(language))) return own;
  const links = directLinks(session, target, 'link');
  const known = tableOf<Target, readonly Bytes[]>(session, closureLanguages);
  const languagesAmong = (reached: readonly Target[]): Bytes[] =>
    unique(
      reached.flatMap(
        (each) => known.get(each) ?? (each.type === 'STATIC_LIBRARY' ? [...ownLanguages(session, each)] : []),
      ),
    );
  const reached = reachableTargets(session, target, links, 'link', known);
  if (!linksVary(session, undefined)) {
    // Remembering what each library brings along, deepest first, keeps a long chain of archives linear.
    const interfaces = InterfaceLinks.for(session, 'link');
    for (const library of reached.filter((each) => !known.has(each)).reverse()) {
      const beyond = reachableTargets(session, target, interfaces.of(library, target), 'link', known);
      known.set(library, languagesAmong([library, ...beyond]));
    }
  }
  return new Set([...own, ...languagesAmong(reached)]);
}

function preferredLanguage(session: Session, target: Target): Bytes {
  const own = ownLanguages(session, target);
  const candidates = [...closureLanguages(session, target)].filter(
    (language) => own.has(language) || target.directory.isOn(`CMAKE_${language}_LINKER_PREFERENCE_PROPAGATES`),
  );
  if (candidates.length < 2) return candidates[0] ?? '';
  const preference = (language: Bytes): number =>
    Number(languageSetting(session.project, language, 'LINKER_PREFERENCE')) || 0;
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
export function linkLanguage(session: Session, target: Target): Bytes {
  const choices = tableOf<Target, Choice>(session, linkLanguage);
  const known = choices.get(target);
  if (known) {
    known.wasAsked = true;
    return known.language;
  }
  const declared = target.properties.get('LINKER_LANGUAGE');
  const choice = { language: declared ?? '', wasAsked: false };
  choices.set(target, choice);
  if (declared) return declared;
  choice.language = preferredLanguage(session, target);
  if (choice.wasAsked) {
    // The first pass saw no language. The second must confirm the one that it found.
    forgetDirectLinks(session, target);
    forgetSources(session, target);
    forget(session, ownLanguages, target);
    if (preferredLanguage(session, target) !== choice.language) {
      const problem = `The libraries that $<LINK_LANGUAGE> selects change the link language of "${target.name}".`;
      throw new UserError(`${problem} Set its LINKER_LANGUAGE property.`, target.backtrace);
    }
  }
  return choice.language;
}
