// Describes the results of a trial.

const bySize = (a, b) => a.routine.text.length - b.routine.text.length;
const percent = (share) => `${(100 * share).toFixed(1)}%`;

/** The results with one verdict, smallest routine first. */
export const withVerdict = (results, verdict) => results.filter((result) => result.verdict === verdict).sort(bySize);

/** The share of faulty routines left with no fault at all. */
export function curedShare(results) {
  return withVerdict(results, 'cured').length / Math.max(1, results.filter(({ faulty }) => faulty).length);
}

export function describeResult({ routine, verdict, kind, detail, fixed }) {
  const lines = [`===== ${routine.name} (${routine.features.join(', ')})`, `${kind ?? verdict}: ${detail}`];
  lines.push('----- before', routine.text);
  if (fixed !== undefined) lines.push(fixed === routine.text ? '----- unchanged\n' : `----- after\n${fixed}`);
  return lines.join('\n');
}

/** For each feature, how many of the faulty routines that have it are not cured. */
export function describeFeatures(results) {
  const features = [...new Set(results.flatMap(({ routine }) => routine.features))].sort();
  const rows = features.map((feature) => {
    const faulty = results.filter((result) => result.faulty && result.routine.features.includes(feature));
    return { feature, left: faulty.length - withVerdict(faulty, 'cured').length, share: curedShare(faulty) };
  });
  const lines = rows
    .filter(({ left }) => left > 0)
    .sort((a, b) => b.left - a.left)
    .map(({ feature, left, share }) => `${`${left}`.padStart(9)} ${percent(share).padStart(6)}  ${feature}`);
  return ['not cured  cured  feature', ...lines, ''].join('\n');
}

export function describeTotals(results) {
  const count = (verdict) => withVerdict(results, verdict).length;
  const kinds = withVerdict(results, 'failed').map(({ kind }) => kind);
  return [
    `${results.length} routines: ${count('discarded')} discarded as corrupt with no injected exception`,
    `${results.filter(({ faulty }) => faulty).length} faulty: ${count('cured')} wholly cured (${percent(curedShare(results))})`,
    `${kinds.length} failed`,
    ...[...new Set(kinds)].sort().map((kind) => `  ${kinds.filter((other) => other === kind).length} ${kind}`),
  ].join('\n');
}
