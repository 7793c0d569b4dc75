import type { Material } from '../layers/stack/material';
import type { MeshSource } from '../mesh/mesh-source';
import type { Scene } from './scene';

/** What the renderers draw: a mesh with its materials, in a scene. A project is one. */
export interface LitModel {
  mesh: MeshSource;
  materials: readonly Material[];
  scene: Scene;
}
