import { afterAll, beforeAll, describe, test } from '@jest/globals';
import { hasCompiler, HOW_TO_GET_FPC, Workbench } from './workbench.mjs';

/** A `describe` for tests that need Free Pascal. `body` receives a function that returns their Workbench. */
export function describeWithCompiler(title, body) {
  let workbench;
  if (hasCompiler()) {
    describe(title, () => {
      beforeAll(() => void (workbench = new Workbench()));
      afterAll(() => workbench.close());
      body(() => workbench);
    });
  } else if (process.env.CI === 'true') {
    test(title, () => {
      throw new Error(`fpc was not found, and CI may not skip these tests. ${HOW_TO_GET_FPC}`);
    });
  } else {
    // Jest shows no console output for a file whose tests are all skipped.
    process.stderr.write(`SKIPPED "${title}": fpc was not found. ${HOW_TO_GET_FPC}\n`);
    describe.skip(title, () => body(() => workbench));
  }
}
