import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { findConfiguration, loadConfiguration, type LoadedConfiguration } from '../config/load.js';
import { Context } from '../source/context.js';
import { discover, folderOf } from '../source/discover.js';
import { excluder } from '../source/ignored.js';
import { CONFIG_FILE, displayName, realPath, statIfPossible } from '../source/paths.js';
import { type Outcome, type Setup, type Task, unanalysed } from './outcome.js';

/** What the command line and the API both offer. Each option given replaces or adds to pasfix.json's. */
export interface Options {
  readonly rules?: readonly string[];
  readonly unsafe?: boolean;
  readonly encoding?: string;
  readonly searchPaths?: readonly string[];
  readonly transforms?: readonly string[];
  readonly config?: string;
  /** A git commit. */
  readonly changed?: string;
}

export interface Plan {
  readonly setup: Setup;
  readonly tasks: readonly Task[];
  /** What was asked for but yields no task. */
  readonly omitted: readonly Outcome[];
  readonly warnings: readonly string[];
}

const UNNAMED = '<stdin>';

class Planner {
  readonly context = new Context();
  readonly warnings: string[] = [];
  readonly isExcluded: (path: string) => boolean;

  private constructor(
    private readonly options: Options,
    readonly configuration: LoadedConfiguration | undefined,
  ) {
    this.isExcluded = excluder(dirname(configuration?.path ?? '.'), configuration?.exclude ?? []);
  }

  static async create(options: Options, folders: readonly string[]): Promise<Planner> {
    const file = options.config ?? findConfiguration(folders);
    return new Planner(options, file === undefined ? undefined : await loadConfiguration(file));
  }

  finish(tasks: readonly Task[], omitted: readonly Outcome[]): Plan {
    const { options, configuration, context, warnings } = this;
    for (const folder of options.searchPaths ?? []) {
      if (!statIfPossible(folder)?.isDirectory()) throw new Error(`${folder}: the search path is not a folder`);
      context.addTree(realPath(folder));
    }
    // A team shares the file, and not every machine has every library.
    for (const folder of configuration?.searchPaths ?? []) {
      if (statIfPossible(folder)?.isDirectory()) context.addTree(realPath(folder));
      else warnings.push(`${displayName(configuration!.path)}: the search path ${displayName(folder)} is not a folder`);
    }
    const settings = {
      rules: options.rules ?? configuration?.rules,
      unsafe: options.unsafe,
      resourcePairs: configuration?.resourcePairs,
      ownership: configuration?.ownership,
      transforms: options.transforms?.map((path) => resolve(path)),
    };
    const setup = { settings, encoding: options.encoding ?? configuration?.encoding, context: context.paths };
    return { setup, tasks, omitted, warnings };
  }
}

/** Throws if the options or the configuration are wrong. */
export async function planPaths(paths: readonly string[], options: Options): Promise<Plan> {
  const folders = [...new Set(paths.map(folderOf))];
  const planner = await Planner.create(options, folders);
  const changed =
    options.changed === undefined
      ? undefined
      : (await import('../source/changed.js')).changedFiles(
          folders.filter((folder) => existsSync(folder)),
          options.changed,
        );
  const { files, omissions, configs } = await discover(paths, planner.context, planner.isExcluded);
  const current = realPath('.');
  const taskOf = (path: string): Task => ({ path, name: displayName(path, current) });
  for (const path of options.config === undefined ? configs : []) {
    if (path === planner.configuration?.path) continue;
    planner.warnings.push(`${taskOf(path).name} is not used in this run; name its folder alone to use it`);
  }
  return planner.finish(
    files.filter((path) => changed?.has(path) ?? true).map(taskOf),
    omissions.map(({ path, reason, failed }) => unanalysed(taskOf(path), reason, failed)),
  );
}

/** For source that is not read from disk. `asPath` says where it belongs. */
export async function planBytes(bytes: Uint8Array, asPath: string | undefined, options: Options): Promise<Plan> {
  const path = realPath(asPath ?? UNNAMED);
  const planner = await Planner.create(options, [dirname(path)]);
  const task = { path, name: displayName(path), bytes };
  if (asPath === undefined) return planner.finish([task], []);
  if (planner.isExcluded(path)) return planner.finish([], [unanalysed(task, `${CONFIG_FILE} excludes it`, false)]);
  planner.context.addAround(path);
  return planner.finish([task], []);
}
