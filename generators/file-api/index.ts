// The File API: answers the queries that editors leave in the build folder.

import type { Bytes } from '../../lib/base/bytes';
import { CMAKE_VERSION_PARTS } from '../../lib/language/version';
import { OBJECT_VERSIONS, type ObjectKind, REPLY_FOLDER, requestedObjects } from '../../lib/model/file-api';
import type { Project } from '../../lib/model/project';
import type { Plan } from '../../lib/plan/step';
import type { Resolver } from '../../lib/resolve/resolver';
import { codemodelObject } from './codemodel';
import { answerFolder } from './queries';
import { type Json, ReplyFolder } from './reply';
import { cacheObject, cmakeFilesObject, toolchainsObject } from './simple-objects';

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

/** The folder where a user keeps queries for every build. */
function userQueryFolder({ host: { env } }: Resolver): Bytes {
  const base = env.get('XDG_CONFIG_HOME') ?? `${env.get('HOME')}/.config`;
  return `${env.get('CMAKE_CONFIG_DIR') ?? `${base}/cmake`}/api/v1/query`;
}

function writeReplies(resolvers: readonly Resolver[], plan: Plan, listFiles: readonly Bytes[]): void {
  const [resolver] = resolvers;
  const { project } = resolver;
  const { files } = resolver.host;
  const api = `${project.binaryDir}/.cmake/api/v1`;
  const queryFolders = [userQueryFolder(resolver), `${api}/query`].filter((folder) => files.exists(folder));
  const requested = project.part(requestedObjects);
  if (queryFolders.length === 0 && requested.size === 0) {
    files.remove(`${api}/reply`);
    return;
  }

  const folder = new ReplyFolder(files, `${api}/reply`);
  const targets = plan.goals.flatMap((goal) => goal.target ?? []);
  const makers: Record<ObjectKind, () => Json> = {
    codemodel: () => codemodelObject(resolvers, targets, folder),
    cache: () => cacheObject(project),
    cmakeFiles: () => cmakeFilesObject(project, listFiles),
    toolchains: () => toolchainsObject(project),
  };
  const objects = new Map<ObjectKind, Json>();
  const answer = (kind: ObjectKind): Json => {
    const head = { kind, version: OBJECT_VERSIONS[kind] };
    const stem = `${kind}-v${head.version.major}`;
    const reference = objects.get(kind) ?? { ...head, jsonFile: folder.write(stem, { ...head, ...makers[kind]() }) };
    objects.set(kind, reference);
    return reference;
  };

  const reply: Json = Object.assign(
    Object.fromEntries([...requested].map((kind) => [`${kind}-v${OBJECT_VERSIONS[kind].major}`, answer(kind)])),
    ...queryFolders.map((each) => answerFolder(files, each, answer)),
  );
  const inOrder = (Object.keys(makers) as ObjectKind[]).flatMap((kind) => objects.get(kind) ?? []);
  folder.finish({ cmake: describeTool(project), objects: inOrder, reply });
}

/** `listFiles` are the files that configuring read. */
export function writeFileApiReplies(resolvers: readonly Resolver[], plan: Plan, listFiles: readonly Bytes[]): void {
  resolvers[0].host.files.settle(`${plan.project.binaryDir}/${REPLY_FOLDER}`, () =>
    writeReplies(resolvers, plan, listFiles),
  );
}
