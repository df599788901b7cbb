import path from 'node:path';
import { requireWithCachedBytecode } from '../node/bytecode';
import { createNodeHost } from '../node/host';
import type * as Serving from './serving';

// An editor has a V8 of its own, so the build cannot make the server's bytecode.
const { exports, keepBytecode } = requireWithCachedBytecode(path.join(__dirname, 'serving.js'), createNodeHost().cache);
// The bundle's exports are those of its entry point.
(exports as typeof Serving).serve(__filename, keepBytecode);
