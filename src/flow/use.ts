import type { OwnershipFact } from '../symbols/facts/schema.js';
import type { Type } from '../symbols/model.js';
import type { Node } from '../syntax/tree.js';
import type { Place } from './places.js';

/** What may become of an object, other than being borrowed. */
export type Fate =
  /** Passed to code that is out of reach. */
  | 'unknown'
  /** Kept by something known never to free it. */
  | 'retain'
  /** Kept by something that may or may not free it. */
  | 'store'
  /** Given an owner, which forgets it if it is freed first. */
  | 'owner'
  | 'adopt'
  | 'free'
  /** Its variable is passed by reference and may be given another value. */
  | 'rebind'
  | 'return'
  /** Copied to another local. */
  | 'alias';

/** A routine whose behaviour is not known, and the configuration entry that would say that it only borrows. */
export interface Gap {
  readonly callee: string;
  readonly fact?: Readonly<Record<string, OwnershipFact>> | undefined;
  /** Its name or form says that it keeps the object, as `AddChild` does. */
  readonly keeps?: boolean | undefined;
}

export interface Outcome {
  readonly fate: Fate;
  /** `self`: the object's own code does it. `part`: it happens to something that dies with the object. */
  readonly via?: 'self' | 'part' | undefined;
  readonly gap?: Gap | undefined;
  /** The part is a pointer to one of the object's methods. */
  readonly isCallback?: boolean | undefined;
  /** The holder is seen never to free it. */
  readonly isSpared?: boolean | undefined;
}

/** One thing that one expression does with an object. */
export interface Use extends Outcome {
  readonly node: Node;
  /** Completes "it is …": `stored in FItems`. */
  readonly how: string;
  /** The variable whose object keeps it; absent if that is not known. */
  readonly holder?: Place | undefined;
  /** The holder is being constructed around it, as a reader around a stream. */
  readonly wraps?: boolean | undefined;
}

/** What a routine does with one parameter, `Self` or its result. A holder is given by position. */
export interface Effect extends Outcome {
  readonly holder?: number | 'receiver' | 'result' | undefined;
}

// Uses and effects are made and read by the million, so each is built with all of its fields, in one order.

const NO_DETAILS = {};

export function useOf(fate: Fate, node: Node, how: string, details: Partial<Use> = NO_DETAILS): Use {
  const { via, gap, isCallback, isSpared, holder, wraps } = details;
  return { fate, via, gap, isCallback, isSpared, node, how, holder, wraps };
}

/** The same outcome, told of another expression. */
export function retold(
  outcome: Outcome,
  node: Node,
  how: string,
  holder: Place | undefined,
  wraps: boolean | undefined,
): Use {
  const { fate, via, gap, isCallback, isSpared } = outcome;
  return { fate, via, gap, isCallback, isSpared, node, how, holder, wraps };
}

export function recast(use: Use, fate: Fate, via = use.via, isCallback = use.isCallback): Use {
  const { gap, isSpared, node, how, holder, wraps } = use;
  return { fate, via, gap, isCallback, isSpared, node, how, holder, wraps };
}

export function effect(
  fate: Fate,
  holder?: Effect['holder'],
  via?: Outcome['via'],
  gap?: Gap,
  isSpared?: boolean,
  isCallback?: boolean,
): Effect {
  return { fate, via, gap, isCallback, isSpared, holder };
}

export interface Inquiry {
  /** The object's very class, where known: it settles which override runs. */
  readonly exact: Type | undefined;
  /** How many more calls to follow. Every answer depends on this alone, not on what was asked before. */
  readonly depth: number;
  /**
   * `part`: the value is a part of the object, so what its own methods do with it is of no concern.
   * `hazards`: doubt would change nothing, so only what is seen to keep or free the object is looked for.
   */
  readonly focus?: 'part' | 'hazards' | undefined;
}

export const FULL_DEPTH = 5;
/** For the few leaks on ordinary paths of objects that their author does free. */
export const GREATEST_DEPTH = 8;
const HAZARD_DEPTH = 3;

export const forHazards = ({ exact, depth }: Inquiry): Inquiry => ({
  exact,
  depth: Math.min(depth, HAZARD_DEPTH),
  focus: 'hazards',
});

export const forPart = ({ depth, focus }: Inquiry): Inquiry => ({
  exact: undefined,
  depth: focus === 'hazards' ? 0 : depth,
  focus: focus ?? 'part',
});
