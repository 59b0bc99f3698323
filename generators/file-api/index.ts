// The File API: answers the queries that editors leave in the build folder.

import type { Bytes } from '../../lib/base/bytes';
import type { Host } from '../../lib/host/host';
import { CMAKE_VERSION_PARTS } from '../../lib/language/version';
import {
  configFolder,
  OBJECT_VERSIONS,
  type ObjectKind,
  REPLY_FOLDER,
  requestedObjects,
} from '../../lib/model/file-api';
import type { Project } from '../../lib/model/project';
import type { Plan } from '../../lib/plan/step';
import type { Resolver } from '../../lib/resolve/resolver';
import { codemodelObject } from './codemodel';
import { answerFolder } from './queries';
import { type Json, ReplyFolder } from './reply';
import { cacheObject, cmakeFilesObject, configureLogObject, toolchainsObject } from './simple-objects';

type Makers = Partial<Record<ObjectKind, (folder: ReplyFolder) => Json>>;

function describeTool({
  generator,
  traits,
  installation: { cmakeCommand, ctestCommand, cpackCommand, root },
}: Project): Json {
  return {
    version: CMAKE_VERSION_PARTS,
    paths: { cmake: cmakeCommand, ctest: ctestCommand, cpack: cpackCommand, root },
    generator: { name: generator, multiConfig: traits.multiConfig },
  };
}

/** `stem` begins the name of the index. */
function answerQueries(project: Project, host: Host, stem: 'index' | 'error', makers: Makers): void {
  const { files } = host;
  const api = `${project.binaryDir}/.cmake/api/v1`;
  const queryFolders = [`${configFolder(host)}/api/v1/query`, `${api}/query`].filter((folder) => files.exists(folder));
  const requested = project.part(requestedObjects);
  if (queryFolders.length === 0 && requested.size === 0) {
    if (stem === 'index') files.remove(`${api}/reply`);
    return;
  }

  const folder = new ReplyFolder(files, `${api}/reply`);
  const objects = new Map<ObjectKind, Json>();
  const answer = (kind: ObjectKind): Json => {
    const make = makers[kind];
    if (!make) return { error: 'no build system was generated' };
    const head = { kind, version: OBJECT_VERSIONS[kind] };
    const name = `${kind}-v${head.version.major}`;
    const reference = objects.get(kind) ?? { ...head, jsonFile: folder.write(name, { ...head, ...make(folder) }) };
    objects.set(kind, reference);
    return reference;
  };

  const reply: Json = Object.assign(
    Object.fromEntries([...requested].map((kind) => [`${kind}-v${OBJECT_VERSIONS[kind].major}`, answer(kind)])),
    ...queryFolders.map((each) => answerFolder(files, each, answer)),
  );
  const inOrder = (Object.keys(makers) as ObjectKind[]).flatMap((kind) => objects.get(kind) ?? []);
  folder.finish(stem, { cmake: describeTool(project), objects: inOrder, reply });
}

/** `listFiles` are the files that configuring read. */
export function writeFileApiReplies(resolvers: readonly Resolver[], plan: Plan, listFiles: readonly Bytes[]): void {
  const [{ project, host }] = resolvers;
  const makers: Makers = {
    codemodel: (folder) =>
      codemodelObject(
        resolvers,
        plan.goals.flatMap((goal) => goal.target ?? []),
        folder,
      ),
    configureLog: () => configureLogObject(project),
    cache: () => cacheObject(project),
    cmakeFiles: () => cmakeFilesObject(project, listFiles),
    toolchains: () => toolchainsObject(project),
  };
  host.files.settle(`${project.binaryDir}/${REPLY_FOLDER}`, () => answerQueries(project, host, 'index', makers));
}

/** After a run that failed. The replies of the last one that did not stay. */
export function writeErrorIndex(project: Project, host: Host): void {
  answerQueries(project, host, 'error', { configureLog: () => configureLogObject(project) });
}
