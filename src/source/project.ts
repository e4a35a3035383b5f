import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { dirname, extname } from 'node:path';
import { readPlainText } from './decode.js';
import { displayName, realPath, resolveLoosely, SOURCE_FILE, statIfPossible } from './paths.js';
import { causeOf, type Omission } from './problems.js';

export interface Project {
  readonly units: string[];
  /** Folders, without their subfolders. */
  readonly searchPaths: string[];
  /** What it lists but cannot be had. */
  readonly omissions: Omission[];
}

/** Paths as the file spells them, from its folder. */
interface Listed {
  readonly files: readonly string[];
  readonly searchPaths?: readonly string[];
  /** Values of `$(Name)`, by lower-case name. */
  readonly macros?: ReadonlyMap<string, string>;
}

const MEMBER_PROJECT = /\.(?:dproj|dpk)$/i;
const MACRO = /\$\(([^()]*)\)/g;
const DEEPEST_MACRO = 8;

function childrenOf(element: XmlElement): XmlElement[] {
  return element.children.filter((child) => child instanceof XmlElement);
}

function descendantsOf(element: XmlElement): XmlElement[] {
  return childrenOf(element).flatMap((child) => [child, ...descendantsOf(child)]);
}

function parse(text: string, rootName: string): XmlElement {
  let root: XmlElement | null;
  try {
    root = parseXml(text.trimStart(), { ignoreUndefinedEntities: true }).root;
  } catch (error) {
    throw new Error(`it is not valid XML: ${causeOf(error).split('\n')[0]}`, { cause: error });
  }
  if (root?.name !== rootName) throw new Error(`it is not a project file: its root element is not <${rootName}>`);
  return root;
}

/** A .dproj or .groupproj. Conditions are not evaluated: every platform and configuration counts. */
function listMsBuild(text: string): Listed {
  const elements = descendantsOf(parse(text, 'Project'));
  const named = (...names: string[]): XmlElement[] => elements.filter(({ name }) => names.includes(name));
  const properties = named('PropertyGroup').flatMap(childrenOf);
  return {
    files: [
      ...named('MainSource').map((element) => element.text),
      ...named('DCCReference', 'Projects').flatMap(({ attributes }) => attributes.Include?.split(';') ?? []),
      // How a group of Delphi 2007 lists its members.
      ...named('MSBuild').flatMap(({ attributes }) => attributes.Projects?.split(';') ?? []),
    ].map(unescapeMsBuild),
    searchPaths: named('DCC_UnitSearchPath', 'DCC_IncludePath').map((element) => unescapeMsBuild(element.text)),
    macros: new Map([
      ...properties
        .filter((property) => !property.text.includes(`$(${property.name})`))
        .map((property) => [property.name.toLowerCase(), property.text.trim()] as const),
      ['msbuildprojectdirectory', '.'],
      ['projectdir', '.'],
    ]),
  };
}

function unescapeMsBuild(value: string): string {
  return value.replace(/%([2-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** A .lpi or .lpk. A project may also list files that were merely open in the editor. */
function listLazarus(text: string): Listed {
  const elements = descendantsOf(parse(text, 'CONFIG'));
  const valueOf = (element: XmlElement, name: string): string | undefined =>
    childrenOf(element).find((child) => child.name === name)?.attributes.Value;
  const itemsOf = (list: string, ...parents: string[]): XmlElement[] =>
    elements
      .filter(({ name, parent }) => name === list && parent instanceof XmlElement && parents.includes(parent.name))
      .flatMap(childrenOf);
  const members = [
    ...itemsOf('Units', 'ProjectOptions').filter((unit) => valueOf(unit, 'IsPartOfProject') === 'True'),
    ...itemsOf('Files', 'Package'),
  ];
  return {
    files: members.flatMap((member) => valueOf(member, 'Filename') ?? []),
    searchPaths: elements
      .filter(({ name }) => name === 'SearchPaths')
      .flatMap((paths) => ['OtherUnitFiles', 'IncludeFiles', 'SrcPath'].flatMap((name) => valueOf(paths, name) ?? [])),
    macros: new Map(['projpath', 'pkgdir'].map((name) => [name, '.'])),
  };
}

function listPackage(text: string): Listed {
  const code = text.replace(/('[^'\r\n]*')|\/\/.*|\{[^}]*\}|\(\*[^]*?\*\)/g, (_, literal?: string) => literal ?? ' ');
  if (!/^\s*package\s/i.test(code)) throw new Error('it is not a package: it does not start with "package"');
  const clause = /;\s*contains\s((?:'[^']*'|[^;'])*)/i.exec(code)?.[1] ?? '';
  const units = clause.matchAll(/([^\s,']+)(?:\s+in\s*'((?:''|[^'])*)')?/gi);
  const files = Array.from(units, ([, name, file]) => file?.replaceAll("''", "'") ?? name!);
  return { files: files.map((file) => (SOURCE_FILE.test(file) ? file : `${file}.pas`)) };
}

function expand(value: string, macros: Listed['macros']): string {
  for (let depth = 0; depth < DEEPEST_MACRO && value.includes('$('); depth++) {
    value = value.replace(
      MACRO,
      (macro, name: string) => macros?.get(name.toLowerCase()) || process.env[name] || macro,
    );
  }
  return value;
}

function addProject(path: string, project: Project, seen: Set<string>): void {
  if (seen.has(path)) return;
  seen.add(path);
  const kind = extname(path).toLowerCase();
  const list = kind === '.dpk' ? listPackage : kind.startsWith('.lp') ? listLazarus : listMsBuild;
  const { files, searchPaths = [], macros } = list(readPlainText(path));
  const locate = (listed: string): string => realPath(resolveLoosely(dirname(path), listed.trim()));
  const folders = ['.', ...searchPaths.flatMap((paths) => expand(paths, macros).split(';'))].map(locate);
  project.searchPaths.push(...folders.filter((folder) => statIfPossible(folder)?.isDirectory()));
  for (const listed of files) {
    const file = locate(expand(listed, macros));
    if (MEMBER_PROJECT.test(file)) {
      try {
        addProject(file, project, seen);
      } catch (error) {
        project.omissions.push({ path: file, reason: causeOf(error), failed: true });
      }
    } else if (SOURCE_FILE.test(file) && !seen.has(file)) {
      seen.add(file);
      // Real projects are full of stale entries that the compiler gets past, so they do not fail the run.
      const reason = `${displayName(path)} lists it, but there is no such file`;
      if (statIfPossible(file)?.isFile()) project.units.push(file);
      else project.omissions.push({ path: file, reason, failed: false });
    }
  }
}

/** Throws if the file itself cannot be read as a project. */
export function readProject(path: string): Project {
  const project: Project = { units: [], searchPaths: [], omissions: [] };
  addProject(path, project, new Set());
  return project;
}
