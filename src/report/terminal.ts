export interface TerminalOptions {
  readonly colour: boolean;
}

const CONTROLS = /(?!\t)[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const CONTROL_PICTURES = 0x2400;

/**
 * One line that cannot move the cursor, recolour or reorder what follows. Tabs stay; every other control
 * character, line ends included, becomes one visible character, so columns keep their places.
 */
export function printable(text: string): string {
  return text.replace(CONTROLS, (control) =>
    control < ' ' ? String.fromCharCode(CONTROL_PICTURES + control.charCodeAt(0)) : '\ufffd',
  );
}

export type Paint = (text: string) => string;
export type Palette = Readonly<Record<'bold' | 'dim' | 'red' | 'green' | 'yellow' | 'cyan', Paint>>;

export function palette({ colour }: TerminalOptions): Palette {
  const style = (on: number, off: number): Paint => (colour ? (text) => `\x1b[${on}m${text}\x1b[${off}m` : String);
  return {
    bold: style(1, 22),
    dim: style(2, 22),
    red: style(31, 39),
    green: style(32, 39),
    yellow: style(33, 39),
    cyan: style(36, 39),
  };
}
