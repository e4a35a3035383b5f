import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { displayName, realPath } from './paths.js';

/** Undefined if git fails, unless `required`. */
function git(folder: string, args: readonly string[], required = false): string | undefined {
  const { error, status, stdout, stderr } = spawnSync('git', args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (error) throw new Error(`--changed needs git, which did not start: ${error.message}`);
  if (status === 0) return stdout.replace(/\r?\n$/, '');
  if (required) throw new Error(`--changed: git failed in ${displayName(folder)}: ${stderr.split('\n')[0]}`);
  return undefined;
}

function commitOf(ref: string, folder: string): string | undefined {
  return ref.startsWith('-') ? undefined : git(folder, ['rev-parse', '--quiet', '--verify', `${ref}^{commit}`]);
}

export function isCommit(ref: string): boolean {
  return commitOf(ref, '.') !== undefined;
}

function changedIn(root: string, ref: string): string[] {
  const commit = commitOf(ref, root);
  if (commit === undefined && ref !== 'HEAD') throw new Error(`--changed: git knows no commit "${ref}"`);
  // What others have since added to REF is no change of ours. A shallow clone may lack the fork point.
  const base = commit && (git(root, ['merge-base', commit, 'HEAD']) ?? commit);
  const listings = [
    base ? ['diff', '--name-only', '--no-renames', '-z', base, '--'] : ['ls-files', '-z'],
    ['ls-files', '--others', '--exclude-standard', '-z'],
  ];
  return listings.flatMap((args) => git(root, args, true)!.split('\0')).map((name) => join(root, name));
}

/** In the repositories of these folders, the files that are untracked or differ from where HEAD left `ref`. */
export function changedFiles(folders: readonly string[], ref: string): Set<string> {
  const roots = new Set(folders.map((folder) => realPath(git(folder, ['rev-parse', '--show-toplevel'], true)!)));
  return new Set([...roots].flatMap((root) => changedIn(root, ref)));
}
