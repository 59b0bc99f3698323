// Carries out file(GENERATE).

import type { Bytes } from '../lib/base/bytes';
import { UserError } from '../lib/diagnostics/errors';
import { setMode } from '../lib/host/file-changes';
import { fullPath } from '../lib/language/values/file-names';
import type { GeneratedFile } from '../lib/model/generated-files';
import type { Resolver } from '../lib/resolve/resolver';
import { type Instance, instancesOf, onBehalfOf } from '../lib/synthesize/generated-files';

type Written = Map<Bytes, { readonly file: GeneratedFile; readonly config: Bytes; readonly text: Bytes }>;

/** The template, and the permissions that it hands on. */
function readSource({ host }: Resolver, { source, inputBase }: GeneratedFile): [Bytes, number | undefined] {
  if ('content' in source) return [source.content, undefined];
  const input = fullPath(source.input, inputBase, host);
  const lines = host.files.read(input).replace(/\r(\n|$)/g, '$1');
  return [lines === '' || lines.endsWith('\n') ? lines : `${lines}\n`, host.files.stat(input)?.mode];
}

function write(resolver: Resolver, { file, site, path }: Instance, written: Written): void {
  const [template, sourceMode] = readSource(resolver, file);
  const text = resolver.evaluate(template, site);
  const earlier = written.get(path);
  if (earlier && earlier.file !== file) throw new UserError(`Another call generates "${path}" too.`);
  if (earlier && earlier.text !== text) {
    const [what, remedy] =
      earlier.config === resolver.config ? ['language', 'COMPILE_LANGUAGE'] : ['configuration', 'CONFIG'];
    throw new UserError(`"${path}" would have other content for each ${what}. Put $<${remedy}> in its name.`);
  }
  if (earlier) return;
  written.set(path, { file, config: resolver.config, text });
  const { files } = resolver.host;
  const mode = file.mode ?? sourceMode;
  const content = file.newline ? text.replace(/\r?\n|(?<=[^\n])$/g, file.newline) : text.replaceAll('\r\n', '\n');
  files.replaceIfDifferent(path, content, mode);
  if (mode !== undefined) setMode(files, path, mode);
}

export function writeGeneratedFiles(resolvers: readonly Resolver[]): void {
  const written: Written = new Map();
  for (const resolver of resolvers) {
    for (const instance of instancesOf(resolver)) onBehalfOf(instance.file, () => write(resolver, instance, written));
  }
}
