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
  readonly freedAt: readonly (Node | undefined)[];
}

/** An object, nil, or garbage. */
export type Content = Thing | null | undefined;

const RANK: Readonly<Record<Hold, number>> = { owned: 0, doubt: 1, handed: 2 };

export function thingFrom(origin: Origin): Thing {
  const hold = origin.isNew ? 'owned' : 'handed';
  return { identity: {}, origin, hold, cause: undefined, mayBeNil: origin.mayBeNil, isLent: false, freedAt: [] };
}

/** What the tracked slots and conditions hold at one point of one path. */
export class World {
  private cachedKey?: string;
  private raisedKey?: string;

  constructor(
    readonly slots: Content[],
    readonly flags: (boolean | undefined)[],
    /** The step that raised first on this path. */
    public raisedAt?: Node,
    /** The path has done something undefined. */
    public isSpoiled = false,
    /** Two versions of the routine are being run, each with its half of the slots. */
    readonly isPair = false,
  ) {}

  clone(): World {
    return new World(this.slots.slice(), this.flags.slice(), this.raisedAt, this.isSpoiled, this.isPair);
  }

  /** Equal for worlds that behave alike from here on. A world is not changed once its key is taken. */
  get key(): string {
    return (this.cachedKey ??= this.describe());
  }

  /** The same world after an exception. */
  raising(node: Node): World {
    if (this.raisedAt) return this;
    const raised = new World(this.slots, this.flags, node, this.isSpoiled, this.isPair);
    raised.cachedKey = this.raisedKey ??= raised.key;
    return raised;
  }

  /** The same world less the flags whose bits are set, so that paths which differ only in those become one. */
  forgetting(spent: number): World {
    let { flags } = this;
    for (let flag = 0; spent >> flag !== 0; flag++)
      if ((spent >> flag) & 1 && flags[flag] !== undefined) flags = flags.with(flag, undefined);
    return flags === this.flags ? this : new World(this.slots, flags, this.raisedAt, this.isSpoiled, this.isPair);
  }

  private describe(): string {
    let key = `${this.raisedAt ? 'r' : ''}${this.isSpoiled ? 's' : ''}`;
    const { slots } = this;
    for (let slot = 0; slot < slots.length; slot++) {
      const content = slots[slot];
      if (!content) key += content === null ? 'n' : 'g';
      else if (slots.indexOf(content) < slot) key += `=${slots.indexOf(content)}`;
      // How a freed object came about no longer matters.
      else if (content.freedAt[0] && (content.freedAt[1] || !this.isPair)) key += 'd';
      else {
        const { origin, hold, mayBeNil, isLent, freedAt } = content;
        key += `,${origin.id * 48 + RANK[hold] * 16 + (mayBeNil ? 8 : 0) + (isLent ? 4 : 0) + (freedAt[0] ? 2 : 0) + (freedAt[1] ? 1 : 0)}`;
      }
    }
    for (const flag of this.flags) key += flag === undefined ? '?' : flag ? 't' : 'f';
    return key;
  }

  replace(thing: Thing, content: Content): void {
    for (let slot = this.slots.indexOf(thing); slot >= 0; slot = this.slots.indexOf(thing, slot + 1))
      this.slots[slot] = content;
  }

  change(thing: Thing, changes: Partial<Thing>): void {
    this.replace(thing, { ...thing, ...changes });
  }

  /** The two worlds in which a thing that may be nil is an object, and is nil. */
  splitOn(thing: Thing): [World, World] {
    const [assigned, nil] = [this.clone(), this.clone()];
    assigned.change(thing, { mayBeNil: false });
    nil.replace(thing, null);
    return [assigned, nil];
  }

  /** Applies the actions that change no slot. */
  note(action: Action): void {
    if (action.op === 'flag') this.flags[action.flag] = action.value;
    const thing = action.op === 'flag' ? undefined : this.slots[action.slot];
    if (!thing) return;
    if (action.op === 'lend') this.change(thing, { isLent: true });
    // A value from elsewhere takes the verdict that is given as it arrives.
    const isFirstVerdict = !thing.origin.isNew && !thing.cause;
    if (action.op === 'keep' && (isFirstVerdict || RANK[action.hold] > RANK[thing.hold])) {
      this.change(thing, { hold: action.hold, cause: action.cause });
    }
  }
}
