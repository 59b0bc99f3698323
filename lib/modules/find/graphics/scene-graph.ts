// OpenSceneGraph, each of its libraries, and OpenThreads.

import { type Bytes, upper } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import type { Finder, Recipes } from '../finder';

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

function findPart(finder: Finder): void {
  const { name } = finder;
  const prefix = upper(name);
  const hints = finder.folders(`$${prefix}_DIR $OSG_DIR $OSGDIR $OSG_ROOT ${prefix}_DIR OSG_DIR`);
  finder.path(`${prefix}_INCLUDE_DIR`, `${name}/${HEADERS[name]}`, { hints, suffixes: ['include'], visible: true });
  const library = finder.libraryPair(prefix, name, `${name}d`, { hints, suffixes: ['lib'] });
  finder.set({ [`${prefix}_LIBRARIES`]: library });
  finder.conclude(`${prefix}_LIBRARY ${prefix}_INCLUDE_DIR`);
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

export const SCENE_GRAPH_RECIPES: Recipes = {
  ...Object.fromEntries(Object.keys(HEADERS).map((name) => [name, findPart])),
  OpenSceneGraph: findOpenSceneGraph,
};
