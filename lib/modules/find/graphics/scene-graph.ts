// OpenSceneGraph, each of its libraries, and OpenThreads.

import { type Bytes, upper } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import { Finder, type Recipes } from '../finder';

/** A header in each library's folder. */
const HEADERS: Readonly<Record<string, string>> = {
  OpenThreads: 'Thread',
  osg: 'PositionAttitudeTransform',
  osgAnimation: 'Animation',
  osgDB: 'DatabasePager',
  osgFX: 'Effect',
  osgGA: 'FlightManipulator',
  osgIntrospection: 'Reflection',
  osgManipulator: 'TrackballDragger',
  osgParticle: 'FireEffect',
  osgPresentation: 'SlideEventHandler',
  Producer: 'CameraGroup',
  osgProducer: 'OsgSceneHandler',
  osgQt: 'GraphicsWindowQt',
  osgShadow: 'ShadowTexture',
  osgSim: 'ElevationSlice',
  osgTerrain: 'Terrain',
  osgText: 'Text',
  osgUtil: 'SceneView',
  osgViewer: 'Viewer',
  osgVolume: 'Volume',
  osgWidget: 'Widget',
};

function roots(finder: Finder): Bytes[] {
  const prefix = upper(finder.name);
  return finder.folders(`$${prefix}_DIR $OSG_DIR $OSGDIR $OSG_ROOT ${prefix}_DIR OSG_DIR`);
}

function findHeader(finder: Finder, header: Bytes): void {
  finder.path(`${upper(finder.name)}_INCLUDE_DIR`, [header], {
    hints: roots(finder),
    suffixes: ['include'],
    visible: true,
  });
}

function findLibrary(finder: Finder, name: Bytes): void {
  const prefix = upper(finder.name);
  const library = finder.libraryPair(prefix, [name], [`${name}d`], { hints: roots(finder), suffixes: ['lib'] });
  finder.set({ [`${prefix}_LIBRARIES`]: library });
}

function findPart(finder: Finder): void {
  const { name } = finder;
  findHeader(finder, `${name}/${HEADERS[name]}`);
  findLibrary(finder, name);
  finder.conclude(`${upper(name)}_LIBRARY ${upper(name)}_INCLUDE_DIR`);
}

function findOpenSceneGraph(finder: Finder): void {
  const { cx } = finder;
  const parts = unique([...finder.components, 'osg', 'OpenThreads']);
  for (const part of parts) {
    finder.dependency(part);
    if (cx.isTrue('OpenSceneGraph_MARK_AS_ADVANCED')) cx.markAdvanced(`${upper(part)}_INCLUDE_DIR`);
  }
  const gathered = (suffix: Bytes): Bytes[] => parts.flatMap((part) => finder.value(`${upper(part)}_${suffix}`) ?? []);
  const macros = ['MAJOR', 'MINOR', 'PATCH'].map((level) => `OPENSCENEGRAPH_${level}_VERSION`);
  const version = finder.macroVersion(`${cx.text('OSG_INCLUDE_DIR')}/osg/Version`, macros);
  const includeDirs = unique(gathered('INCLUDE_DIR'));
  finder.set({ OpenSceneGraph_VERSION: version, OPENSCENEGRAPH_VERSION: version });
  finder.set({ OPENSCENEGRAPH_INCLUDE_DIR: includeDirs, OPENSCENEGRAPH_INCLUDE_DIRS: includeDirs });
  finder.set({ OPENSCENEGRAPH_LIBRARIES: gathered('LIBRARIES') });
  finder.conclude(['OPENSCENEGRAPH_LIBRARIES', 'OPENSCENEGRAPH_INCLUDE_DIR', ...parts.map((part) => `${part}_FOUND`)]);
}

/** For a project's own modules that find more libraries of the kind. */
function defineHelpers(finder: Finder): void {
  const commands: Record<string, (part: Finder, argument: Bytes) => void> = {
    osg_find_path: findHeader,
    osg_find_library: findLibrary,
    osg_mark_as_advanced: ({ cx, name }) => cx.markAdvanced(`${upper(name)}_INCLUDE_DIR`),
  };
  for (const [command, run] of Object.entries(commands))
    finder.define(command, ([name = '', argument = name], { cx }) => run(new Finder(cx, name), argument));
}

export const SCENE_GRAPH_RECIPES: Recipes = {
  ...Object.fromEntries(Object.keys(HEADERS).map((name) => [name, findPart])),
  OpenSceneGraph: findOpenSceneGraph,
  osg_functions: defineHelpers,
};
