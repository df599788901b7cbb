import type { CodeModels } from '../registration/code-model';

/** The models of libraries that make beans for the workspace's interfaces. */
export const registrarModels: CodeModels = {};
