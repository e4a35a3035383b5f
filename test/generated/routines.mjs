// The generator of legacy-style routines. A feature is [weight, a function from a scope to statements].
import fc from 'fast-check';
import { Dice } from './dice.mjs';
import { ordinaryControl } from './features/control.mjs';
import { nastyLifetimes, ordinaryLifetimes } from './features/lifetimes.mjs';
import { nastyOwnership, ordinaryOwnership } from './features/ownership.mjs';
import { nastyResources, ordinaryResources } from './features/resources.mjs';
import { chooseStyle, Layout } from './layout.mjs';
import { newRoutine, Scope } from './scope.mjs';

const table = (...groups) => groups.flatMap(Object.entries).map(([name, [weight, build]]) => [weight, { name, build }]);

const ACQUISITIONS = table(ordinaryLifetimes, ordinaryOwnership, ordinaryResources);
const CONTROL = table(ordinaryControl);
const NASTY = table(nastyLifetimes, nastyOwnership, nastyResources);
const NASTY_PERCENT = 18;

export const FEATURE_NAMES = [...ACQUISITIONS, ...CONTROL, ...NASTY].map(([, { name }]) => name);

function chooseFeatures(dice, nasty) {
  const ordinary = () => dice.weighted(dice.chance(65) ? CONTROL : ACQUISITIONS);
  const features = [dice.weighted(nasty ? NASTY : ACQUISITIONS)];
  for (let more = dice.below(nasty ? 6 : 3); more > 0; more--) {
    const feature = nasty && dice.chance(20) ? dice.weighted(NASTY) : ordinary();
    // What comes first tends to enclose what comes later.
    if (dice.chance(25)) features.unshift(feature);
    else features.push(feature);
  }
  return features;
}

function buildRoutine(dice, id) {
  const nasty = dice.chance(NASTY_PERCENT);
  const features = chooseFeatures(dice, nasty);
  const plan = { dice, id, pending: [...features], declarations: [], nextNumber: 1 };
  const name = `Subject${id}`;
  const routine = newRoutine(`procedure ${name}`);
  const scope = new Scope(plan, routine);
  if (dice.chance(30)) routine.body.push(scope.step());
  while (plan.pending.length > 0) routine.body.push(...scope.nextFeature());
  if (dice.chance(35)) routine.body.push(scope.step());
  const text = new Layout(dice, chooseStyle(dice, nasty)).text([...plan.declarations, routine]);
  return { name, text, features: [...new Set(features.map((feature) => feature.name))] };
}

/**
 * The same seed gives the same routines. Each text holds the procedure `name` and the declarations that it needs.
 * @returns {{ name: string, text: string, features: string[] }[]}
 */
export function generateRoutines(count, seed) {
  let id = 0;
  const routine = fc.gen().map((draw) => buildRoutine(new Dice(draw), ++id));
  return fc.sample(routine, { seed, numRuns: count });
}
