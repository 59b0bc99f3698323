// Carries out file(GENERATE).

import type { Bytes } from '../lib/base/bytes';
import { absolute } from '../lib/base/paths';
import { UserError } from '../lib/diagnostics/errors';
import { setMode } from '../lib/host/file-changes';
import { fullPath } from '../lib/language/values/file-names';
import { type GeneratedFile, generatedFiles } from '../lib/model/generated-files';
import type { EvaluationSite, Resolver } from '../lib/resolve/resolver';

/** A file is evaluated once for each enabled language, which $<COMPILE_LANGUAGE> then names. */
interface Instance {
  readonly file: GeneratedFile;
  readonly site: EvaluationSite;
  /** As evaluated, and made absolute. */
  readonly name: Bytes;
  readonly path: Bytes;
}

type Written = Map<Bytes, { readonly file: GeneratedFile; readonly text: Bytes }>;

function instanceOf(resolver: Resolver, file: GeneratedFile, language: Bytes): Instance | undefined {
  const { directory, backtrace, policies, condition, target } = file;
  const site = { directory, backtrace, policies, language, head: target ? directory.findTarget(target) : undefined };
  const verdict = condition === undefined ? '1' : resolver.evaluate(condition, site);
  if (verdict === '0') return undefined;
  if (verdict !== '1') throw new UserError(`The CONDITION "${condition}" must give 0 or 1, but gave "${verdict}".`);
  const name = resolver.evaluate(file.output, site);
  return { file, site, name, path: fullPath(name, file.outputBase, resolver.host) };
}

/** The template, and the permissions that it hands on. */
function readSource({ host, project }: Resolver, { source, inputBase }: GeneratedFile): [Bytes, number | undefined] {
  if ('content' in source) return [source.content, undefined];
  const input = fullPath(source.input, inputBase, host);
  project.configureInputs.add(input);
  const lines = host.files.read(input).replace(/\r(\n|$)/g, '$1');
  return [lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`, host.files.stat(input)?.mode];
}

function write(resolver: Resolver, { file, site, path }: Instance, written: Written): void {
  const [template, sourceMode] = readSource(resolver, file);
  const text = resolver.evaluate(template, site);
  const earlier = written.get(path);
  if (earlier && earlier.file !== file) throw new UserError(`Another call generates "${path}" too.`);
  if (earlier && earlier.text !== text) throw new UserError(`"${path}" would have other content for each language.`);
  if (earlier) return;
  written.set(path, { file, text });
  resolver.project.configureOutputs.add(path);
  const { files } = resolver.host;
  const mode = file.mode ?? sourceMode;
  const content = file.newline ? text.replace(/\r?\n|(?<=[^\n])$/g, file.newline) : text.replaceAll('\r\n', '\n');
  files.replaceIfDifferent(path, content, mode);
  if (mode !== undefined) setMode(files, path, mode);
}

/** The call itself was valid, so an error in carrying it out belongs to the generation step, and only names the call. */
function onBehalfOf<T>({ backtrace }: GeneratedFile, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof UserError) || error.backtrace || !backtrace) throw error;
    throw new UserError(
      `file(GENERATE) at ${backtrace.site.source.path}:${backtrace.site.line} failed. ${error.message}`,
    );
  }
}

export function writeGeneratedFiles(resolver: Resolver): void {
  const { project } = resolver;
  const languages = project.languages.length > 0 ? project.languages : ['NONE'];
  const instances = project
    .part(generatedFiles)
    .flatMap((file) =>
      languages.flatMap((language) => onBehalfOf(file, () => instanceOf(resolver, file, language)) ?? []),
    );
  // Evaluating one file may ask for the sources of a target, among which are files that are not written yet.
  for (const { file, name, path } of instances) {
    project.generatedFiles.add(path);
    if (!file.policies.isNew('CMP0070')) project.generatedFiles.add(absolute(name, file.directory.sourceDir));
  }
  const written: Written = new Map();
  for (const instance of instances) onBehalfOf(instance.file, () => write(resolver, instance, written));
}
