// Writes pasfix.schema.json from the definition that validates pasfix.json.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { format, resolveConfig } from 'prettier';

const at = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const { outputFiles } = await build({
  entryPoints: [at('src/config/schema.ts')],
  bundle: true,
  format: 'esm',
  write: false,
});
const { jsonSchema } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`
);
const filepath = at('pasfix.schema.json');
writeFileSync(
  filepath,
  await format(JSON.stringify(jsonSchema(), null, 2), { ...(await resolveConfig(filepath)), filepath }),
);
