// A rule of your own: `X.Free; X := nil;` becomes `FreeAndNil(X);`.
//
//   pasfix --transform examples/free-and-nil.js --rules free-and-nil examples/legacy
//
// The rule only matches text and proposes. pasfix applies a replacement only if its own analysis finds it harmless.

/** @type {import('pasfix').Transform} */
export default {
  name: 'free-and-nil',
  summary: 'Joins Free and the assignment of nil after it into FreeAndNil',
  mentions: ['Free'],
  visit({ statements, report }) {
    for (const { text, start, next } of statements) {
      const freed = /^([\w.]+)\.Free$/i.exec(text)?.[1];
      const cleared = /^([\w.]+)\s*:=\s*nil$/i.exec(next?.text ?? '')?.[1];
      if (!freed || freed.toLowerCase() !== cleared?.toLowerCase()) continue;
      report({
        start,
        end: next.end,
        message: `${freed} is freed and cleared in two steps`,
        replacement: `FreeAndNil(${freed})`,
      });
    }
  },
};
