// Asks a compiler what it is.

import { candidateFamilies, familyOf } from '../../toolchains/compilers';
import { type Call, type Family, type Frontend, featureFacts, type Question } from '../../toolchains/compilers/family';
import type { Language } from '../../toolchains/languages';
import type { Variables } from '../../toolchains/variables';
import type { Bytes } from '../base/bytes';
import { basename } from '../base/paths';
import { quoteForShell } from '../base/shell';
import { probesOf } from '../checks/probes';
import type { Probe } from '../checks/run/probe';
import { FatalError } from '../diagnostics/errors';
import type { Context } from '../model/context';
import { report } from '../model/messages';
import { cudaFacts, prepareCuda } from './cuda';
import { includeIfPresent } from './injection';
import { compilerOf, initialFlags } from './language-rules';
import { locateCompiler, locateTools, locateUntriedCompiler } from './locate';
import { setAll, settleExtensions } from './saved-facts';
import { platformOf } from './system';

/** What a program said of itself, and which frontend's question it answered. */
interface Answer {
  readonly frontend: Frontend;
  readonly text: Bytes;
  readonly family?: Family;
  readonly identity?: Variables;
}

export interface Detection {
  readonly language: Language;
  readonly answer?: Answer;
  readonly facts: Variables;
}

/** Finds the compiler. */
export function callOf(cx: Context, language: Language): Call {
  const prefix = `CMAKE_${language.name}`;
  includeIfPresent(cx, `Platform/${cx.text('CMAKE_SYSTEM_NAME')}-Determine-${language.name}`);
  const compiler = locateCompiler(cx, language);
  return {
    command: `${quoteForShell(compiler.path)} ${compiler.arguments}${language.name === 'CUDA' ? ` ${prepareCuda(cx)}` : ''}`,
    flags: cx.get(`${prefix}_FLAGS`) ?? initialFlags(cx, `${prefix}_FLAGS`, language.flagsEnv),
    target: cx.text(`${prefix}_COMPILER_TARGET`),
  };
}

function asProbe({ line, files = {}, driverName }: Question): Probe {
  const step = driverName ? ({ kind: 'compile', language: driverName } as const) : ({ kind: 'other' } as const);
  return { files, wants: 'nothing', steps: [{ ...step, line, output: '' }] };
}

/** Asks the first question at once. The function that it returns waits for the answer. */
function startAsking(cx: Context, language: Language, call: Call, frontend: Frontend): () => Bytes {
  const queue = probesOf(cx);
  const [first, ...fallbacks] = frontend.questions(language, call).map(asProbe);
  const ticket = queue.submit(first);
  return () => {
    let result = queue.wait(ticket);
    for (const probe of fallbacks) if (!result.ok) result = queue.wait(queue.submit(probe));
    return result.output;
  };
}

/** Goes through the frontends until a family recognises the answer. A stranger is taken to have the first one. */
export function startIdentifying(cx: Context, language: Language, call: Call): () => Detection {
  const families = candidateFamilies(language, basename(cx.text(`CMAKE_${language.name}_COMPILER`)));
  const [first, ...others] = new Set(families.map((family) => family.frontend));
  const recognise = (frontend: Frontend, text: Bytes): Answer => {
    for (const family of families.filter((each) => each.frontend === frontend)) {
      const identity = family.identify(text, language);
      if (identity) return { frontend, text, family, identity };
    }
    return { frontend, text };
  };
  const firstText = startAsking(cx, language, call, first);
  return () => {
    let answer = recognise(first, firstText());
    for (const frontend of others) {
      if (answer.family) break;
      const next = recognise(frontend, startAsking(cx, language, call, frontend)());
      if (next.family) answer = next;
    }
    return publish(cx, language, answer);
  };
}

/** What is saved of every compiler, identified or not. */
function commonFacts(cx: Context, language: Language): Variables {
  return {
    'CMAKE_{L}_COMPILER': cx.text(`CMAKE_${language.name}_COMPILER`),
    'CMAKE_{L}_COMPILER_ARG1': cx.text(`CMAKE_${language.name}_COMPILER_ARG1`),
    'CMAKE_{L}_COMPILER_ENV_VAR': language.compilerEnv,
    'CMAKE_{L}_COMPILER_LOADED': '1',
    ...language.facts,
  };
}

export function findUntriedCompiler(cx: Context, language: Language, isRequired: boolean): Detection {
  const tools = locateUntriedCompiler(cx, language, isRequired);
  const facts = { ...commonFacts(cx, language), ...tools };
  setAll(cx, facts, language.name);
  return { language, facts };
}

function hostOf(identity: Variables | undefined): Bytes {
  const id = identity?.CMAKE_CUDA_HOST_COMPILER_ID;
  return id ? ` with host compiler ${id} ${identity.CMAKE_CUDA_HOST_COMPILER_VERSION}` : '';
}

/** Takes from the toolchain file what that has said. */
function unlessSet(cx: Context, { name }: Language, facts: Variables): Variables {
  return Object.fromEntries(
    Object.entries(facts).map(([key, value]) => [key, cx.get(key.replace('{L}', name)) || value]),
  );
}

function publish(cx: Context, language: Language, answer: Answer): Detection {
  const prefix = `CMAKE_${language.name}`;
  const { frontend, identity } = answer;
  const detectedId = answer.family?.id ?? '';
  const objection = frontend.objection?.(answer.text, detectedId);
  if (objection) {
    const sentence = `The ${language.name} compiler "${cx.text(`${prefix}_COMPILER`)}" ${objection.text}`;
    if (objection.isFatal) throw new FatalError(sentence);
    cx.warn(sentence);
  }
  // A toolchain file may insist on an identity.
  const isForced = cx.isTrue(`${prefix}_COMPILER_ID_RUN`) && cx.isTrue(`${prefix}_COMPILER_ID`);
  const id = isForced ? cx.text(`${prefix}_COMPILER_ID`) : detectedId;
  const version =
    (isForced && cx.get(`${prefix}_COMPILER_VERSION`)) || (identity?.['CMAKE_{L}_COMPILER_VERSION'] ?? '');
  const family = familyOf(language, id, frontend.variant);
  if (!isForced)
    report(
      cx,
      'STATUS',
      `The ${language.name} compiler identification is ${id || 'unknown'}${version && ` ${version}`}${hostOf(identity)}`,
    );
  if (language.kind === 'assembler') report(cx, 'STATUS', `Found assembler: ${cx.text(`${prefix}_COMPILER`)}`);
  const facts = {
    ...commonFacts(cx, language),
    'CMAKE_{L}_SIMULATE_ID': '',
    ...(isForced ? unlessSet(cx, language, identity ?? {}) : identity),
    'CMAKE_{L}_COMPILER_ID': id,
    'CMAKE_{L}_COMPILER_VERSION': version,
    'CMAKE_{L}_COMPILER_ID_RUN': '1',
    ...family?.facts?.(language),
    ...(language.name === 'CUDA' ? cudaFacts(cx, id) : {}),
    ...locateTools(cx, language, family, version),
  };
  setAll(cx, facts, language.name);
  settleExtensions(cx, language);
  const compiler = compilerOf(cx, language);
  cx.setCache('CMAKE_EXECUTABLE_FORMAT', platformOf(cx).executableFormat, 'INTERNAL', 'Executable file format');
  // CMake reads the features from the saved file when it takes the folder over.
  return { language, answer, facts: { ...facts, ...(compiler && featureFacts(compiler)) } };
}
