import type { Node } from '../syntax/tree.js';
import type { Action, Cause, Hold, Origin } from './actions.js';

export interface Thing {
  /** Stays the same as the thing changes. */
  readonly identity: object;
  readonly origin: Origin;
  readonly hold: Hold;
  readonly cause: Cause | undefined;
  readonly mayBeNil: boolean;
  readonly isLent: boolean;
  /** Where each program that is being run freed it. */
  readonly freedAt: readonly [Node | undefined, Node | undefined];
}

/** An object, nil, or garbage. */
export type Content = Thing | null | undefined;

const NOT_FREED: Thing['freedAt'] = [undefined, undefined];
const rankOf = (hold: Hold): number => (hold === 'owned' ? 0 : hold === 'doubt' ? 1 : 2);

export const isLive = (content: Content): content is Thing => Boolean(content) && content!.freedAt[0] === undefined;
export const isOwned = (content: Content): content is Thing => isLive(content) && content.hold !== 'handed';

export function thingFrom(origin: Origin): Thing {
  const hold = origin.isNew ? 'owned' : 'handed';
  return { identity: {}, origin, hold, cause: undefined, mayBeNil: origin.mayBeNil, isLent: false, freedAt: NOT_FREED };
}

export const contentOf = (value: Origin | 'nil' | 'unset'): Content =>
  value === 'nil' ? null : value === 'unset' ? undefined : thingFrom(value);

function changed(
  thing: Thing,
  hold: Hold,
  cause: Cause | undefined,
  mayBeNil: boolean,
  isLent: boolean,
  freedAt: Thing['freedAt'],
): Thing {
  return { identity: thing.identity, origin: thing.origin, hold, cause, mayBeNil, isLent, freedAt };
}

/** What is common to all the contents of the slots that behave alike from here on. */
export interface Likeness {
  readonly id: number;
  readonly hasLive: boolean;
  readonly hasOwned: boolean;
  readonly codes: readonly number[];
  /** Another with the same hash. */
  readonly rival: Likeness | undefined;
}

/** The likenesses met in one run. */
export class Likenesses {
  private readonly byHash = new Map<number, Likeness>();
  private count = 0;

  /** `isPair`: two versions of the routine are being run, each with its half of the slots. */
  constructor(private readonly isPair: boolean) {}

  of(slots: readonly Content[]): Likeness {
    let hash = 0;
    for (let slot = 0; slot < slots.length; slot++)
      hash = (Math.imul(hash, 8191) + this.codeAt(slots, slot)) & 0x3fffffff;
    const rival = this.byHash.get(hash);
    for (let known = rival; known; known = known.rival) if (this.matches(known, slots)) return known;
    return this.add(slots, hash, rival);
  }

  private add(slots: readonly Content[], hash: number, rival: Likeness | undefined): Likeness {
    const codes = slots.map((_, slot) => this.codeAt(slots, slot));
    const likeness = { id: this.count++, hasLive: slots.some(isLive), hasOwned: slots.some(isOwned), codes, rival };
    this.byHash.set(hash, likeness);
    return likeness;
  }

  private matches({ codes }: Likeness, slots: readonly Content[]): boolean {
    for (let slot = 0; slot < slots.length; slot++) if (codes[slot] !== this.codeAt(slots, slot)) return false;
    return true;
  }

  private codeAt(slots: readonly Content[], slot: number): number {
    const content = slots[slot];
    if (!content) return content === null ? -1 : -2;
    for (let earlier = 0; earlier < slot; earlier++) if (slots[earlier] === content) return -4 - earlier;
    const { origin, hold, mayBeNil, isLent, freedAt } = content;
    // How a freed object came about no longer matters.
    if (freedAt[0] && (freedAt[1] || !this.isPair)) return -3;
    return (
      origin.id * 48 +
      rankOf(hold) * 16 +
      (mayBeNil ? 8 : 0) +
      (isLent ? 4 : 0) +
      (freedAt[0] ? 2 : 0) +
      (freedAt[1] ? 1 : 0)
    );
  }
}

export const MOST_FLAGS = 4;
export const RAISED = 1 << (2 * MOST_FLAGS);
export const ALL_FLAGS = RAISED - 1;
const SPOILED = RAISED << 1;
/** Every `mode` is below this. */
export const MODES = SPOILED << 1;

/** The bits of a mode that hold a flag. */
export const bitsOfFlag = (flag: number): number => 3 << (2 * flag);

/** What the tracked slots and conditions hold at one point of one path. Once it has been reached, only its clones change. */
export class World {
  /** False while a clone shares them. */
  private ownsSlots = false;

  constructor(
    private readonly likenesses: Likenesses,
    public slots: readonly Content[],
    /** Two bits for each flag: it is known, and it is true. */
    private flags = 0,
    /** The step that raised first on this path. */
    public raisedAt: Node | undefined = undefined,
    /** The path has done something undefined. */
    public isSpoiled = false,
    private knownLikeness: Likeness | undefined = undefined,
  ) {}

  clone(): World {
    this.ownsSlots = false;
    return new World(this.likenesses, this.slots, this.flags, this.raisedAt, this.isSpoiled, this.knownLikeness);
  }

  /** Two worlds behave alike from here on if they have the same likeness and mode. */
  get likeness(): Likeness {
    return (this.knownLikeness ??= this.likenesses.of(this.slots));
  }

  get mode(): number {
    return this.flags | (this.raisedAt ? RAISED : 0) | (this.isSpoiled ? SPOILED : 0);
  }

  /** The same world after an exception. */
  raising(node: Node): World {
    const raised = this.clone();
    raised.raisedAt ??= node;
    return raised;
  }

  /** The same world less some flags, so that paths which differ only in those become one. */
  forgetting(bits: number): World {
    if ((this.flags & bits) === 0) return this;
    const world = this.clone();
    world.flags &= ~bits;
    return world;
  }

  flag(flag: number): boolean | undefined {
    const bits = (this.flags >> (2 * flag)) & 3;
    return bits === 0 ? undefined : bits === 3;
  }

  setFlag(flag: number, value: boolean | undefined): this {
    this.flags = (this.flags & ~bitsOfFlag(flag)) | ((value === undefined ? 0 : value ? 3 : 1) << (2 * flag));
    return this;
  }

  put(slot: number, content: Content): void {
    if (this.slots[slot] === content) return;
    if (!this.ownsSlots) this.slots = this.slots.slice();
    this.ownsSlots = true;
    this.knownLikeness = undefined;
    (this.slots as Content[])[slot] = content;
  }

  free(thing: Thing, freedAt: Thing['freedAt'], hold = thing.hold, isLent = thing.isLent): Thing {
    const freed = changed(thing, hold, thing.cause, thing.mayBeNil, isLent, freedAt);
    this.replace(thing, freed);
    return freed;
  }

  /** The world in which a thing that may be nil is an object, or is nil. */
  deciding(thing: Thing, isAssigned: boolean): World {
    const world = this.clone();
    world.replace(
      thing,
      isAssigned ? changed(thing, thing.hold, thing.cause, false, thing.isLent, thing.freedAt) : null,
    );
    return world;
  }

  /** Applies the actions that change no slot. */
  note(action: Action): void {
    if (action.op === 'flag') return void this.setFlag(action.flag, action.value);
    const thing = this.slots[action.slot];
    if (!thing) return;
    const { hold, cause, mayBeNil, isLent, freedAt } = thing;
    if (action.op === 'lend' && !isLent) this.replace(thing, changed(thing, hold, cause, mayBeNil, true, freedAt));
    // A value from elsewhere takes the verdict that is given as it arrives.
    const isFirstVerdict = !thing.origin.isNew && !cause;
    if (action.op === 'keep' && (isFirstVerdict || rankOf(action.hold) > rankOf(hold)))
      this.replace(thing, changed(thing, action.hold, action.cause, mayBeNil, isLent, freedAt));
  }

  private replace(thing: Thing, content: Content): void {
    for (let slot = 0; slot < this.slots.length; slot++) if (this.slots[slot] === thing) this.put(slot, content);
  }
}
