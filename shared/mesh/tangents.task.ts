import { defineTask } from '../jobs/task';
import type { Mesh } from './mesh';
import { withTangents } from './tangents';

export const tangentsTask = defineTask('tangents', (mesh: Mesh) => withTangents(mesh));
