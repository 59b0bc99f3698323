// The configuration, the platform, and the compilers and languages in use.

import { type Bytes, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { compareVersions } from '../../language/values/truth';
import { importedConfiguration } from '../../model/imported';
import { FROM_CPS } from '../../model/package-searches';
import type { Target } from '../../model/target';
import { type GenexContext, headOf, linkUsageOf, purposeOf } from '../context';
import { hasCompileFeatures } from '../features';
import { requireHead } from '../lookup';
import { flag, type GenexNode, type NodeTable } from '../node';

const LANGUAGES = ['C', 'CXX', 'CUDA', 'OBJC', 'OBJCXX', 'Fortran', 'HIP', 'ISPC'];

function checkIdentifier(text: Bytes, what: string): void {
  if (!/^[A-Za-z0-9_]*$/.test(text)) throw new UserError(`"${text}" is not a valid ${what}.`);
}

/** The configurations that count as the current one in the properties of an imported target. */
function importedConfigs(target: Target, cx: GenexContext): Bytes[] {
  // Without a build type the files are those of NOCONFIG, but CMake's $<CONFIG> gives that name no preference.
  const chosen = importedConfiguration(target, cx.queries.config, '');
  if (!chosen) return [];
  if (headOf(cx)?.policies.isNew('CMP0199')) return [chosen.suffix.slice(1)];
  const mapped = target.properties.list(`MAP_IMPORTED_CONFIG_${upper(cx.queries.config)}`);
  return mapped.length > 0 ? mapped.map(upper) : [chosen.suffix.slice(1)];
}

function config(names: Bytes[], cx: GenexContext): Bytes {
  if (names.length === 0) return cx.queries.config;
  checkIdentifier(names[0], 'configuration name');
  const wanted = names.map(upper);
  // In a CPS package, only the configuration that was chosen of it counts.
  if (cx.current?.properties.isOn(FROM_CPS))
    return flag(wanted.includes(importedConfiguration(cx.current, cx.queries.config)?.suffix.slice(1) ?? ''));
  if (wanted.includes(upper(cx.queries.config))) return '1';
  if (!cx.current?.imported) return '0';
  return flag(importedConfigs(cx.current, cx).some((name) => name !== '' && wanted.includes(name)));
}

/** A variable's value, or whether that is one of the parameters. */
function identity(variable: Bytes, candidates: Bytes[], cx: GenexContext): Bytes {
  const value = cx.directory.text(variable);
  if (candidates.length === 0) return value;
  if (value === '') return flag(candidates[0] === '');
  return flag(
    candidates.some((candidate) => {
      checkIdentifier(candidate, 'name');
      return candidate === value;
    }),
  );
}

function checkHasHead(cx: GenexContext): void {
  if (!cx.head) requireHead(cx);
}

function compilerIdentity(variable: Bytes): GenexNode {
  return {
    arity: [0, Infinity],
    evaluate(candidates, cx) {
      checkHasHead(cx);
      return identity(variable, candidates, readingVariable(variable, cx));
    },
  };
}

/** A language may be enabled in only some directories, and then the result depends on the consumer's. */
function readingVariable(variable: Bytes, cx: GenexContext): GenexContext {
  if (cx.directory.project.root.get(variable) === undefined) headOf(cx);
  return cx;
}

function compilerVersion(variable: Bytes): GenexNode {
  return {
    arity: [0, 1],
    evaluate([wanted], cx) {
      checkHasHead(cx);
      const version = readingVariable(variable, cx).directory.text(variable);
      if (wanted === undefined) return version;
      if (!/^[0-9.]*$/.test(wanted)) throw new UserError(`"${wanted}" is not a version.`);
      return flag(version === '' ? wanted === '' : compareVersions(wanted, version) === 0);
    },
  };
}

const COMPILE_PURPOSE = /^(?:INCLUDE_DIRECTORIES|COMPILE_DEFINITIONS|COMPILE_OPTIONS)$/;
const LINK_PURPOSE = /^LINK_(?:DIRECTORIES|OPTIONS|DEPENDS)$/;

function compileLanguage(cx: GenexContext): Bytes {
  if (cx.language !== '' || COMPILE_PURPOSE.test(purposeOf(cx))) return cx.language;
  throw new UserError(
    'A compile language is known only in include directories, compile definitions, compile options and file(GENERATE).',
  );
}

function linkLanguage(cx: GenexContext): Bytes {
  const head = headOf(cx);
  if (head && (linkUsageOf(cx) || LINK_PURPOSE.test(purposeOf(cx)))) return cx.queries.linkLanguage(head);
  throw new UserError(
    'A link language is known only in link libraries, link directories, link options and link depends.',
  );
}

function languageNode(languageOf: (cx: GenexContext) => Bytes): GenexNode {
  return {
    arity: [0, Infinity],
    evaluate(names, cx) {
      const language = languageOf(cx);
      if (names.length > 0) return flag(names.includes(language));
      if (linkUsageOf(cx)) throw new UserError('In link libraries it needs the languages to compare with.');
      return language;
    },
  };
}

function languageAndId(languageOf: (cx: GenexContext) => Bytes): GenexNode {
  return {
    arity: [2, Infinity],
    evaluate([language, ...ids], cx) {
      checkHasHead(cx);
      return languageOf(cx) === language ? identity(`CMAKE_${language}_COMPILER_ID`, ids, cx) : '0';
    },
  };
}

export function toolchainNodes(): NodeTable {
  const nodes: Record<string, GenexNode> = {
    CONFIG: { arity: [0, Infinity], evaluate: config },
    CONFIGURATION: { arity: [0, Infinity], evaluate: (_, cx) => cx.queries.config },
    PLATFORM_ID: {
      arity: [0, Infinity],
      evaluate(names, cx) {
        const platform = cx.directory.text('CMAKE_SYSTEM_NAME');
        return names.length === 0 ? platform : flag(names.includes(platform));
      },
    },
    COMPILE_LANGUAGE: languageNode(compileLanguage),
    COMPILE_LANG_AND_ID: languageAndId(compileLanguage),
    LINK_LANGUAGE: languageNode(linkLanguage),
    LINK_LANG_AND_ID: languageAndId(linkLanguage),
    COMPILE_FEATURES: {
      arity: [1, Infinity],
      evaluate: (features, cx) => flag(hasCompileFeatures(requireHead(cx), features, cx)),
    },
  };
  for (const language of LANGUAGES) {
    nodes[`${language}_COMPILER_VERSION`] = compilerVersion(`CMAKE_${language}_COMPILER_VERSION`);
    for (const fact of ['ID', 'FRONTEND_VARIANT', 'LINKER_ID', 'LINKER_FRONTEND_VARIANT']) {
      nodes[`${language}_COMPILER_${fact}`] = compilerIdentity(`CMAKE_${language}_COMPILER_${fact}`);
    }
  }
  return nodes;
}
