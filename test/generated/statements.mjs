// The generated statement tree. A simple statement is a string, and a body is an array of statements.

export const ifThen = (condition, body, otherwise) => ({ kind: 'if', condition, body, otherwise });
/** `head` is a for, while or with, up to and including its "do". */
export const headed = (head, body) => ({ kind: 'headed', head, body });
export const repeatUntil = (body, condition) => ({ kind: 'repeat', body, condition });
export const caseOf = (selector, branches, otherwise) => ({ kind: 'case', selector, branches, otherwise });
export const tryFinally = (body, handler) => ({ kind: 'try', word: 'finally', body, handler });
export const tryExcept = (body, handler) => ({ kind: 'try', word: 'except', body, handler });
export const ifDefined = (body, otherwise) => ({ kind: 'conditional', body, otherwise });
export const label = (name) => ({ kind: 'label', name });
