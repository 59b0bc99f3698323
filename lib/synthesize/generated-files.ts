// Works out which files the file(GENERATE) calls make, so that targets can have them as sources.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { fullPath } from '../language/values/file-names';
import { type GeneratedFile, generatedFiles } from '../model/generated-files';
import type { EvaluationSite, Resolver } from '../resolve/resolver';

/** A file is evaluated once for each enabled language, which $<COMPILE_LANGUAGE> then names. */
export interface Instance {
  readonly file: GeneratedFile;
  readonly site: EvaluationSite;
  /** As evaluated, and made absolute. */
  readonly name: Bytes;
  readonly path: Bytes;
}

function instanceOf(resolver: Resolver, file: GeneratedFile, language: Bytes): Instance | undefined {
  const { directory, backtrace, policies, condition, target } = file;
  const site = { directory, backtrace, policies, language, head: target ? directory.findTarget(target) : undefined };
  const verdict = condition === undefined ? '1' : resolver.evaluate(condition, site);
  if (verdict === '0') return undefined;
  if (verdict !== '1') throw new UserError(`The CONDITION "${condition}" must give 0 or 1, but gave "${verdict}".`);
  const name = resolver.evaluate(file.output, site);
  return { file, site, name, path: fullPath(name, file.outputBase, resolver.host) };
}

/** The call itself was valid, so an error in carrying it out belongs to the generation step, and only names the call. */
export function onBehalfOf<T>({ backtrace }: GeneratedFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof UserError) || error.backtrace || !backtrace) throw error;
    throw new UserError(
      `file(GENERATE) at ${backtrace.site.source.path}:${backtrace.site.line} failed. ${error.message}`,
    );
  }
}

export function instancesOf(resolver: Resolver): Instance[] {
  const { project } = resolver;
  const languages = project.languages.length > 0 ? project.languages : ['NONE'];
  return project
    .part(generatedFiles)
    .flatMap((file) =>
      languages.flatMap((language) => onBehalfOf(file, () => instanceOf(resolver, file, language)) ?? []),
    );
}

export function declareGeneratedFiles(resolver: Resolver): void {
  const { host, project } = resolver;
  for (const { file, name, path } of instancesOf(resolver)) {
    for (const paths of [project.generatedFiles, project.promisedFiles, project.configureOutputs]) paths.add(path);
    if (!file.policies.isNew('CMP0070')) project.generatedFiles.add(absolute(name, file.directory.sourceDir));
    if ('input' in file.source) project.configureInputs.add(fullPath(file.source.input, file.inputBase, host));
  }
}
