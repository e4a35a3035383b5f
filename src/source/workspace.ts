/** The source files that an analysis may read as context. Paths are absolute. */
export interface Workspace {
  /** Every known source file, sorted. */
  readonly paths: readonly string[];
  /** The decoded text of any path, listed or not, or undefined if it is missing, binary or too large. */
  read(path: string): string | undefined;
}
