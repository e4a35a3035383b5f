import { expect, test } from '@jest/globals';
import { findingsOf, rewriteOf, unitWith } from '../rules/support.js';

const [LEAK, GUARD] = ['wrap-try-finally', 'redundant-assigned'];

const sample = ({ top = '', above = '', beside = '', aboveBlock = '' }) =>
  unitWith(`${top}
procedure First(Old: TRes);
var A: TRes;
begin
  ${aboveBlock}
  if Flag(0) then
  begin
    ${above}
    A := TRes.Create('a'); ${beside}
    A.Work;
    A.Free;
    if Assigned(Old) then Old.Free;
  end;
end;

procedure Second;
var A: TRes;
begin
  A := TRes.Create('a');
  A.Work;
  A.Free;
end;`);

test.each([
  [{}, [LEAK, GUARD, LEAK]],
  [{ above: `// pasfix-ignore ${LEAK}` }, [GUARD, LEAK]],
  [{ beside: `// pasfix-ignore ${LEAK}` }, [GUARD, LEAK]],
  [{ above: `{ PASFIX-IGNORE ${LEAK} }` }, [GUARD, LEAK]],
  [{ above: `(* pasfix-ignore nil-init, ${LEAK} *)` }, [GUARD, LEAK]],
  [{ above: `// pasfix-ignore ${LEAK}: the process ends here\n// Another comment.` }, [GUARD, LEAK]],
  [{ above: '// pasfix-ignore' }, [GUARD, LEAK]],
  [{ above: `// pasfix-ignore ${GUARD}` }, [LEAK, GUARD, LEAK]],
  [{ above: '// Do not add pasfix-ignore here.' }, [LEAK, GUARD, LEAK]],
  [{ above: `Step('// pasfix-ignore-file');` }, [LEAK, GUARD, LEAK]],
  [{ aboveBlock: `// pasfix-ignore ${GUARD}` }, [LEAK, LEAK]],
  [{ aboveBlock: '// pasfix-ignore' }, [LEAK]],
  [{ top: `// pasfix-ignore-file ${LEAK}` }, [GUARD]],
  [{ beside: `// pasfix-ignore-file ${LEAK}` }, [GUARD]],
  [{ top: '// pasfix-ignore-file' }, []],
])('with %j, check and fix both see %j', async (comments, rules) => {
  const text = sample(comments);
  expect((await findingsOf(text)).map(({ rule }) => rule)).toEqual(rules);
  const { applied, remaining } = await rewriteOf(text);
  expect(applied.map(({ rule }) => rule)).toEqual(rules);
  expect(remaining).toEqual([]);
});

test('a comment still speaks for its statement after another fix has moved it', async () => {
  const { text } = await rewriteOf(
    unitWith(`procedure Subject(Old: TRes);
var A: TRes;
begin
  A := TRes.Create('a');
  A.Work;
  if Assigned(Old) then Old.Free; // pasfix-ignore ${GUARD}
  A.Free;
end;`),
  );
  expect(text).toContain(`\n    if Assigned(Old) then Old.Free; // pasfix-ignore ${GUARD}\n  finally`);
});
