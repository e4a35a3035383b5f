// The floor for any Node program: find the sources under the current folder and read them.
import { readFileSync } from 'node:fs';
import { listSources } from './tree.mjs';

for (const path of listSources('.')) readFileSync(path);
