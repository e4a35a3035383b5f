// The part of the DOM that the page uses. TypeScript's own `dom` library cannot be confined to one folder:
// it would make `Node`, `Range`, `Text` and `name` valid globals in the whole program.

export interface PageEvent {
  readonly key?: string;
  readonly target: unknown;
  preventDefault(): void;
}

export type Child = PageElement | string;

export interface PageElement {
  textContent: string;
  hidden: boolean;
  checked: boolean;
  value: string;
  readonly style: { setProperty(name: string, value: string): void };
  setAttribute(name: string, value: string): void;
  toggleAttribute(name: string, on: boolean): void;
  append(...children: Child[]): void;
  replaceChildren(...children: Child[]): void;
  replaceWith(...children: Child[]): void;
  addEventListener(type: 'input' | 'click' | 'keydown', listener: (event: PageEvent) => void): void;
  focus(options?: { preventScroll: boolean }): void;
}

export interface PageDocument extends Pick<PageElement, 'addEventListener'> {
  readonly documentElement: { scrollTop: number };
  createElement(tag: string): PageElement;
  getElementById(id: string): PageElement | null;
}

/** Makes an element. Strings among its children become text, never markup. */
export type Make = (tag: string, attributes?: Readonly<Record<string, string>>, ...children: Child[]) => PageElement;

export function elementMaker(document: PageDocument): Make {
  return (tag, attributes = {}, ...children) => {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  };
}
