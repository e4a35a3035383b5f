import { suspicionsAbout } from '../src/flow/suspicions.js';
import { hasLibraryFree, releasesIn } from '../src/flow/releases.js';
import { preferFree as replaceDestroy } from '../src/rewrite/clean-up.js';
import { Editor } from '../src/rewrite/editor.js';
import { assumptionFor, guardAround, unguard } from '../src/rewrite/unguard.js';
import type { Rule } from './rule.js';

export const preferFree: Rule = {
  name: 'prefer-free',
  summary: 'Calls Free in place of Destroy',
  why: '`Destroy` crashes on nil, which is what a variable holds when its constructor failed. `Free` does the same work and is safe on nil, so a guard around it can go too. `FreeOnRelease` is for a COM wrapper to call, and frees nothing else.',
  limits:
    "`inherited Destroy` stays, and so does a call on `Self`, in a class's own `Free`, or on a class that hides `Free`.",
  enabledByDefault: true,
  example: {
    before: `procedure Discard(Lines: TStringList);
begin
  if Lines <> nil then
    Lines.Destroy;
end;`,
    after: `procedure Discard(Lines: TStringList);
begin
  Lines.Free;
end;`,
  },
  cues: ['destroy', 'freeonrelease'],
  alsoNeedsCues: true,
  concerns: (model) => suspicionsAbout(model).destroyed || model.body.words.has('freeonrelease'),
  inEveryView: true,
  *find(flow) {
    const own = flow.model.routine.header?.name;
    for (const release of own === 'free' ? [] : releasesIn(flow)) {
      if (release.form !== 'destroy' || release.place?.kind === 'self' || !hasLibraryFree(flow, release)) continue;
      const guard = guardAround(flow, release);
      yield {
        at: release.statement,
        message: 'Destroy is called directly, and is not safe on nil',
        *proposals() {
          for (const dropsGuard of guard && !assumptionFor(guard) ? [true, false] : [false]) {
            const editor = new Editor(flow);
            replaceDestroy(editor, release);
            if (dropsGuard) unguard(editor, guard!.statement);
            yield { edit: editor.finish(), subject: { places: release.place && dropsGuard ? [release.place] : [] } };
          }
        },
      };
    }
    for (const reference of own === 'freeonrelease' ? [] : flow.referencesNamed('freeonrelease')) {
      const { binding } = flow.names.resolve(reference);
      if (reference.parent?.kind !== 'evaluation' || (binding && binding.kind !== 'fact')) continue;
      yield {
        at: reference,
        message: 'FreeOnRelease frees nothing unless the component is wrapped as a COM object',
        advice: 'Call Free, or Release for a form in one of its own event handlers.',
      };
    }
  },
};
