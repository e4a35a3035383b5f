import { readFileSync } from 'node:fs';
import { runCommand, toWholeNumber, wholeNumber } from '../test/execution/command.mjs';
import { runPasfix } from '../test/execution/pasfix.mjs';
import { choose, findingsOf, hunksOf } from './sample.mjs';
import { formatSurvey, isSurvey, tally } from './tally.mjs';
import { requireFolder } from './tree.mjs';

let someFileFailed = false;

/** Runs pasfix in each folder in turn, and returns what `read` makes of each output. */
async function inEach(folders, args, read) {
  const results = [];
  for (const folder of folders) {
    const { status, stdout, stderr } = await runPasfix([...args, '.'], { cwd: folder });
    if (status !== 0 && !(status === 1 && stdout)) {
      const message = `pasfix ended with ${status} in ${folder}:\n${stderr}`;
      // Exit code 2 with output means that some files failed and the rest were done.
      if (status !== 2 || !stdout) throw new Error(message);
      console.error(message);
      someFileFailed = true;
    }
    results.push(read(folder, stdout));
  }
  return results.flat();
}

async function printSample(folders, rule, count, seed) {
  let what = 'hunks';
  let items = await inEach(folders, ['diff', '--rules', rule], hunksOf);
  if (items.length === 0) {
    what = 'findings';
    const check = ['check', '--format', 'json', '--rules', rule];
    items = await inEach(folders, check, (folder, json) => findingsOf(folder, JSON.parse(json)));
  }
  const chosen = choose(items, count, seed);
  chosen.forEach(({ place, show }, index) => console.log(`===== ${index + 1}. ${place}\n${show()}\n`));
  console.log(`${chosen.length} of ${items.length} ${what} of ${rule}, seed ${seed}`);
}

function readSurvey(path) {
  try {
    const survey = JSON.parse(readFileSync(path, 'utf8'));
    if (isSurvey(survey)) return survey;
    throw new Error('it holds something else');
  } catch (cause) {
    throw new Error(`${path} is not the output of "npm run -s survey -- DIR --json": ${cause.message}`, { cause });
  }
}

await runCommand(
  'npm run -s survey -- DIR... [options]\n\nCounts what pasfix finds, refuses and cannot analyse.',
  (parser) =>
    parser.demandCommand(1, 'Name at least one folder.').options({
      json: { type: 'boolean', describe: 'Print the counts as JSON, for a later --compare' },
      compare: { type: 'string', requiresArg: true, conflicts: 'json', describe: 'Show changes from saved counts' },
      sample: {
        type: 'string',
        nargs: 2,
        conflicts: ['json', 'compare'],
        describe: 'RULE N: print N random hunks, or findings if the rule fixes nothing',
      },
      seed: wholeNumber('seed', 'The same seed gives the same sample', 1),
    }),
  async ({ _: folders, json, compare, sample, seed }) => {
    folders.forEach(requireFolder);
    if (sample) {
      await printSample(folders, sample[0], toWholeNumber('The N of --sample', sample[1]), seed);
    } else {
      const old = compare && readSurvey(compare);
      const survey = tally(await inEach(folders, ['check', '--format', 'json'], (_, text) => JSON.parse(text)));
      console.log(json ? JSON.stringify(survey, null, 2) : formatSurvey(survey, old));
    }
    return someFileFailed ? 2 : 0;
  },
);
