import { runCommand, wholeNumber } from '../execution/command.mjs';
import { Workbench } from '../execution/workbench.mjs';
import { describeFeatures, describeResult, describeTotals, withVerdict } from './report.mjs';
import { generateRoutines } from './routines.mjs';
import { tryRoutines } from './trial.mjs';

await runCommand(
  'npm run fuzz -- [options]\n\nRuns generated routines before and after "pasfix fix". Exits with 1 if any fails.',
  (parser) =>
    parser.demandCommand(0, 0).options({
      routines: wholeNumber('routines', 'How many routines to generate', 2000),
      seed: wholeNumber('seed', 'The same seed gives the same routines', 1),
      'show-uncured': wholeNumber('show-uncured', 'Print the smallest routines left faulty, and counts by feature', 0),
    }),
  async ({ routines, seed, showUncured }) => {
    const onProgress = (done) => process.stderr.isTTY && process.stderr.write(`${done} of ${routines}\r`);
    const workbench = new Workbench();
    const results = await tryRoutines(workbench, generateRoutines(routines, seed), { onProgress }).finally(() =>
      workbench.close(),
    );
    const failed = withVerdict(results, 'failed');
    for (const result of [...failed, ...withVerdict(results, 'uncured').slice(0, showUncured)])
      console.log(describeResult(result));
    if (showUncured > 0) console.log(describeFeatures(results));
    console.log(`Seed ${seed}, ${describeTotals(results)}`);
    return failed.length > 0 ? 1 : 0;
  },
);
