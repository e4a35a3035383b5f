const LONGEST_UNINDEXED = 48;

// Which set last took which word. Two words that share a place cost only a repeat in the list.
const PLACES = 4096;
const recentIndexes = new Int32Array(PLACES);
const recentSets = new Int32Array(PLACES);
let setCount = 0;

/** The words of one body. A `Set` for each would cost more than all the questions asked of it. */
export class WordSet {
  /** May repeat a word. */
  readonly list: string[] = [];
  private readonly number = ++setCount;
  private index: Set<string> | undefined = undefined;

  /** `id` is the lexer's. */
  add(word: string, id: number): void {
    const place = id & (PLACES - 1);
    if (recentSets[place] === this.number && this.list[recentIndexes[place]!] === word) return;
    recentSets[place] = this.number;
    recentIndexes[place] = this.list.push(word) - 1;
  }

  has(word: string): boolean {
    const { list } = this;
    if (list.length > LONGEST_UNINDEXED) return (this.index ??= new Set(list)).has(word);
    for (let at = 0; at < list.length; at++) if (list[at] === word) return true;
    return false;
  }
}
