import * as z from 'zod/mini';
// Reaching these through `z.core` would pull every locale into the bundle.
import { type $ZodIssue, toDotPath } from 'zod/v4/core';

function described<Schema extends z.ZodMiniType>(description: string, schema: Schema): z.ZodMiniOptional<Schema> {
  return z.optional(schema).check(z.describe(description));
}

const text = z.string().check(z.minLength(1, 'must not be empty'));
const NAME = String.raw`[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*`;
const matching = (pattern: string, message: string): z.ZodMiniString<string> =>
  z.string().check(z.regex(new RegExp(`^${pattern}$`), message));
const routineName = matching(`${NAME}(\\.${NAME})?`, 'must be the name of a routine or method');

const ownershipFact = z.strictObject({
  args: described(
    'What the routine does with each argument, by position. Positions not listed are borrowed.',
    z.array(z.enum(['borrow', 'retain', 'adopt', 'free', 'owner'])),
  ),
  result: described('"new" if the caller must free the result, "shared" if it must not.', z.enum(['new', 'shared'])),
  self: described('What a method does with its own object.', z.enum(['borrow', 'free', 'escape'])),
});

export const configSchema = z.strictObject({
  $schema: described('For editors; pasfix ignores it.', z.string()),
  rules: described(
    'The rules to run in place of the default ones.',
    z.array(text).check(z.minLength(1, 'must name at least one rule')),
  ),
  exclude: described('Files never to report on or rewrite, in .gitignore syntax, from this folder.', z.array(text)),
  encoding: described('The encoding of files with no byte-order mark, such as windows-1252.', text),
  searchPaths: described('Folders of units to read as context, from this folder.', z.array(text)),
  resourcePairs: described(
    'More calls that acquire and release a resource.',
    z.array(z.strictObject({ acquire: routineName, release: routineName })),
  ),
  ownership: described(
    'What routines without source do with objects, by Routine, TClass.Method or TClass.*.',
    z.record(matching(`${NAME}(\\.(${NAME}|\\*))?`, 'must be Routine, TClass.Method or TClass.*'), ownershipFact),
  ),
});

export type Configuration = z.infer<typeof configSchema>;

/** The content of pasfix.schema.json. */
export function jsonSchema(): object {
  return { title: 'pasfix.json', ...z.toJSONSchema(configSchema, { target: 'draft-7' }) };
}

function complaint(issue: $ZodIssue): string {
  const quoted = (values: readonly unknown[]): string => values.map((value) => JSON.stringify(value)).join(', ');
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known =
        issue.path.length === 0 ? `; the keys are ${Object.keys(configSchema.shape).slice(1).join(', ')}` : '';
      return `unknown key ${quoted(issue.keys)}${known}`;
    }
    case 'invalid_type':
      return `must be ${{ array: 'a list', string: 'a string' }[issue.expected as string] ?? 'an object'}`;
    case 'invalid_value':
      return `must be one of ${quoted(issue.values)}`;
    case 'invalid_key':
      return `the key ${issue.issues[0]!.message}`;
    default:
      return issue.message;
  }
}

/** Throws an error that names every fault and its place. */
export function validate(json: unknown): Configuration {
  const result = configSchema.safeParse(json);
  if (result.success) return result.data;
  const faults = result.error.issues.map((issue) => [toDotPath(issue.path), complaint(issue)]);
  throw new Error(faults.map((parts) => parts.filter(Boolean).join(': ')).join('; '));
}
