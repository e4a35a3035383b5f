import type { OwnershipFact } from '../symbols/facts/schema.js';
import { empty } from '../syntax/lists.js';
import type { Node } from '../syntax/tree.js';
import type { Place } from './places.js';

/** Why an object may not be the routine's to free. */
export interface Cause {
  /** A short fixed name, for counting. */
  readonly reason: string;
  readonly node: Node;
  /** What happens: "A is stored in FItems on line 40". */
  readonly blocker: string;
  /** What would have to be true for it not to matter. */
  readonly assumption: string;
  readonly fact?: Readonly<Record<string, OwnershipFact>> | undefined;
}

/** `doubt`: the routine owns it if an assumption holds. `handed`: someone else does. */
export type Hold = 'owned' | 'doubt' | 'handed';

/** Where a tracked object comes from. */
export interface Origin {
  readonly id: number;
  /** The step that yields it; the body, for a value that was there on entry. */
  readonly root: Node;
  readonly value: Node;
  readonly place: Place;
  /** Made or acquired by this routine. */
  readonly isNew: boolean;
  readonly mayBeNil: boolean;
}

interface OnSlot {
  readonly slot: number;
  readonly node: Node;
}

export type Action =
  | (OnSlot & { readonly op: 'use'; readonly needs: 'object' | 'value' | 'nothing' })
  | (OnSlot & { readonly op: 'free'; readonly nilSafe: boolean })
  | (OnSlot & { readonly op: 'set'; readonly value: Origin | 'nil' | 'unset' })
  | (OnSlot & { readonly op: 'copy'; readonly from: number })
  /** Code out of sight may have put an object in the slot if it had none. */
  | (OnSlot & { readonly op: 'fill'; readonly value: Origin })
  | (OnSlot & { readonly op: 'keep'; readonly hold: Exclude<Hold, 'owned'>; readonly cause: Cause })
  /** A local of this routine refers to the object from now on; `touch` is each later use of that local. */
  | (OnSlot & { readonly op: 'lend' })
  | (OnSlot & { readonly op: 'touch'; readonly cause: Cause })
  | { readonly op: 'flag'; readonly flag: number; readonly value: boolean | undefined };

/** Asks whether a flag is true, or whether a slot has an object. */
export interface Test {
  readonly isFlag: boolean;
  readonly index: number;
  /** What it yields if so. */
  readonly whenSet: boolean;
}

/** What one step does to the tracked slots. */
export interface Plan {
  /** Happens whether or not the step raises. */
  readonly before: Action[];
  /** Happens if it does not. */
  readonly after: Action[];
  /** What a test adds to `after` when it yields true, and false. */
  outcomes: readonly [Action[], Action[]] | undefined;
  /** A test that the tracked state decides. */
  test: Test | undefined;
  /** The step does nothing but what the plan says, so a fix may add, move or remove it. */
  silent: boolean;
}

export const emptyPlan = (): Plan => ({
  before: empty(),
  after: empty(),
  outcomes: undefined,
  test: undefined,
  silent: false,
});
