import type { Cause } from './actions.js';
import type { Flow } from './flow.js';
import type { Use } from './use.js';

const REASONS: Readonly<Record<Use['fate'], string>> = {
  unknown: 'unknown-callee',
  retain: 'kept-elsewhere',
  store: 'kept-elsewhere',
  alias: 'kept-elsewhere',
  owner: 'has-owner',
  adopt: 'handed-over',
  return: 'handed-over',
  free: 'freed-elsewhere',
  rebind: 'changed-elsewhere',
};

function assumptionFor({ fate, gap, holder, via, how }: Use, name: string): string {
  if (gap)
    return fate === 'retain'
      ? `${gap.callee} returns a new object that nothing else holds`
      : `${gap.callee} does not keep ${name}`;
  if (fate === 'owner') return `nothing expects ${name} to live as long as its owner`;
  if (fate === 'free') return `nothing else frees ${name} on the way to an exception`;
  if (fate === 'rebind')
    return `${name} holds nil or an object of this routine's, even when a call that changes it fails`;
  if (via === 'self') return `${name} can be destroyed at any point`;
  if (holder && holder.kind !== 'self')
    return `${holder.spelling} neither uses nor frees ${name} once this routine has freed it`;
  return `nothing uses or frees ${name} once this routine has freed it, although it is ${how}`;
}

function blockerFor(flow: Flow, { fate, via, gap, how, node }: Use, name: string): string {
  const line = `on line ${flow.lineOf(node)}`;
  const subject = via === 'part' ? `a part of ${name}` : name;
  if (fate === 'unknown') return `it is not known whether ${gap?.callee}, reached ${line}, keeps ${subject}`;
  if (fate === 'free' || fate === 'rebind')
    return `${name} may be ${fate === 'free' ? 'freed' : 'changed'} by the call ${line}`;
  return `${subject} is ${how} ${line}`;
}

export function causeOf(flow: Flow, use: Use, name: string): Cause {
  const { fate, via, gap, node } = use;
  const reason = gap && fate === 'retain' ? 'unknown-factory' : via === 'part' ? 'part-kept' : REASONS[fate];
  return { reason, node, blocker: blockerFor(flow, use, name), assumption: assumptionFor(use, name), fact: gap?.fact };
}
