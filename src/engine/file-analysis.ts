import { forgetModels, modelOf, type RoutineModel } from '../flow/routine-model.js';
import { Draft } from '../rewrite/draft.js';
import type { Unit } from '../symbols/unit.js';
import { type Outline, type Routine, titleOf } from '../syntax/declarations.js';
import { tokensOf } from '../syntax/lexer.js';
import { attempt, Unanalysable } from '../syntax/limits.js';
import { SourceFile } from '../syntax/source-file.js';
import { resolve, type RuleSelector } from './faults.js';
import { findingOf, narrowed, replacementsFor, splice } from './findings.js';
import { ignores } from './ignoring.js';
import { type Failures, faultsOf, type Offer, revise } from './passes.js';
import type { Finding, FindingDigest, Inspection, Replacement, Rewrite, Skipped } from './results.js';

const ABOUT_LIFETIMES = /\b(?:create|free)/i;

const innermostFirst = (routine: Routine): Routine[] =>
  routine.nested.length === 0 ? [routine] : [...routine.nested.flatMap(innermostFirst), routine];

/** Shows an offered fix against the file as it stands with the fixes accepted so far. */
export type Presenter = () => { finding: Finding; text: string };

/** One run of the rules over one file. */
export class FileAnalysis {
  private readonly file: SourceFile;
  private readonly skipped: Skipped[] = [];
  private readonly routines = { candidates: 0, analysed: 0 };
  private readonly failures: Failures = new Map();

  constructor(
    private readonly outline: Outline,
    private readonly unit: Unit,
    private readonly selector: RuleSelector,
  ) {
    this.file = outline.file;
  }

  /** The routines that a rule may concern. Each one's trees are let go before the next, so that they die young. */
  private *models(): Iterable<RoutineModel> {
    for (const outermost of this.outline.routines) {
      for (const routine of innermostFirst(outermost)) {
        const model = modelOf(routine, this.unit);
        if (!this.selector.mayConcern(model)) continue;
        yield model;
        this.count(model);
        this.selector.note(model);
      }
      forgetModels();
    }
  }

  private count({ text }: RoutineModel): void {
    if (ABOUT_LIFETIMES.test(text)) {
      this.routines.candidates++;
      if (this.failures.size === 0) this.routines.analysed++;
    }
    if (this.failures.size === 0) return;
    for (const [{ routine }, { message, offset }] of this.failures)
      this.skipped.push({
        reason: message,
        line: this.file.lineAt(offset ?? routine.start),
        routine: titleOf(routine),
      });
    this.failures.clear();
  }

  inspect(): Inspection {
    const findings: Finding[] = [];
    for (const model of this.models()) {
      const draft = new Draft(model);
      for (const found of faultsOf(draft, this.selector, this.failures)) {
        const resolution = resolve(draft, found);
        const finding = findingOf(this.file, titleOf(model.routine), found.rule.name, found.fault, resolution);
        const replacement = resolution.fix && narrowed(this.file.text, replacementsFor(model, resolution.draft!));
        findings.push(replacement ? { ...finding, replacement } : finding);
      }
    }
    findings.push(...this.findingsInFile());
    return { findings: findings.sort((a, b) => a.line - b.line || a.column - b.column), ...this.coverage() };
  }

  /** Yields each fix for a yes or a no. */
  *rewrite(unsafe: boolean): Generator<Presenter, Rewrite, boolean> {
    const [applied, remaining]: [FindingDigest[], FindingDigest[]] = [[], []];
    const replacements: Replacement[] = [];
    for (const model of this.models()) {
      const revising = revise(model, this.selector, unsafe, this.failures);
      let state = revising.next(false);
      while (!state.done) {
        const offer = state.value;
        state = revising.next(yield () => this.present(offer, model, replacements));
      }
      applied.push(...state.value.applied);
      remaining.push(...state.value.remaining);
      replacements.push(...replacementsFor(model, state.value.draft));
    }
    remaining.push(...this.findingsInFile().map(({ rule }) => ({ rule, fix: null })));
    return { text: this.textWith(replacements), applied, remaining, ...this.coverage() };
  }

  private textWith(replacements: readonly Replacement[]): string {
    return splice(
      this.file.text,
      replacements.toSorted((a, b) => a.start - b.start),
    );
  }

  private present(
    { found, resolution, draft }: Offer,
    model: RoutineModel,
    earlier: readonly Replacement[],
  ): ReturnType<Presenter> {
    const [before, after] = [draft, resolution.draft!].map((each) =>
      this.textWith([...earlier, ...replacementsFor(model, each)]),
    ) as [string, string];
    // Nothing after the routine has changed yet, so places keep their distance from the end.
    const shift = before.length - (this.file.text.length - model.routine.body.end) - draft.model.routine.body.end;
    const moved = ({ start, end }: { start: number; end: number }): { start: number; end: number } => ({
      start: start + shift,
      end: end + shift,
    });
    const fault = {
      ...found.fault,
      at: moved(found.fault.at),
      related: found.fault.related?.map((place) => ({ ...place, at: moved(place.at) })),
    };
    const file = new SourceFile(this.file.path, before, this.file.nestedComments);
    const lines = file.lineAt(fault.at.start) - found.flow.lineOf(found.fault.at);
    const renumber = (text: string): string =>
      text.replace(/\bline (\d+)/g, (_, line: string) => `line ${Number(line) + lines}`);
    const finding = findingOf(
      file,
      titleOf(model.routine),
      found.rule.name,
      { ...fault, message: renumber(fault.message) },
      resolution,
    );
    return {
      finding: { ...finding, replacement: narrowed(before, [{ start: 0, end: before.length, text: after }]) },
      text: before,
    };
  }

  private findingsInFile(): Finding[] {
    const { file, outline } = this;
    return this.selector.rules.flatMap(({ name, findInFile }) => {
      const faults = attempt(() => [...(findInFile?.(outline, this.unit) ?? [])]);
      return (faults instanceof Unanalysable ? [] : faults)
        .filter(({ at }) => !ignores(file, name, at))
        .map((fault) => {
          const routine = outline.routines.find(
            ({ start, body }) => start <= fault.at.start && fault.at.end <= body.end,
          );
          return findingOf(file, routine ? titleOf(routine) : '', name, fault, { fix: null });
        });
    });
  }

  private coverage(): Omit<Inspection, 'findings'> {
    const { file, outline, skipped, routines } = this;
    const isMissed = (span: { start: number; end: number }): boolean =>
      ABOUT_LIFETIMES.test(file.slice(span)) &&
      tokensOf(file, span.start, span.end).some(
        ({ word }, at, all) => word === ':=' && all.slice(at, at + 8).some((each) => each.word.startsWith('create')),
      );
    const missed = outline.unread.filter(isMissed);
    skipped.push(
      ...missed.map(({ start }) => ({
        reason: 'it belongs to no routine that could be found',
        line: file.lineAt(start),
      })),
    );
    skipped.sort((a, b) => a.line! - b.line!);
    return {
      skipped,
      routines: { ...routines, candidates: routines.candidates + missed.length },
    };
  }
}
