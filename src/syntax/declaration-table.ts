import type { Declaration } from './declarations.js';

/** Declarations by name. Overloads and rivals in conditional branches share one. */
export interface Namesakes extends Iterable<readonly [string, readonly Declaration[]]> {
  readonly size: number;
  has(name: string): boolean;
  get(name: string): readonly Declaration[] | undefined;
  /** May repeat a name. */
  keys(): Iterable<string>;
  values(): Iterable<readonly Declaration[]>;
}

type Index = Map<string, Declaration | Declaration[]>;

const LONGEST_UNINDEXED = 8;

const listOf = (entry: Declaration | Declaration[]): Declaration[] => (Array.isArray(entry) ? entry : [entry]);

function indexOf(declarations: readonly Declaration[]): Index {
  const index: Index = new Map();
  for (const declaration of declarations) {
    const earlier = index.get(declaration.name);
    if (Array.isArray(earlier)) earlier.push(declaration);
    else index.set(declaration.name, earlier ? [earlier, declaration] : declaration);
  }
  return index;
}

/** A plain list until it is searched, since a project has a table for each class and routine and asks few of them. */
export class DeclarationTable implements Namesakes {
  private list: Declaration[] = [];
  private index: Index | undefined;

  /** In source order. */
  get all(): readonly Declaration[] {
    return this.list;
  }

  /** Counts namesakes apart. */
  get size(): number {
    return this.list.length;
  }

  add(declaration: Declaration): void {
    this.list.push(declaration);
    this.index = undefined;
  }

  /** Gives back the room that a growing array keeps spare. */
  trim(): void {
    if (this.list.length > 0) this.list = this.list.slice();
  }

  has(name: string): boolean {
    if (this.list.length > LONGEST_UNINDEXED) return (this.index ??= indexOf(this.list)).has(name);
    for (const each of this.list) if (each.name === name) return true;
    return false;
  }

  get(name: string): readonly Declaration[] | undefined {
    if (!this.has(name)) return undefined;
    return this.index ? listOf(this.index.get(name)!) : this.list.filter((each) => each.name === name);
  }

  keys(): string[] {
    return this.list.map(({ name }) => name);
  }

  values(): (readonly Declaration[])[] {
    return this.list.length === 0 ? [] : Array.from((this.index ?? indexOf(this.list)).values(), listOf);
  }

  *[Symbol.iterator](): Iterator<readonly [string, readonly Declaration[]]> {
    for (const namesakes of this.values()) yield [namesakes[0]!.name, namesakes];
  }
}
