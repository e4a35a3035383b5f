// A survey is { section: { label: count } }, with sections and labels in a fixed order.

const CALLEES = 'Unknown callees';
const ROUTINES = 'Routines that create or free';
const CALLEES_SHOWN = 30;

const sortedKeys = (...objects) => [...new Set(objects.flatMap(Object.keys))].sort();

/** Counts what is in the results of `pasfix check --format json`. */
export function tally(reports) {
  const counts = new Map();
  const add = (section, label, amount = 1) => {
    if (!counts.has(section)) counts.set(section, new Map());
    counts.get(section).set(label, (counts.get(section).get(label) ?? 0) + amount);
  };
  for (const { findings, skipped, routines } of reports) {
    for (const { rule, fix, reason, suggestedFact } of findings) {
      const tier = fix ?? 'no fix';
      add('All rules', tier);
      add(`Rule ${rule}`, tier);
      if (reason) add(`Rule ${rule}`, `${tier}: ${reason}`);
      for (const callee of Object.keys(suggestedFact ?? {})) add(CALLEES, callee);
    }
    for (const { routine, line, reason } of skipped) {
      const what = routine ? 'Routines' : line ? 'Parts of files' : 'Files';
      // Line numbers and sizes would make every reason unique.
      add(`${what} not analysed`, reason.replace(/\b\d[\d,]*\b/g, 'N'));
    }
    if (routines) {
      add(ROUTINES, 'all', routines.candidates);
      add(ROUTINES, 'analysed', routines.analysed);
    }
  }
  const sorted = (map) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(sorted(counts).map(([section, labels]) => [section, Object.fromEntries(sorted(labels))]));
}

export function isSurvey(value) {
  const isObjectOf = (object, test) => object?.constructor === Object && Object.values(object).every(test);
  return isObjectOf(value, (section) => isObjectOf(section, Number.isInteger));
}

function shareAnalysed(survey) {
  const { all, analysed } = survey[ROUTINES] ?? {};
  if (all === undefined) return 'not reported by this version of pasfix';
  return all === 0 ? 'no routines' : `${((100 * analysed) / all).toFixed(2)}%`;
}

/** With `old`, each count is followed by its change. */
export function formatSurvey(survey, old) {
  const sections = sortedKeys(survey, old ?? {}).flatMap((section) => {
    const [now, then] = [survey, old].map((counts) => new Map(Object.entries(counts?.[section] ?? {})));
    let labels = [...new Set([...now.keys(), ...then.keys()])].sort();
    if (section === CALLEES) {
      const most = (label) => Math.max(now.get(label) ?? 0, then.get(label) ?? 0);
      labels = labels.sort((a, b) => most(b) - most(a)).slice(0, CALLEES_SHOWN);
    }
    const rows = labels.map((label) => {
      const count = now.get(label) ?? 0;
      const change = count - (then.get(label) ?? 0);
      const changeText = old ? `${change > 0 ? '+' : ''}${change || ''}`.padStart(7) : '';
      return `${`${count}`.padStart(8)}${changeText}  ${label}`;
    });
    return [section, ...rows, ''];
  });
  return [...sections, `Share analysed: ${shareAnalysed(survey)}${old ? ` (was ${shareAnalysed(old)})` : ''}`].join(
    '\n',
  );
}
