import { expect, test } from '@jest/globals';
import { fileURLToPath } from 'node:url';
import { sandbox } from '../cli/sandbox.js';
import { findingsOf, rewriteOf, unitWith } from '../rules/support.js';

const FREE_AND_NIL = {
  transforms: [fileURLToPath(new URL('../../examples/free-and-nil.js', import.meta.url))],
  rules: ['free-and-nil'],
};

const SAMPLE = unitWith(`procedure Drop(Item: TRes);
begin
  if Flag(0) then Item.Work;
  Item.Free;
end;

procedure Greet;
begin
  Step('hello');
end;`);

const moduleOf = (source) => sandbox({ 'mine.mjs': source }).at('mine.mjs');
const transformWith = (members) => moduleOf(`export default { name: 'mine', summary: 'Mine', ${members} };`);

test('a transform sees the statements of each routine that frees something', async () => {
  const path = transformWith(`visit({ statements, report }) {
    for (const { kind, text, start, end, next } of statements.slice(1))
      report({ start, end, message: [kind, text, next?.text ?? 'nothing'].join(' | ') });
  }`);
  expect(await findingsOf(SAMPLE, { transforms: [path], rules: ['mine'] })).toMatchObject([
    { rule: 'mine', fix: null, line: 7, column: 3, message: 'if | if Flag(0) then Item.Work | Item.Free' },
    { line: 7, column: 19, message: 'call | Item.Work | nothing' },
    { line: 8, column: 3, message: 'call | Item.Free | nothing' },
  ]);
});

test('"mentions" chooses other routines, and the rule runs by default', async () => {
  const path = transformWith(
    `mentions: ['STEP'], visit: ({ statements: [body], report }) => report({ ...body, message: 'seen' })`,
  );
  expect(await findingsOf(SAMPLE, { transforms: [path] })).toMatchObject([{ rule: 'mine', routine: 'Greet' }]);
});

test.each([
  ['export default {', 'cannot be loaded'],
  ['export const name = "mine";', 'default export is not an object'],
  [`export default { name: 'My Rule', summary: '', visit() {} };`, '"name" must be'],
  [`export default { name: 'mine', visit() {} };`, '"summary" must be'],
  [`export default { name: 'mine', summary: '', mentions: 'Free', visit() {} };`, '"mentions" must be'],
  [`export default { name: 'mine', summary: '' };`, '"visit" must be'],
  [`export default { name: 'nil-init', summary: '', visit() {} };`, 'already a rule named "nil-init"'],
])('the module `%s` is refused by name', async (source, problem) => {
  await expect(findingsOf(SAMPLE, { transforms: [moduleOf(source)] })).rejects.toThrow(
    new RegExp(`mine\\.mjs: .*${problem}`),
  );
});

test.each([
  [`throw new Error('my mistake')`, 'my mistake'],
  [`report({ start: 0, end: 4, message: 'outside', replacement: '' })`, 'inside the routine'],
  [`report({ ...statements[0] })`, 'needs a message'],
])('`%s` is blamed on the transform', async (body, problem) => {
  const path = transformWith(`visit({ statements, report }) { ${body}; }`);
  await expect(rewriteOf(SAMPLE, { transforms: [path] })).rejects.toThrow(
    new RegExp(`mine\\.mjs failed: .*${problem}`),
  );
});

test('a replacement that the transform would report again is not made', async () => {
  const path = transformWith(`visit({ statements, report }) {
    const { start, end, text } = statements.at(-1);
    report({ start, end, message: 'again', replacement: ' ' + text });
  }`);
  expect(await rewriteOf(SAMPLE, { transforms: [path], rules: ['mine'] })).toMatchObject({
    text: SAMPLE,
    remaining: [{ fix: null, reason: 'not-cured' }],
  });
});

const dropping = (statements, uses) => unitWith(`procedure Drop(var Item: TRes);\nbegin\n  ${statements}\nend;`, uses);

test('free-and-nil.js joins the two statements', async () => {
  expect((await rewriteOf(dropping('Item.Free;\n  item := NIL;'), FREE_AND_NIL)).text).toBe(
    dropping('FreeAndNil(Item);'),
  );
});

test.each([
  ['comment', dropping('Item.Free; // why\n  Item := nil;')],
  ['no-sysutils', dropping('Item.Free; Item := nil;', 'Rig')],
])('the gate stops free-and-nil.js: %s', async (reason, text) => {
  expect(await rewriteOf(text, FREE_AND_NIL)).toMatchObject({ text, remaining: [{ fix: null, reason }] });
});
