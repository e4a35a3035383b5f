import { expect, test } from '@jest/globals';
import { modelOf } from '../../src/flow/routine-model.js';
import { placeOf } from '../../src/flow/places.js';
import { surveyOf } from '../../src/flow/survey.js';
import { Codebase } from '../../src/symbols/codebase.js';
import { loadGrammar } from '../../src/syntax/grammar.js';
import { pathOf, unitWith } from '../rules/support.js';

const guarded = (flag) => `if ${flag} then A := TObject.Create; Work; if ${flag} then A.Free;`;

/** Explores a loop in which each of four conditions guards a creation and its Free. */
async function explore(round) {
  await loadGrammar();
  const flags = ['P', 'Q', 'R', 'S'];
  const text = unitWith(`procedure Loop;
    var A: TObject; ${flags}: Boolean;
    begin
      while More do begin ${flags.map(round).join(' ')} ${'Work; '.repeat(20)} Last; end;
    end;`);
  const { outline, unit } = new Codebase({ paths: [], read: () => undefined }).open(pathOf('sample.pas'), text);
  const [flow] = modelOf(outline.routines[0], unit).flows;
  const { hopeful } = surveyOf(flow, placeOf(flow, flow.referencesNamed('a')[0]));
  return {
    ordinaryFaults: [...hopeful.leaks, ...hopeful.misuses].filter(({ raisedAt }) => !raisedAt),
    worldsAtEnd: hopeful.worldsAt(flow.referencesNamed('last')[0].parent).length,
  };
}

test('conditions that each round of a loop sets afresh do not multiply its paths', async () => {
  const { ordinaryFaults, worldsAtEnd } = await explore((flag) => `${flag} := Ask; ${guarded(flag)}`);
  expect(ordinaryFaults).toEqual([]);
  expect(worldsAtEnd).toBeLessThanOrEqual(2);
});

test('conditions that the next round tests again are kept apart', async () => {
  const { ordinaryFaults, worldsAtEnd } = await explore(guarded);
  expect(ordinaryFaults).toEqual([]);
  expect(worldsAtEnd).toBeGreaterThanOrEqual(2 ** 4);
});
