import type { Flow } from '../flow/flow.js';
import { type Lifetime, surveyOf, surveyOfSubject } from '../flow/survey.js';
import type { Subject } from '../flow/tracker.js';
import type { Editor } from './editor.js';
import type { Proposal } from './gate.js';

export const flowOf = ({ survey }: Lifetime): Flow => survey.flow;

function subjectOf(members: readonly Lifetime[]): Subject {
  const { subject } = members[0]!.survey;
  return subject.resource ? subject : { places: members.map(({ place }) => place) };
}

/** A proposal that is to leave none of the lifetimes leaking. */
export function curing(members: readonly Lifetime[], editor: Editor, subject = subjectOf(members)): Proposal {
  const isCured = (after: Flow): boolean =>
    members.every(({ survey, place, leaks }) => {
      const left = survey.leakingOrigins(place) - new Set(leaks.map(({ origin }) => origin)).size;
      return (
        (subject.resource ? surveyOfSubject(after, subject) : surveyOf(after, place)).leakingOrigins(place) <= left
      );
    });
  return { edit: editor.finish(), subject, isCured };
}
