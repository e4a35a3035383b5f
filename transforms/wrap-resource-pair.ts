import { endsWithItsObject, heldOnPurpose, isHandedOut } from '../src/flow/holding.js';
import { laterTrysOf } from '../src/flow/leak-kinds.js';
import { isOwnAffair } from '../src/flow/lifetimes.js';
import { resourceSurveysIn } from '../src/flow/resources.js';
import { earlierTryProposals } from '../src/rewrite/earlier-try.js';
import { branchProposals, finallyProposals } from '../src/rewrite/protect.js';
import { placesOf, whenLost } from './leak-wording.js';
import type { Rule } from './rule.js';

export const wrapResourcePair: Rule = {
  name: 'wrap-resource-pair',
  summary: 'Protects a lock, an update, memory, a file or a handle that its routine releases',
  why: 'An exception or an early exit between the two calls leaves the lock held, the control frozen, or the memory, file or handle lost.',
  limits:
    'The pairs are `BeginUpdate`/`EndUpdate`, `DisableControls`/`EnableControls`, `Enter` or `Acquire`/`Leave` or `Release`, `Lock`/`Unlock`, `LockList`/`UnlockList`, `BeginRead`/`EndRead`, `BeginWrite`/`EndWrite`, `EnterCriticalSection`/`LeaveCriticalSection`, `TMonitor.Enter`/`Exit`, `GetMem` or `AllocMem`/`FreeMem`, `New`/`Dispose`, `GetDC`/`ReleaseDC`, `FindFirst`/`FindClose`, `Reset`, `Rewrite` or `Append`/`CloseFile`, and those in `resourcePairs`. A resource that is let go in the middle, or that a callee may release, is left for a person. Nothing is reported for a lock whose result may tell of a failure, for an acquired value that the routine hands out, for an update of an object that the exception destroys anyway, or in a unit whose mode has no `try`.',
  enabledByDefault: true,
  example: {
    before: `procedure Reload(Lines: TStrings; const Path: string);
begin
  Lines.BeginUpdate;
  Lines.LoadFromFile(Path);
  Lines.EndUpdate;
end;`,
    after: `procedure Reload(Lines: TStrings; const Path: string);
begin
  Lines.BeginUpdate;
  try
    Lines.LoadFromFile(Path);
  finally
    Lines.EndUpdate;
  end;
end;`,
  },
  cues: ({ pairs }) => pairs.flatMap(({ acquire }) => acquire),
  alsoNeedsCues: true,
  concerns: ({ body: { words }, unit }, { pairs }) =>
    pairs.some(
      ({ acquire, release }) => acquire.some((name) => words.has(name)) && release.some((name) => words.has(name)),
    ) && unit.dialect.hasExceptions,
  *find(flow, { pairs }) {
    for (const { resource, survey } of resourceSurveysIn(flow, pairs)) {
      // A release with no acquisition before it shows that the calls are counted or span routines.
      if (survey.hopeful.misuses.some(({ kind, raisedAt }) => kind === 'free' && !raisedAt)) continue;
      for (const lifetime of survey.leaking) {
        const { releases, isReturned } = lifetime;
        const release = releases.at(-1);
        const isKept = isReturned || !isOwnAffair(lifetime) || isHandedOut(lifetime, resource);
        if (
          !release ||
          isKept ||
          endsWithItsObject(lifetime, resource) ||
          (laterTrysOf(lifetime).length === releases.length &&
            laterTrysOf(lifetime).every(({ isFinally }) => !isFinally))
        )
          continue;
        yield {
          ...placesOf(lifetime, 'released here'),
          message: `\`${flow.quote(release)}\` is skipped ${whenLost(lifetime)}`,
          *proposals() {
            const options = { release: `${flow.model.routine.file.slice(release)};` };
            const [block] = laterTrysOf(lifetime);
            const all = [
              block ? earlierTryProposals(lifetime, block) : [],
              branchProposals(lifetime, options.release),
              finallyProposals([lifetime], options),
            ];
            for (const proposals of all)
              for (const proposal of proposals) yield { ...proposal, assumes: heldOnPurpose(lifetime, resource) };
          },
        };
      }
    }
  },
};
